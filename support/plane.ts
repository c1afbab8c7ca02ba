/** One component of a picture. */
export interface Plane {
  readonly width: number;
  readonly height: number;
  /** Rows, top first. */
  readonly samples: Uint16Array;
}

/** A rectangle of samples. */
export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A block that was cut from a plane, as records and the golden models have it: a list of rows, top first. */
export type Rows<Row = readonly number[]> = readonly Row[];

export const blankPlane = (width: number, height: number): Plane => ({
  width,
  height,
  samples: new Uint16Array(width * height),
});

export const copyPlane = ({ width, height, samples }: Plane): Plane => ({ width, height, samples: samples.slice() });

/** Places outside the plane repeat its edge. */
export function cutRows(plane: Plane, x: number, y: number, width: number, height: number): number[][] {
  const { samples } = plane;
  const rows = new Array<number[]>(height);
  for (let v = 0; v < height; v++) {
    const start = Math.min(Math.max(y + v, 0), plane.height - 1) * plane.width;
    const row = new Array<number>(width);
    for (let u = 0; u < width; u++) row[u] = samples[start + Math.min(Math.max(x + u, 0), plane.width - 1)];
    rows[v] = row;
  }
  return rows;
}

export function pasteRows({ samples, width }: Plane, x: number, y: number, rows: Rows): void {
  rows.forEach((row, v) => samples.set(row, (y + v) * width + x));
}

/** As raw video has them: a byte for each sample at 8 bits, else two with the low one first. */
export function bytesOf({ samples }: Plane, bitDepth: number): Uint8Array {
  return bitDepth > 8
    ? new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength)
    : new Uint8Array(samples);
}
