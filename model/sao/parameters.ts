export { maxOffsetShift, offsetLimit } from './tables.js';

/** One component's parameters for one CTB. Offsets are signed and as coded, that is before scaling. */
export type SaoParameters =
  | { readonly type: 'off' }
  | { readonly type: 'band'; readonly bandPosition: number; readonly offsets: readonly number[] }
  | { readonly type: 'edge'; readonly edgeClass: number; readonly offsets: readonly number[] };

export const SAO_OFF: SaoParameters = { type: 'off' };

export function sameParameters(a: SaoParameters, b: SaoParameters): boolean {
  if (a.type === 'off' || b.type === 'off') return a.type === b.type;
  const sameClasses =
    a.type === 'band'
      ? b.type === 'band' && a.bandPosition === b.bandPosition
      : b.type === 'edge' && a.edgeClass === b.edgeClass;
  return sameClasses && a.offsets.every((offset, index) => offset === b.offsets[index]);
}
