/** @module-tag long */
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { streamBytes, streamPath } from '../model/bitstream/streams.fixture.js';
import { packagePath } from '../support/paths.js';
import { BUNDLED_PICTURES } from '../support/picture.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
const CLIP = streamPath('hevc-cat-slices-ctu32.hevc');
const sample = (name) => packagePath(`vectors/sample/${name}.jsonl.gz`);
const SLOPE = { bitDepth: 10, minY: 100, maxY: 612, minC: 200, maxC: 456, a: 8, k: 4, b: 150 };
const SHALLOW = { bitDepth: 8, minY: 0, maxY: 128, minC: 10, maxC: 74, a: 8, k: 4, b: 10 };
const vectors = (name, ...records) => file(name, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
const right = vectors('right.jsonl', SLOPE);
const mixed = vectors('mixed.jsonl', SLOPE, SHALLOW, SHALLOW);
const sim = (...args) => pelgate('sim', 'cclm-slope', ...args);
const warningsOf = ({ stderr }) => stderr.match(/(?<=warning: ).*/g) ?? [];

describe('a named setting', () => {
  test.each([
    ['--set', () => ['--set', 'standard=vvc']],
    ['--config', () => ['--config', file('vvc.json', '{"standard": "VVC"}')]],
    ['a manifest', () => ['--config', packagePath('rtl/cabac_core.json')]],
    ['--rtl', () => ['--rtl', packagePath('rtl')]],
    ['the only shard', () => ['--set', 'standard=vvc', '--shard', '1/1']],
  ])('is not overridden by a clip: %s', async (_, args) => {
    expect(await pelgate('sim', 'cabac-core', ...args(), '--vectors', CLIP)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no record that cabac-core can run\n.*picture 0.* needs standard=hevc/),
    });
  });

  test('leaves out the records that do not fit, and counts them', async () => {
    const run = await sim('--set', 'bitDepth=10', '--vectors', mixed, '--json');
    expect(run.json).toMatchObject({ passed: true, records: 1, leftOut: [{ needs: 'bitDepth=8', records: 2 }] });
    expect(warningsOf(run)).toEqual([expect.stringMatching(/2 records need other.*mixed.jsonl:2, needs bitDepth=8/)]);
  });

  test('leaves out the records that need what it rules out', async () => {
    const args = ['--set', 'quadRule=buckets', '--vectors', sample('split/hevc-cat-12bit')];
    expect((await pelgate('sim', 'cabac-split', ...args)).stderr).toMatch(/no record[^]*needs quadRule=threshold/);
  });

  test('takes a block out of a run of all, which does not pass it', async () => {
    const run = await pelgate('sim', '--set', 'standard=vvc', '--vectors', right, sample('split/hevc-cat-12bit'));
    expect([run.status, run.stdout]).toEqual([0, expect.stringMatching(/Nothing ran on .*cabac-split/)]);
    expect(warningsOf(run)).toEqual([expect.stringMatching(/^cabac-split: .* needs standard=hevc/)]);
  });
});

test('each design that a file needs is a job, with its own settings', async () => {
  const { json } = await sim('--set', 'stages=3', '--vectors', mixed, '--json', '--junit', file('mixed.xml'));
  expect(json.jobs).toMatchObject([
    { name: mixed, records: 1, settings: { bitDepth: 10, stages: 3 } },
    { name: `${mixed} (bitDepth=8)`, records: 2, settings: { bitDepth: 8, stages: 3 } },
  ]);
  expect(json.jobs[0].verilog).not.toBe(json.jobs[1].verilog);
  expect(readFileSync(file('mixed.xml'), 'utf8')).toMatch(/Settings: bitDepth=10[^]*Settings: bitDepth=8/);
  expect((await sim('--vectors', mixed)).stdout).toContain('cclm-slope: 2 records ran with bitDepth=8');
});

