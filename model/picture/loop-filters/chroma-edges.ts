// The decision and filtering processes for chroma block edges.
import { clip } from '../../integer.js';
import type { Segment, Side } from './edge-segment.js';

/** At a CTU's top, p2 and p3 count as p1. */
function readLine(segment: Segment, line: number): void {
  const { p, isAtCtuTop } = segment;
  segment.read(line, isAtCtuTop ? 2 : 4, 4);
  if (isAtCtuTop) p.line[2] = p.line[3] = p.line[1];
}

function isFlat(segment: Segment, line: number): boolean {
  readLine(segment, line);
  return segment.isFlat();
}

function filterStrongSide(side: Side, { line: q }: Side, tc: number, isShort: boolean): void {
  const p = side.line;
  side.writeWithin(0, (p[3] + p[2] + p[1] + 2 * p[0] + q[0] + q[1] + q[2] + 4) >> 3, tc);
  if (isShort) return;
  side.writeWithin(1, (2 * p[3] + p[2] + 2 * p[1] + p[0] + q[0] + q[1] + 4) >> 3, tc);
  side.writeWithin(2, (3 * p[3] + 2 * p[2] + p[1] + p[0] + q[0] + 4) >> 3, tc);
}

export function filterChromaSegment(segment: Segment): void {
  const { p, q, tc, lines } = segment;
  const isLarge = p.size >= 8 && q.size >= 8;
  if (!isLarge && segment.strength < 2) return;
  const isStrong = isLarge && isFlat(segment, 0) && isFlat(segment, lines - 1);
  for (let line = 0; line < lines; line++) {
    if (isStrong) {
      readLine(segment, line);
      filterStrongSide(p, q, tc, segment.isAtCtuTop);
      filterStrongSide(q, p, tc, false);
    } else {
      segment.read(line, 2, 2);
      segment.closeStep(clip((4 * (q.line[0] - p.line[0]) + p.line[1] - q.line[1] + 4) >> 3, -tc, tc));
    }
  }
}
