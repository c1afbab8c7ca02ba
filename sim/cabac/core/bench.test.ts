/** @module-tag long */
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { pelgate } from '../../../cli/cli.fixture.js';
import { randomVvcPicture } from '../../../model/bitstream/random/vvc-picture.js';
import { readStream } from '../../../model/bitstream/stream.js';
import { configure } from '../../../rtl-gen/configure.js';
import { times } from '../../../support/arrays.js';
import { packagePath } from '../../../support/paths.js';
import { Random } from '../../../support/random.js';
import { scratchFiles } from '../../../support/scratch.fixture.js';
import { formatMismatch } from '../../engine/check/failure.js';
import { runJob } from '../../engine/regression/job.js';
import { SAMPLE_VECTORS } from '../../records/files.js';
import { cosimulate, failuresInFourStates } from '../../testing.js';
import { randomDescription } from '../residual/stimulus.js';
import { cabacCoreBench as bench, substreamCase } from './bench.js';
import { blocksFrom } from './damage.js';
import { randomSubstreams } from './stimulus.js';

const file = scratchFiles();
const naturalRecords = (standard) =>
  ['astronaut-intra-qp22', 'coffee-ra-qp32'].map((name) => `${SAMPLE_VECTORS}/residual/${standard}-${name}.jsonl.gz`);

describe.each([
  ['hevc', 'parser', 1.15, 5046],
  ['vvc', 'parser', 1.1, 3651],
  ['hevc', 'binariser', 4.4, 5046],
  ['vvc', 'binariser', 3.5, 3651],
])('the fast %s %s', (standard, role, rate, blocks) => {
  test('matches the model in every corner', async () => {
    const tally = await cosimulate(bench, { standard, role }, { preset: 'fast' });
    expect([...tally.corners].sort()).toEqual([...bench.corners(configure(bench.block, { role }, 'fast'))].sort());
  });

  test('matches it in four states', async () => {
    const settings = configure(bench.block, { standard, role }, 'fast');
    expect(await failuresInFourStates(bench, settings, 200)).toEqual([]);
  });

  test(`codes the recorded blocks at ${rate} bins a cycle`, async () => {
    const options = { preset: 'fast', stalls: false, vectors: naturalRecords(standard) };
    const { units, cycles, records } = await cosimulate(bench, { standard, role }, options);
    expect(records).toBe(blocks);
    expect(units / cycles).toBeGreaterThanOrEqual(rate);
  });
});

test.each([
  ['small', { standard: 'hevc', bitDepth: 8 }],
  ['binariser', { standard: 'hevc', bitDepth: 8, binsPerCycle: 2 }],
])('the %s preset with %j matches the model', async (preset, changes) => {
  expect((await cosimulate(bench, changes, { preset })).units).toBeGreaterThan(0);
});

test.each(['hevc', 'vvc'])('any bytes end every %s block, and the next substream is unharmed', async (standard) => {
  // Only the end of each block is compared: what garbage parses to is of no interest.
  const framing = { levels: { end: 'last', canonical: (frame) => frame.slice(-1) } };
  const lastOnly = ({ expected, ...rest }) => ({
    ...rest,
    columns: undefined,
    expected: { ...expected, levels: expected.levels.filter(({ last }) => last) },
  });
  function* random(settings, draw) {
    for (const fill of [0xff, 0x00, 0xfe, ...times(20, () => undefined)]) {
      const bytes = times(draw.int(2, 300), (at) => (at > 0 || fill === 0xff ? fill : undefined) ?? draw.edgy(0, 255));
      const blocks = times(40, () => randomDescription(standard, draw));
      yield { inputs: blocksFrom(bytes, blocks), expected: { levels: blocks.map(() => ({ last: true })) }, units: 0 };
      const [{ substream, first }] = randomSubstreams(settings, draw);
      yield lastOnly(substreamCase(substream, () => first, settings));
    }
  }
  expect((await cosimulate({ ...bench, framing, random }, { standard }, { preset: 'fast' })).records).toBe(46);
});

