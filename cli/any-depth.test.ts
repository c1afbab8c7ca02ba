/** @module-tag long */
import { expect, test } from 'vitest';
import { streamPath, withChromaDepth } from '../model/bitstream/streams.fixture.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
/** An offset in the first reaches the 8-bit limit of 7. */
const CLIPS = ['hevc-cat-slices-ctu32.hevc', 'hevc-coffee-ra-qp32.hevc'].map(streamPath);
const HEVC = ['--set', 'standard=hevc', '--set', 'anyDepth=true'];

async function generated(block, ...flags) {
  const folder = file(`${block}${flags.length}`);
  expect((await pelgate('gen', block, ...flags, '--out', folder)).status).toBe(0);
  return folder;
}

test.each(['cabac-core', 'sao-parser', 'sao-filter'])(
  'one folder of %s passes clips of 8 and of 10 bits',
  async (block) => {
    const { status, json } = await pelgate(
      'sim',
      block,
      '--rtl',
      await generated(block, ...HEVC),
      '--vectors',
      ...CLIPS,
      '--json',
    );
    expect([status, json.leftOut, new Set(json.jobs.map(({ verilog }) => verilog)).size]).toEqual([0, undefined, 1]);
  },
);

test('without anyDepth, it cannot take both', async () => {
  const folder = await generated('sao-parser', '--set', 'standard=hevc');
  const { json } = await pelgate('sim', 'sao-parser', '--rtl', folder, '--vectors', ...CLIPS, '--json');
  expect(json.leftOut).toMatchObject([{ needs: 'bitDepth=8' }]);
});

test.each([
  ['cabac-core', 'hevc-hm-wpp-dependent.hevc', 10],
  ['sao-parser', 'hevc-hm-wpp-dependent.hevc', 10],
  ['sao-parser', 'hevc-coffee-ra-qp32.hevc', 8],
])('unequal depths select anyDepth: %s on %s, with chroma of %i bits', async (block, name, depth) => {
  const clip = file('unequal.hevc', await withChromaDepth(name, depth));
  const { status, json } = await pelgate('sim', block, '--vectors', clip, '--json');
  expect([status, json.jobs]).toMatchObject([0, [{ settings: { anyDepth: true, bitDepth: 10 } }]]);
});
