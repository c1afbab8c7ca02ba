import { total } from '../../support/arrays.js';

/** Student's t for a two-sided 95% interval, by degrees of freedom from 1. */
const STUDENT_T = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228];

/** Beyond the table, the first terms of its series are good to 0.002. */
const studentT = (freedom: number): number => STUDENT_T[freedom - 1] ?? 1.96 + 2.372 / freedom + 3.05 / freedom ** 2;

export const mean = (values: readonly number[]): number => total(values) / values.length;

/** Half the 95% interval of the mean. One value has none. */
export function spreadOf(values: readonly number[]): number | null {
  const centre = mean(values);
  const freedom = values.length - 1;
  if (freedom === 0) return null;
  const variance = total(values.map((value) => (value - centre) ** 2)) / freedom;
  return studentT(freedom) * Math.sqrt(variance / values.length);
}
