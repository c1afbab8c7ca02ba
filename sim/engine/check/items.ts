type Scalar = number | boolean | undefined;

/**
 * One transfer on a stream, keyed like the generator's fields. A field or lane left out is random on an input, and
 * not compared on an output.
 */
export type Item = Readonly<Record<string, Scalar | ArrayLike<Scalar>>>;

/** An item as the hardware gave it. */
export type Observed = Readonly<Record<string, number | number[]>>;

/** Items by stream name. */
export type Traffic<I = Item> = Readonly<Record<string, readonly I[]>>;

/** The first value that `expected` states and `actual` does not have. */
export function firstUnlike(expected: Item, actual: Item): { field: string; lane?: number } | undefined {
  for (const field in expected) {
    const want = expected[field];
    const got = actual[field];
    if (want === undefined) continue;
    if (typeof want !== 'object') {
      if (typeof got === 'object' || Number(want) !== Number(got)) return { field };
      continue;
    }
    if (typeof got !== 'object') return { field };
    for (let lane = 0; lane < want.length; lane++) {
      if (want[lane] !== undefined && Number(want[lane]) !== Number(got[lane])) return { field, lane };
    }
  }
  return undefined;
}

export function formatItem(item: Item): string {
  const show = (value: Scalar): string =>
    value === undefined ? 'x' : Number.isNaN(value) ? 'unknown' : String(Number(value));
  return Object.entries(item)
    .map(
      ([key, value]) => `${key}=${typeof value === 'object' ? `[${Array.from(value, show).join(' ')}]` : show(value)}`,
    )
    .join(' ');
}
