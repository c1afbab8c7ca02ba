import { times } from '../../../support/arrays.js';

/** A 10-bit block whose luma, neighbours included, is a function of column and row. */
export function blockFrom(lumaAt, { above = [], left = [], ...changes }) {
  const block = { bitDepth: 10, chromaFormat: '420', mode: 'LT', width: 4, height: 4, ...changes };
  const [across, down] = { 420: [2, 2], 422: [2, 1], 444: [1, 1] }[block.chromaFormat];
  const area = (u, v, columns, rows) => times(columns && rows, (y) => times(columns, (x) => lumaAt(u + x, v + y)));
  return {
    luma: area(0, 0, across * block.width, down * block.height),
    lumaAbove: area(0, -3, across * above.length, 3),
    lumaLeft: area(-3, 0, 3, down * left.length),
    lumaCorner: area(-3, -3, above.length && left.length && 3, 3),
    cb: { above, left },
    cr: { above, left },
    ...block,
  };
}

/** A 4:4:4 block, in which no filter comes between the neighbours' luma and the selection. */
export function unfiltered({ aboveY = [], leftY = [], ...changes }) {
  return blockFrom((u, v) => (v < 0 ? aboveY[u] : u < 0 ? leftY[v] : 512) ?? 0, { chromaFormat: '444', ...changes });
}

export const zeros = (count) => times(count, () => 0);
