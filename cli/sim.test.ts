import { readFileSync } from 'node:fs';
import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { scratchFiles } from '../support/scratch.fixture.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
const RIGHT = { bitDepth: 10, minY: 100, maxY: 612, minC: 200, maxC: 456, a: 8, k: 4, b: 150 };
const vectors = (name, ...records) => file(name, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
const right = vectors('right.jsonl', RIGHT, RIGHT);
const sim = (...args) => pelgate('sim', 'cclm-slope', ...args);

test('records pass, and are counted', async () => {
  const { status, json } = await sim('--vectors', right, '--no-stalls', '--json');
  expect([status, json]).toEqual([0, expect.objectContaining({ passed: true, records: 2, mismatches: 0, units: 2 })]);
});

test('a wrong expected value is shown, with a command that reproduces it in a waveform', async () => {
  const wrong = vectors('wrong.jsonl', RIGHT, { ...RIGHT, b: 151 });
  const { status, stdout } = await sim('--vectors', wrong, '--junit', file('report.xml'));
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /wrong.jsonl:2: the RTL differs.*the model gives 150.*\n +cycle: +\d+\n +field: +model.b\n.*minY=100.*\n.*expected: .*b=151\n.*actual: .*b=150/,
  );
  const { testsuites } = new XMLParser({ ignoreAttributes: false }).parse(readFileSync(file('report.xml')));
  expect([testsuites['@_failures'], testsuites.testsuite.testcase.failure['#text']]).toEqual([
    '1',
    expect.stringContaining('b=151'),
  ]);

  const command = /reproduce: +npx pelgate (.*) cclm-slope.vcd/.exec(stdout)[1].split(' ');
  expect((await pelgate(...command, file('wave.vcd'))).status).toBe(1);
  expect(readFileSync(file('wave.vcd'), 'utf8')).toMatch(/timescale 1ps[^]*model_b_o[^]*\nb0*10010110 /);
});

test("--rtl runs the user's copy, and catches a fault in it", async () => {
  await pelgate('gen', 'cclm-slope', '--prefix', 'mine', '--out', file('rtl'));
  const text = readFileSync(file('rtl/mine_cclm_slope.v'), 'utf8');
  file('rtl/mine_cclm_slope.v', text.replace('assign model_b_o = ', "assign model_b_o = 1'b1 ^ "));
  const { status, json } = await sim('--rtl', file('rtl'), '--vectors', right, '--json');
  expect([status, json.mismatches]).toEqual([1, 2]);
  const other = await sim('--rtl', file('rtl'), '--vectors', vectors('deep.jsonl', { ...RIGHT, bitDepth: 12 }));
  expect([other.status, other.stderr]).toEqual([
    2,
    expect.stringMatching(/deep.jsonl:1: the record needs bitDepth=12/),
  ]);
});

test('shards together cover exactly the whole', async () => {
  const files = [1, 2, 3, 4, 5].map((count) => vectors(`part${count}.jsonl`, ...Array(count).fill(RIGHT)));
  const jobsOf = async (...args) =>
    (await sim('--vectors', ...files, '--json', ...args)).json.jobs.map(({ name, records, cycles }) => [
      name,
      records,
      cycles,
    ]);
  const shards = [await jobsOf('--shard', '1/3'), await jobsOf('--shard', '2/3'), await jobsOf('--shard', '3/3')];
  expect(shards.map((jobs) => jobs.length)).toEqual([2, 2, 1]);
  expect(shards.flat().sort()).toEqual(await jobsOf());
});

test.each([
  ['empty.jsonl', '\n', /empty.jsonl: holds no records/],
  ['cut.jsonl', `${JSON.stringify(RIGHT)}\n{"minY":`, /cut.jsonl:2: not valid JSON/],
  ['alien.jsonl', '{"x":1}', /alien.jsonl:1: not a known kind/],
  ['other.jsonl', '{"split":"qt"}', /other.jsonl:1: cclm-slope cannot run a record of kind 'split'/],
  ['short.jsonl', JSON.stringify({ ...RIGHT, maxC: undefined }), /short.jsonl:1: cclm-slope record: maxC/],
])('%s exits 2 and names the cause', async (name, content, message) => {
  const { status, stderr } = await sim('--vectors', file(name, content));
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('context bins are reported for each job, each block and the whole, and only where the units are bins', async () => {
  const off = { type: 'off' };
  const ctu = vectors('ctu.jsonl', {
    ...{ standard: 'vvc', bitDepth: 10, ctbX: 0, ctbY: 0, leftAvailable: false, upAvailable: false },
    ...{ lumaEnabled: true, chromaEnabled: false, ops: [19, -1, -1, -1, -1, -1, -1, -1, -1], bins: '111000001' },
    params: [{ type: 'edge', edgeClass: 1, offsets: [1, 0, 0, 0] }, off, off],
  });
  const { json } = await pelgate('sim', '--vectors', right, ctu, '--json');
  const [slope, parser] = json.blocks;
  expect([json.passed, parser.units, parser.jobs[0].contextBins, parser.contextBins]).toEqual([true, 9, 1, 1]);
  expect([json.contextBins, slope.contextBins]).toEqual([1, undefined]);
  expect((await pelgate('sim', 'sao-parser', '--vectors', ctu)).stdout).toContain('9 bins (1 context bins)');
});
