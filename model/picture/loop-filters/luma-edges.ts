// The decision and filtering processes for luma block edges. Each formula for p holds for q with the letters exchanged.
import type { LadfInterval } from '../../bitstream/vvc/headers/sps-quantization.js';
import { clip } from '../../integer.js';
import type { Segment, Side } from './edge-segment.js';

const LINES = 4;
const LONG = 7;
/** The long filter's weights f, and its limits tCPD, for a side of 3 and one of 7. */
const SHORT_SIDE = { weights: [53, 32, 11], limits: [6, 4, 2] };
const LONG_SIDE = { weights: [59, 50, 41, 32, 23, 14, 5], limits: [6, 5, 4, 3, 2, 1, 1] };

/** What luma-adaptive deblocking adds to the QP. */
export function ladfOffset({ samples, start, across, along }: Segment, intervals: readonly LadfInterval[]): number {
  if (intervals.length === 0) return 0;
  const last = start + (LINES - 1) * along;
  const level = (samples[start - across] + samples[start] + samples[last - across] + samples[last]) >> 2;
  return intervals.findLast(({ above }) => level > above)?.qpOffset ?? 0;
}

const wideCurvature = (side: Side, length: number): number =>
  length === LONG ? (side.curvature() + side.curvature(3) + 1) >> 1 : side.curvature();

function wideSlope(side: Side, length: number): number {
  const p = side.line;
  if (length !== LONG) return side.slope();
  return (side.slope() + Math.abs(p[4] - p[5] - p[6] + p[7]) + Math.abs(p[3] - p[7]) + 1) >> 1;
}

function suitsLongFilter(segment: Segment, line: number, lengthP: number, lengthQ: number): boolean {
  const { p, q, beta } = segment;
  segment.read(line, lengthP + 1, lengthQ + 1);
  return (
    2 * (wideCurvature(p, lengthP) + wideCurvature(q, lengthQ)) < beta >> 4 &&
    wideSlope(p, lengthP) + wideSlope(q, lengthQ) < (3 * beta) >> 5 &&
    segment.hasSmallStep()
  );
}

const shareOfMiddle = ({ line: p }: Side, length: number): number =>
  length === LONG ? 2 * p[0] + p[1] + p[2] + p[3] + p[4] + p[5] + p[6] : 3 * p[0] + 3 * p[1] + 2 * p[2];

function filterLongSide(side: Side, length: number, middle: number, tc: number): void {
  const { weights, limits } = length === LONG ? LONG_SIDE : SHORT_SIDE;
  const end = (side.line[length - 1] + side.line[length] + 1) >> 1;
  for (let i = 0; i < length; i++)
    side.writeWithin(i, (middle * weights[i] + end * (64 - weights[i]) + 32) >> 6, (tc * limits[i]) >> 1);
}

function filterLong(segment: Segment, lengthP: number, lengthQ: number): void {
  const { p, q, tc } = segment;
  for (let line = 0; line < LINES; line++) {
    segment.read(line, lengthP + 1, lengthQ + 1);
    const middle = (shareOfMiddle(p, lengthP) + shareOfMiddle(q, lengthQ) + 8) >> 4;
    filterLongSide(p, lengthP, middle, tc);
    filterLongSide(q, lengthQ, middle, tc);
  }
}

function filterStrongSide(side: Side, { line: q }: Side, tc: number): void {
  const p = side.line;
  side.writeWithin(0, (p[2] + 2 * p[1] + 2 * p[0] + 2 * q[0] + q[1] + 4) >> 3, 3 * tc);
  side.writeWithin(1, (p[2] + p[1] + p[0] + q[0] + 2) >> 2, 2 * tc);
  side.writeWithin(2, (2 * p[3] + 3 * p[2] + p[1] + p[0] + q[0] + 4) >> 3, tc);
}

function filterStrong(segment: Segment): void {
  const { p, q, tc } = segment;
  for (let line = 0; line < LINES; line++) {
    segment.read(line, 4, 4);
    filterStrongSide(p, q, tc);
    filterStrongSide(q, p, tc);
  }
}

function filterSecondSample(side: Side, delta: number, { tc, max }: Segment): void {
  const p = side.line;
  const change = clip((((p[2] + p[0] + 1) >> 1) - p[1] + delta) >> 1, 0 - (tc >> 1), tc >> 1);
  side.write(1, clip(p[1] + change, 0, max));
}

function filterWeak(segment: Segment, changesP1: boolean, changesQ1: boolean): void {
  const { p, q, tc } = segment;
  for (let line = 0; line < LINES; line++) {
    segment.read(line, 3, 3);
    const step = (9 * (q.line[0] - p.line[0]) - 3 * (q.line[1] - p.line[1]) + 8) >> 4;
    if (Math.abs(step) >= 10 * tc) continue;
    const delta = clip(step, -tc, tc);
    segment.closeStep(delta);
    if (changesP1) filterSecondSample(p, delta, segment);
    if (changesQ1) filterSecondSample(q, 0 - delta, segment);
  }
}

/** Decisions look only at the first and the last line. */
export function filterLumaSegment(segment: Segment): void {
  const { p, q, beta } = segment;
  // One small block shortens both sides to a single sample.
  const isRoomy = p.size > 4 && q.size > 4;
  const lengthP = p.size >= 32 && !segment.isAtCtuTop ? LONG : 3;
  const lengthQ = q.size >= 32 ? LONG : 3;
  const mayBeLong = isRoomy && (lengthP === LONG || lengthQ === LONG);
  if (
    mayBeLong &&
    suitsLongFilter(segment, 0, lengthP, lengthQ) &&
    suitsLongFilter(segment, LINES - 1, lengthP, lengthQ)
  )
    return filterLong(segment, lengthP, lengthQ);
  let isStrong = isRoomy;
  let curvatureP = 0;
  let curvatureQ = 0;
  for (let line = 0; line < LINES; line += LINES - 1) {
    segment.read(line, 4, 4);
    isStrong &&= segment.isFlat();
    curvatureP += p.curvature();
    curvatureQ += q.curvature();
  }
  const smooth = isRoomy ? (beta + (beta >> 1)) >> 3 : 0;
  if (isStrong) filterStrong(segment);
  else if (curvatureP + curvatureQ < beta) filterWeak(segment, curvatureP < smooth, curvatureQ < smooth);
}