describe('hardware with another method than the records', () => {
  const blocks = sample('cclm/vvc-coffee-10bit');

  test.each([
    ['cclm-slope', 'scheme', 'two-table', blocks],
    ['cclm-predictor', 'selection', 'corners', blocks],
    ['cabac-split', 'splitRule', 'area', sample('split/vvc-coffee-10bit')],
  ])('%s with %s=%s runs their inputs, and says that the model judged', async (block, name, value, path) => {
    const run = await pelgate('sim', block, '--set', `${name}=${value}`, '--vectors', path, '--json');
    expect(run.json.jobs).toMatchObject([
      { passed: true, settings: { [name]: value }, judgedByModel: run.json.records },
    ]);
    expect(warningsOf(run)).toEqual([expect.stringContaining('the model judges')]);
  });

  test('fails if it is broken, and so does the command that reproduces it', async () => {
    await pelgate('gen', 'cclm-slope', '--out', file('broken'));
    const text = readFileSync(file('broken/cclm_slope.v'), 'utf8');
    file('broken/cclm_slope.v', text.replace('assign model_b_o = ', '$&~'));
    const { status, json } = await sim('--rtl', file('broken'), '--vectors', blocks, '--json');
    const command = json.jobs[0].failures[0].reproduce.split(' ').slice(2, -1);
    expect([status, (await pelgate(...command, file('broken.vcd'))).status]).toEqual([1, 1]);
  });

  test("is not what a setting makes that is named at H.266's value", async () => {
    const { json } = await sim('--set', 'intercept=low', '--vectors', blocks, '--json');
    expect([json.jobs[0].settings.scheme, json.jobs[0].judgedByModel]).toEqual(['vvc', undefined]);
  });
});

test('the command that reproduces a failure names the settings that ran', async () => {
  const wrong = vectors('wrong.jsonl', SLOPE, { ...SHALLOW, b: 11 });
  const { json } = await sim('--set', 'scheme=two-table', '--vectors', wrong, '--json');
  expect(json.jobs[1].failures[0].reproduce).toContain('--set bitDepth=8 --set scheme=two-table --vectors');
});

describe('no input is skipped in silence', () => {
  test('when it is named', async () => {
    expect(warningsOf(await sim('--vectors', right, CLIP))).toEqual([expect.stringContaining(`${CLIP}: passed over`)]);
  });

  test('when only a part of it is used', async () => {
    const picture = readFileSync(BUNDLED_PICTURES.coffee);
    const clip = file('two.y4m', Buffer.concat([picture, picture.subarray(picture.indexOf('FRAME'))]));
    expect(warningsOf(await sim('--vectors', clip))).toEqual([`${clip}: only its first picture is used`]);
  });

  test('when it lies in a folder, whose links are followed once', async () => {
    for (const name of ['folder', 'elsewhere']) mkdirSync(file(name));
    vectors('folder/own.JSONL', SLOPE, { split: 'qt' });
    vectors('elsewhere/linked.jsonl', SLOPE);
    vectors('folder/records.txt', SLOPE);
    file('folder/clip.hevc', streamBytes('hevc-hm-pcm.hevc'));
    file('folder/source.ts', 'export {};\n');
    file('folder/deep.y4m', 'YUV4MPEG2 W2 H2 C444\nFRAME\n');
    symlinkSync(file('elsewhere'), file('folder/link'));
    symlinkSync(file('folder'), file('elsewhere/back'));
    symlinkSync(file('nowhere'), file('folder/dangling'));
    const run = await sim('--vectors', file('folder'), '--json');
    expect(run.json.jobs.map(({ name }) => name)).toEqual([file('folder/link/linked.jsonl'), file('folder/own.JSONL')]);
    for (const name of ['records.txt', 'clip.hevc', 'source.ts', 'deep.y4m', 'dangling', "kind 'split'"])
      expect(warningsOf(run).join('\n')).toContain(name);

    symlinkSync(file('nowhere'), file('folder/lost.hevc'));
    expect((await sim('--vectors', file('folder'))).stderr).toMatch(/lost.hevc: no such file/);
  });
});

