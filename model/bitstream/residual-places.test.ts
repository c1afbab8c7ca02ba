import { expect, test } from 'vitest';
import { chromaShifts } from './slice.js';
import { readStream } from './stream.js';
import { streamBytes } from './streams.fixture.js';

test.each([
  'hevc-coffee-ra-qp32.hevc',
  'hevc-hm-rext-422-rice-wpp.hevc',
  'hevc-hm-rext-444-ccp-rdpcm.hevc',
  'vvc-coffee-ra-qp32.266',
  'vvc-screen-ts-bdpcm-ibc.266',
])('each residual block of %s lies in its CTU, and no two of a component overlap', async (name) => {
  const covered = new Set();
  const problems = [];
  for await (const { slice } of readStream([streamBytes(name)], { plan: () => ['residuals'] })) {
    for (const { block, x, y, ctu } of slice?.data.details.residuals ?? []) {
      const { format } = slice.info;
      const shift = block.component > 0 ? chromaShifts(format) : { x: 0, y: 0 };
      for (let at = 0; at < block.width * block.height; at++) {
        const u = x + ((at % block.width) << shift.x);
        const v = y + (Math.floor(at / block.width) << shift.y);
        const key = ((slice.picture * 3 + block.component) * format.height + v) * format.width + u;
        const isInside = u < format.width && u >> format.log2CtuSize === ctu.x && v >> format.log2CtuSize === ctu.y;
        if (!isInside || covered.has(key)) problems.push({ picture: slice.picture, x, y });
        covered.add(key);
      }
    }
  }
  expect([covered.size > 10_000, problems.slice(0, 3)]).toEqual([true, []]);
});
