// Bjøntegaard's mean difference in rate at equal quality, with the piecewise cubic curves that JVET uses.
import { times } from '../../support/arrays.js';

export interface CurvePoint {
  readonly bits: number;
  readonly psnr: number;
}

/** Whether each point has more bits and a higher, finite PSNR than the next, as it should along rising QPs. */
export const isCurve = (points: readonly CurvePoint[]): boolean =>
  points.every(
    ({ bits, psnr }, at) =>
      Number.isFinite(psnr) && (at === 0 || (bits < points[at - 1].bits && psnr < points[at - 1].psnr)),
  );

/** Fritsch and Carlson's slopes at the points of a rising curve, which keep it rising between them. */
function slopesOf(widths: readonly number[], chords: readonly number[]): number[] {
  const atEnd = (near: number, far: number): number =>
    Math.max(
      0,
      ((2 * widths[near] + widths[far]) * chords[near] - widths[near] * chords[far]) / (widths[near] + widths[far]),
    );
  const inner = times(widths.length - 1, (at) => {
    const before = widths[at] + 2 * widths[at + 1];
    const after = 2 * widths[at] + widths[at + 1];
    return (before + after) / (before / chords[at] + after / chords[at + 1]);
  });
  return [atEnd(0, 1), ...inner, atEnd(widths.length - 1, widths.length - 2)];
}

/** The mean logarithm of the rate between two PSNRs. */
function meanLogRate(curve: readonly CurvePoint[], low: number, high: number): number {
  const points = curve.toReversed();
  const widths = times(points.length - 1, (at) => points[at + 1].psnr - points[at].psnr);
  const chords = widths.map((width, at) => Math.log(points[at + 1].bits / points[at].bits) / width);
  const slopes = slopesOf(widths, chords);
  const areas = widths.map((width, at) => {
    const square = (3 * chords[at] - 2 * slopes[at] - slopes[at + 1]) / width;
    const cube = (slopes[at] - 2 * chords[at] + slopes[at + 1]) / width ** 2;
    const areaUpTo = (psnr: number): number => {
      const s = Math.min(Math.max(psnr - points[at].psnr, 0), width);
      return s * (Math.log(points[at].bits) + s * (slopes[at] / 2 + s * (square / 3 + (s * cube) / 4)));
    };
    return areaUpTo(high) - areaUpTo(low);
  });
  return areas.reduce((sum, area) => sum + area) / (high - low);
}

/** In per cent; below zero, `test` needs fewer bits. Both are curves. Nothing if they share no PSNR. */
export function bdRate(anchor: readonly CurvePoint[], test: readonly CurvePoint[]): number | undefined {
  const low = Math.max(anchor[anchor.length - 1].psnr, test[test.length - 1].psnr);
  const high = Math.min(anchor[0].psnr, test[0].psnr);
  return low < high ? 100 * Math.expm1(meanLogRate(test, low, high) - meanLogRate(anchor, low, high)) : undefined;
}