test('a wrong context in the residual parser is caught, and the report names the record', async () => {
  const settings = configure(bench.block, { standard: 'hevc' }, 'small');
  const [path] = naturalRecords('hevc');
  const records = gunzipSync(readFileSync(path))
    .toString()
    .split('\n')
    .slice(0, 20)
    .map((line) => JSON.parse(line));
  const [{ kind }] = bench.vectors;
  const source = { read: () => records.map((record, at) => ({ label: `line ${at + 1}`, kind, parse: () => record })) };
  const hardware = (design) => {
    const name = 'cabac_core_residual_greater_flags.v';
    const text = design.files[name].replace("GREATER2_FLAG = 8'd134", "GREATER2_FLAG = 8'd133");
    return { ...design, files: { ...design.files, [name]: text } };
  };
  const stimulus = { kind: 'vectors', files: [path], source, leave: [] };
  const { failures } = await runJob({ bench, settings, stimulus }, { seed: 1, stalls: false, hardware });
  expect(formatMismatch(failures[0])).toMatch(/^line 1 and the 19 after it: .* stream 'levels': line \d+/);
});

test('a record that the model disagrees with is named among those joined to it', async () => {
  const lines = gunzipSync(readFileSync(naturalRecords('vvc')[1]))
    .toString()
    .split('\n')
    .slice(0, 3);
  const record = JSON.parse(lines[1]);
  writeFileSync(
    file('three.jsonl'),
    lines.with(1, JSON.stringify({ ...record, ops: record.ops.with(0, 0) })).join('\n'),
  );
  await expect(cosimulate(bench, {}, { vectors: [file('three.jsonl')] })).rejects.toThrow(/three.jsonl:2: ops\[0\]/);
});

describe("a clip with the range extensions' tools", () => {
  const clip = packagePath('vectors/streams/hevc-hm-rext-422-rice-wpp.hevc');

  test('passes whole through the core, with a warning that names them', async () => {
    const { status, stdout, stderr } = await pelgate('sim', 'cabac-core', '--vectors', clip, '--json');
    const { bins } = JSON.parse(readFileSync(clip.replace(/hevc$/, 'json')));
    expect([status, JSON.parse(stdout).units]).toEqual([0, bins]);
    expect(stderr).toMatch(/blocks with persistent Rice adaptation are left out/);
  });

  test('is refused by cabac-residual', async () => {
    const { status, stderr } = await pelgate('sim', 'cabac-residual', '--vectors', clip);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/persistent Rice adaptation[^]*holds no record/)]);
  });
});

describe('a VVC clip with coded sub-blocks that have no level', () => {
  const frame = { width: 64, height: 64, log2CtuSize: 5, chromaFormat: 1, bitDepth: 10 };
  const fields = {
    sps_palette_enabled_flag: 0,
    sps_transform_skip_enabled_flag: 1,
    sh_ts_residual_coding_disabled_flag: 0,
  };
  // Small levels in every place spend the budget. These codes then mean 0.
  const bins = {
    ...{ tu_y_coded_flag: 1, last_sig_coeff_x_prefix: 0.9, last_sig_coeff_y_prefix: 0.9, transform_skip_flag: 0.5 },
    ...{ sb_coded_flag: 0.9, sig_coeff_flag: 1, abs_level_gtx_flag: 0.1, abs_remainder: ['0'], dec_abs_level: ['10'] },
  };
  const clip = () => randomVvcPicture(new Random(1), frame, { fields, bins });

  test('has them in both syntaxes', async () => {
    const blocks = [];
    for await (const { slice } of readStream([clip()], { plan: () => ['residuals'] }))
      blocks.push(...(slice?.data.details.residuals ?? []));
    const kinds = blocks.flatMap(({ block, emptySubBlocks }) => (emptySubBlocks ? block.transformSkip : []));
    expect(new Set(kinds)).toEqual(new Set([true, false]));
  });

  test.each(['parser', 'binariser'])('passes in the %s', async (role) => {
    const options = ['--preset', 'fast', '--set', `role=${role}`, '--vectors', file('empty.266', clip())];
    expect(await pelgate('sim', 'cabac-core', ...options)).toMatchObject({ status: 0 });
  });
});
