/** The record with `change` applied to each value. */
export function mapValues<K extends string, A, B>(
  record: Readonly<Record<K, A>>,
  change: (value: A, key: K) => B,
): Record<K, B> {
  return recordOf(Object.keys(record) as K[], (key) => change(record[key], key));
}

/** A record with a value for each key. */
export const recordOf = <K extends string, T>(keys: readonly K[], make: (key: K, index: number) => T): Record<K, T> =>
  Object.fromEntries(keys.map((key, index) => [key, make(key, index)])) as Record<K, T>;
