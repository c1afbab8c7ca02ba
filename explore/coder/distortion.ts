export function squaredError(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += (a[at] - b[at]) * (a[at] - b[at]);
  return sum;
}

const rows = new Int32Array(16);

/** The absolute sum of the difference after 4x4 Hadamard transforms, which foretells the cost of coding it. */
export function transformedError(a: readonly number[], b: readonly number[], size: number): number {
  let sum = 0;
  for (let top = 0; top < size; top += 4) {
    for (let left = 0; left < size; left += 4) {
      for (let row = 0, at = top * size + left; row < 4; row++, at += size) {
        const p = a[at] - b[at];
        const q = a[at + 1] - b[at + 1];
        const r = a[at + 2] - b[at + 2];
        const s = a[at + 3] - b[at + 3];
        rows[row] = p + q + r + s;
        rows[row + 4] = p - q + r - s;
        rows[row + 8] = p + q - r - s;
        rows[row + 12] = p - q - r + s;
      }
      for (let at = 0; at < 16; at += 4) {
        // |p + q| + |p - q| is twice the larger magnitude.
        sum += Math.max(Math.abs(rows[at] + rows[at + 1]), Math.abs(rows[at + 2] + rows[at + 3]));
        sum += Math.max(Math.abs(rows[at] - rows[at + 1]), Math.abs(rows[at + 2] - rows[at + 3]));
      }
    }
  }
  return sum;
}
