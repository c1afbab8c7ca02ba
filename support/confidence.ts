/** In percent. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** 95% of a normal distribution lies within this many standard deviations of its mean. */
const Z = 1.959964;

/** Wilson's 95% interval for the share behind a sample, rounded outwards to a tenth of a percent. */
export function confidenceInterval(successes: number, trials: number): Interval {
  const spread = Z * Math.sqrt((successes * (trials - successes)) / trials + Z ** 2 / 4);
  const perMille = (sign: number): number => (1000 * (successes + Z ** 2 / 2 + sign * spread)) / (trials + Z ** 2);
  return {
    low: successes === 0 ? 0 : Math.floor(perMille(-1)) / 10,
    high: successes === trials ? 100 : Math.ceil(perMille(1)) / 10,
  };
}

export const formatInterval = ({ low, high }: Interval): string => `${low} to ${high}`;
