/** The code of a remainder: a prefix of ones, a 0, and a suffix. */
export interface RiceFormat {
  /** The prefixes whose suffix has just the Rice parameter's bits. Each later one has a bit more. */
  readonly ricePrefixes: number;
  /** No 0 follows it. */
  readonly longestPrefix: number;
  /** The length of that prefix's suffix. Without one the prefix is illegal. */
  readonly longestSuffix?: number;
}

export const RICE_FORMATS: Readonly<Record<'hevc' | 'vvc', RiceFormat>> = {
  hevc: { ricePrefixes: 4, longestPrefix: 18 },
  vvc: { ricePrefixes: 6, longestPrefix: 17, longestSuffix: 15 },
};

/** A prefix beyond the Rice prefixes stands for (2^n + this) << k. */
export const escapeOffset = ({ ricePrefixes }: RiceFormat): number => ricePrefixes - 2;
/** What the longest prefix stands for, before the shift. */
export const longestHead = (format: RiceFormat): number =>
  2 ** (format.longestPrefix - format.ricePrefixes + 1) + escapeOffset(format);
