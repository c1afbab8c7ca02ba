import { describe, expect, test } from 'vitest';
import { pelgate } from '../../../cli/cli.fixture.js';
import { expectedOf, streamPath } from '../../../model/bitstream/streams.fixture.js';
import { SliceReader } from '../../../model/cabac/slice/golden.js';
import { configure } from '../../../rtl-gen/configure.js';
import { mapValues } from '../../../rtl-gen/hdl/index.js';
import { total } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import { formatMismatch } from '../../engine/check/failure.js';
import { runJob } from '../../engine/regression/job.js';
import { cosimulate } from '../../testing.js';
import { cabacSliceBench as bench } from './bench.js';
import { CLIPS } from './clips.fixture.js';
import { isForeseeable, randomSlices } from './stimulus.js';
import { LAST_THEMES, THEMES } from './themes.js';

const missedBy = ({ corners }, settings) => bench.corners(settings).filter((name) => !corners.has(name));

async function reachesAll([preset, changes]) {
  const tally = await cosimulate(bench, changes, { preset });
  expect(missedBy(tally, configure(bench.block, changes, preset))).toEqual([]);
}

test.for([
  ['fast', { standard: 'hevc' }],
  ['fast', { standard: 'vvc' }],
])(
  '%s with %j matches the model on random slices, which reach every element and context',
  { tags: 'long' },
  reachesAll,
);

test.for([
  ['default', { standard: 'hevc', maxWidth: 8192 }],
  ['small', { standard: 'hevc', maxWidth: 300, store: 'flops' }],
  ['small', { standard: 'vvc', maxWidth: 16384 }],
  ['fast', { standard: 'vvc', maxWidth: 256, bypassBins: 8, unaryBins: 8 }],
])('so does %s with %j', { tags: 'signoff' }, reachesAll);

describe.each([
  ['hevc', 'hevc-coffee-ra-qp32.hevc', 0.9],
  ['vvc', 'vvc-coffee-ra-qp32.266', 0.8],
])('the fast preset for %s', { tags: 'long' }, (standard, clip, rate) => {
  async function run(clips, ...options) {
    const chosen = ['--preset', 'fast', '--set', `standard=${standard}`, '--json', ...options];
    const { status, stdout } = await pelgate('sim', 'cabac-slice', ...chosen, '--vectors', ...clips.map(streamPath));
    expect(status).toBe(0);
    return JSON.parse(stdout);
  }

  test('parses every bin of the bundled clips, on one netlist', async () => {
    const { units, contextBins, jobs } = await run(CLIPS[standard]);
    const expected = (count) => total(CLIPS[standard].map((name) => expectedOf(name)[count]));
    expect([units, contextBins]).toEqual(['bins', 'contextBins'].map(expected));
    expect(new Set(jobs.map(({ verilog }) => verilog)).size).toBe(1);
  });

  test(`takes ${rate} bins a cycle of ${clip}`, async () => {
    const { units, cycles } = await run([clip], '--no-stalls');
    expect(units / cycles).toBeGreaterThanOrEqual(rate);
  });
});

test('a wrong context for cu_skip_flag is caught, and the report names the unit', { tags: 'long' }, async () => {
  const shifted = (text) => text.replace(/(CTX_CU_SKIP_FLAG += \d+'d)(\d+)/, (_, head, first) => head + (first - 1));
  const hardware = (design) => ({ ...design, files: mapValues(design.files, shifted) });
  const job = { bench, settings: configure(bench.block, { standard: 'hevc' }), stimulus: { kind: 'random' } };
  const { failures } = await runJob(job, { seed: 1, stalls: false, hardware, stopAtFirstFailure: true });
  expect(formatMismatch(failures[0])).toMatch(/CTU \d+, the \d+x\d+ coding unit at x=\d+, y=\d+/);
});

test.for(['hevc', 'vvc'])('no theme makes a picture that is too wide for the %s block, seed 1', (standard) => {
  const settings = configure(bench.block, { standard, maxWidth: 256 });
  const random = new Random(1);
  const slices = [...THEMES, ...THEMES, ...THEMES, ...LAST_THEMES].flatMap((theme) =>
    randomSlices(settings, random, 1, { ...theme(settings, random), ctus: 1 }),
  );
  expect(Math.max(...slices.map(({ info }) => info.format.width))).toBe(256);
});

test('no units are expected of a slice whose arithmetic starts illegally, seed 1', () => {
  const [{ info }] = randomSlices(configure(bench.block, { standard: 'hevc' }), new Random(1), 1);
  const startingWith = (byte) => new SliceReader().read({ info, bytes: Uint8Array.of(byte, 0x80) });
  expect([0xfe, 0xff].map((byte) => startingWith(byte).startedIllegally)).toEqual([false, true]);
  expect(isForeseeable(startingWith(0xff))).toBe(false);
});

test('a report lists the elements and contexts that a clip reached, and those that it did not', async () => {
  const { status, stdout } = await pelgate('sim', 'cabac-slice', '--json', '--vectors', streamPath(CLIPS.vvc[0]));
  const { reach } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(reach['syntax elements of VVC'].reached).toContain('split_cu_flag');
  expect(reach['syntax elements of VVC'].missed).toContain('cu_chroma_qp_offset_flag');
  expect(reach['contexts of VVC'].reached).toContain('split_cu_flag[0]');
  expect(reach['contexts of VVC'].missed).toContain('cu_chroma_qp_offset_flag[0]');
});

test('a clip with tools that the block lacks is refused, by their names', async () => {
  const clip = streamPath('hevc-hm-rext-422-rice-wpp.hevc');
  const { status, stderr } = await pelgate('sim', 'cabac-slice', '--vectors', clip);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/4:2:2 chroma and .*persistent Rice adaptation/)]);
});
