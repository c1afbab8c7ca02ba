/** In the order of HEVC's scanIdx. VVC has only the first. */
export const SCANS = { diagonal: 0, horizontal: 1, vertical: 2 } as const;

/** The order of the places in a grid. */
export interface Scan {
  readonly x: Uint8Array;
  readonly y: Uint8Array;
  /** The reverse, row by row. */
  readonly index: Uint8Array;
}

const known: (Scan | undefined)[] = [];

function makeScan(width: number, height: number, kind: number): Scan {
  const places = Array.from({ length: width * height }, (_, at) => ({ x: at % width, y: Math.floor(at / width) }));
  if (kind === SCANS.diagonal) places.sort((a, b) => a.x + a.y - b.x - b.y || a.x - b.x);
  if (kind === SCANS.vertical) places.sort((a, b) => a.x - b.x || a.y - b.y);
  const index = new Uint8Array(places.length);
  places.forEach(({ x, y }, at) => (index[y * width + x] = at));
  return { x: Uint8Array.from(places, ({ x }) => x), y: Uint8Array.from(places, ({ y }) => y), index };
}

/** For grids of up to 16 a side, and 256 places. */
export function scanOf(log2Width: number, log2Height: number, kind: number = SCANS.diagonal): Scan {
  return (known[25 * kind + 5 * log2Height + log2Width] ??= makeScan(1 << log2Width, 1 << log2Height, kind));
}
