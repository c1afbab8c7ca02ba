import { bitLength } from '../../integer.js';
import { flagOf, NOT_CODED, riceCode, signsOf, writeLastPosition } from './coded-block.js';
import type { Code, CodedBlock, CodedSubBlock } from './coded-block.js';
import { FLAGGED_LEVELS, HIGHEST_RICE, type HevcBlock } from './hevc.js';
import { SCANS } from './scans.js';
import type { SubBlock } from './sub-blocks.js';

const RICE_PREFIXES = 4;

/** `levels` are in coding order. */
function writeMagnitudes(levels: readonly number[]): Pick<CodedSubBlock, 'greater' | 'codes'> {
  const found = levels.flatMap((level, place) => (level ? [{ place, magnitude: Math.abs(level) }] : []));
  const flagged = found.slice(0, FLAGGED_LEVELS);
  const firstGreater1 = flagged.find(({ magnitude }) => magnitude > 1);
  const codes: Code[] = [];
  let rice = 0;
  found.forEach((level, rank) => {
    const base = rank >= FLAGGED_LEVELS ? 1 : level === firstGreater1 ? 3 : 2;
    if (level.magnitude < base) return;
    codes.push({ place: level.place, isWhole: false, ...riceCode(level.magnitude - base, rice, RICE_PREFIXES) });
    if (level.magnitude > 3 << rice) rice = Math.min(rice + 1, HIGHEST_RICE);
  });
  const greater1 = flagged.map(({ magnitude }) => flagOf(magnitude > 1));
  return { greater: [greater1, firstGreater1 ? [flagOf(firstGreater1.magnitude > 2)] : []], codes };
}

/** `subBlocks` start at the one with the last position. */
export function writeHevc({ width, scan, signHiding }: HevcBlock, subBlocks: readonly SubBlock[]): CodedBlock {
  const lastPlace = subBlocks[0].levels.findIndex(Boolean);
  const { x: lastX, y: lastY } = subBlocks[0].places[lastPlace];
  const sides = (scan === SCANS.vertical ? [lastY, lastX] : [lastX, lastY]).map(
    (at) => [at, bitLength(width) - 1] as const,
  );
  const coded = subBlocks.map(({ x, y, levels }, index): CodedSubBlock => {
    const flag = index > 0 && index < subBlocks.length - 1 ? flagOf(levels.some(Boolean)) : undefined;
    if (flag?.bin === 0) return { x, y, flag, ...NOT_CODED };
    const isInferred = flag && levels.findIndex(Boolean) === levels.length - 1;
    const asked = levels.slice(index === 0 ? lastPlace + 1 : 0, isInferred ? -1 : undefined);
    const positions = asked.map((level) => [flagOf(level !== 0)]);
    return { x, y, flag, isCoded: true, positions, ...writeMagnitudes(levels), signs: signsOf(levels, signHiding) };
  });
  return { last: writeLastPosition(...sides), subBlocks: coded, signsFirst: true };
}
