import type { Rows } from '../../../../support/plane.js';

const weigh = (before: number, centre: number, after: number): number => (before + 2 * centre + after + 2) >> 2;

/** A sample among the first `length` of a line, weighted 1, 2, 1 with those beside it. The ends repeat. */
export const lowPassAt = (line: readonly number[], index: number, length: number): number =>
  weigh(line[Math.max(index - 1, 0)], line[index], line[Math.min(index + 1, length - 1)]);

/** The same filter along the rows, and then along the columns. */
export function lowPassPlane(plane: Rows): Rows {
  const rows = plane.map((row) => row.map((_, x) => lowPassAt(row, x, row.length)));
  return rows.map((row, y) => {
    const above = rows[Math.max(y - 1, 0)];
    const below = rows[Math.min(y + 1, rows.length - 1)];
    return row.map((sample, x) => weigh(above[x], sample, below[x]));
  });
}
