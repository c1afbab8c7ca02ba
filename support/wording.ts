const MOST_LISTED = 10;

/** "1 slice", "2,048 slices". */
export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

/** "a, b, c and 40 more". */
export function listSome(names: readonly string[], most = MOST_LISTED): string {
  const rest = names.length - most;
  return names.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest.toLocaleString('en-US')} more` : '');
}