describe('merge', () => {
  const inputs = [vectors('first.jsonl', SLOPE), vectors('second.jsonl', SLOPE, SHALLOW)];
  let count = 0;
  const stored = (report) => file(`shard${count++}.json`, JSON.stringify(report));
  const shard = async (index, ...args) =>
    (await sim('--vectors', ...inputs, '--shard', `${index}/2`, '--json', ...args)).json;
  const merge = (...reports) => pelgate('merge', ...reports.map(stored), '--json');
  const refusal = (message) => ({ status: 2, stderr: expect.stringMatching(message) });
  /** As the releases without hashes wrote it. */
  const earlier = ({ shard: { index, count, run }, jobs, ...rest }) => ({
    ...rest,
    shard: { index, count, run },
    jobs: jobs.map((job) => ({ ...job, settings: undefined, verilog: undefined })),
  });

  test('keeps the settings that ran, and the count of what was left out', async () => {
    const run = await merge(await shard(1, '--set', 'bitDepth=8'), await shard(2, '--set', 'bitDepth=8'));
    expect(run.json).toMatchObject({ records: 1, jobs: [{ settings: { bitDepth: 8 } }], leftOut: [{ records: 2 }] });
    expect(warningsOf(run)).toEqual([expect.stringContaining('2 records need other settings')]);
  });

  test('says that the shards ended early', async () => {
    const run = await merge(await shard(1, '--until', '1'), await shard(2, '--until', '1'));
    expect(run.json.until).toBe(1);
  });

  test('is no pass if every shard left all out', async () => {
    const reports = [await shard(1, '--set', 'bitDepth=9'), await shard(2, '--set', 'bitDepth=9')];
    expect(await merge(...reports)).toMatchObject(refusal(/needs bitDepth=10[^]*no shard had a record/));
  });

  test('refuses shards of other Verilog, also if only an included file differs', async () => {
    await pelgate('gen', 'cclm-slope', '--out', file('rtl'));
    file('rtl/more.v', '`include "../notes.vh"\n');
    file('notes.vh', '// One\n');
    const first = await shard(1, '--rtl', file('rtl'));
    expect((await merge(first, await shard(2, '--rtl', file('rtl')))).status).toBe(0);
    file('notes.vh', '// Two\n');
    expect(await merge(first, await shard(2, '--rtl', file('rtl')))).toMatchObject(refusal(/ran other Verilog/));
  });

  test('refuses shards of other inputs', async () => {
    const first = await shard(1);
    vectors('first.jsonl', SLOPE, SLOPE);
    expect(await merge(first, await shard(2))).toMatchObject(refusal(/ran input files with other contents/));
  });

  test('takes reports without hashes, with a warning, but not beside others', async () => {
    const reports = [await shard(1), await shard(2)];
    const run = await merge(...reports.map(earlier));
    expect([run.status, ...warningsOf(run)]).toEqual([0, expect.stringContaining('no hashes')]);
    expect(await merge(earlier(reports[0]), reports[1])).toMatchObject(refusal(/earlier release/));
  });
});

test.each([
  ['sim', 'cclm-slope', '--vectors', 'absent.jsonl', '--junit'],
  ['sim', '--seed', 'x', '--junit'],
  ['merge', 'absent.json', '--junit'],
  ['merge', 'absent.json', '--html'],
  ['check', 'absent', '--html'],
])('%s %s %s ends with no verdict, and leaves no earlier one', async (...args) => {
  const earlier = file('verdict', 'pass');
  expect([(await pelgate(...args, earlier)).status, existsSync(earlier)]).toEqual([2, false]);
});

test('an input is not removed for an earlier verdict', async () => {
  expect([(await sim('--vectors', right, '--junit', right)).status, existsSync(right)]).toEqual([2, true]);
});

test('a block that can run nothing of its input says what it takes', async () => {
  const { status, stderr } = await pelgate('sim', 'sao-estimator', '--vectors', packagePath('vectors/sample/sao'));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/no record[^]*It takes a Y4M picture/)]);
});
