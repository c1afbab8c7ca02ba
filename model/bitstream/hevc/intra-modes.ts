// The modes matter to a parser because they select the scan.
import { bypassPrefix } from '../../cabac/binarisations.js';
import { HEVC } from '../../cabac/elements.js';
import type { CodingUnit, HevcParser } from './parser.js';

export const [PLANAR, DC, HORIZONTAL, VERTICAL] = [0, 1, 10, 26];
const UP_RIGHT = 34;

/** By intra_chroma_pred_mode. */
const CHROMA_MODES = [PLANAR, VERTICAL, HORIZONTAL, DC];
// prettier-ignore
const MODES_IN_422 = [0, 1, 2, 2, 2, 2, 3, 5, 7, 8, 10, 12, 13, 15, 17, 18, 19, 20, 21, 22, 23, 23, 24, 24, 25, 25, 26, 27, 27, 28, 28, 29, 29, 30, 31];

function candidatesOf(left: number, above: number): number[] {
  if (left !== above)
    return [left, above, left !== PLANAR && above !== PLANAR ? PLANAR : left + above === DC ? VERTICAL : DC];
  return left <= DC ? [PLANAR, DC, VERTICAL] : [left, 2 + ((left + 29) % 32), 2 + ((left - 1) % 32)];
}

function lumaMode(p: HevcParser, x: number, y: number, isCandidate: boolean): number {
  const { lumaModes } = p.state;
  const candidates = candidatesOf(lumaModes.left(p, x, y) ?? DC, y & p.mask ? (lumaModes.above(p, x, y) ?? DC) : DC);
  if (isCandidate) return candidates[bypassPrefix(p.bins, HEVC.mpm_idx, 2)];
  const lowest = Math.min(candidates[0], candidates[1], candidates[2]);
  const highest = Math.max(candidates[0], candidates[1], candidates[2]);
  let mode = p.bins.bypass(HEVC.rem_intra_luma_pred_mode, 5);
  if (mode >= lowest) mode++;
  if (mode >= candidates[0] + candidates[1] + candidates[2] - lowest - highest) mode++;
  return mode >= highest ? mode + 1 : mode;
}

/** Fills the parser's modes: for four quarters, or the first alone where they all have it. */
export function intraModes(p: HevcParser, { x, y, width, isParted }: CodingUnit): void {
  const { bins, lumaModes, chromaModes, chromaFollows } = p;
  const { chromaType } = p.sps;
  const blocks = isParted ? 4 : 1;
  const size = isParted ? width >> 1 : width;
  let flags = 0;
  for (let block = 0; block < blocks; block++) flags |= bins.bin(HEVC.prev_intra_luma_pred_flag) << block;
  for (let block = 0; block < blocks; block++) {
    const blockX = x + (block & 1) * size;
    const blockY = y + (block >> 1) * size;
    lumaModes[block] = lumaMode(p, blockX, blockY, ((flags >> block) & 1) === 1);
    p.state.lumaModes.cover(blockX, blockY, size, size, lumaModes[block]);
  }
  for (let block = 0; block < (chromaType === 3 ? blocks : Math.sign(chromaType)); block++) {
    const luma = lumaModes[block];
    chromaFollows[block] = 1 - bins.bin(HEVC.intra_chroma_pred_mode);
    const named = chromaFollows[block] ? undefined : CHROMA_MODES[bins.bypass(HEVC.intra_chroma_pred_mode, 2)];
    const mode = named === luma ? UP_RIGHT : (named ?? luma);
    chromaModes[block] = chromaType === 2 ? MODES_IN_422[mode] : mode;
  }
}
