// The modes matter to a parser because they select the scan.
import { bypassPrefix } from '../../cabac/binarisations.js';
import { HEVC } from '../../cabac/elements.js';
import type { HevcParser } from './parser.js';
import { CHROMA_AS_LUMA, type CodingUnit, type LumaPrediction } from './units.js';

export const PLANAR = 0;
export const DC = 1;
export const HORIZONTAL = 10;
export const VERTICAL = 26;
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

function lumaPrediction(p: HevcParser, x: number, y: number, isCandidate: boolean): LumaPrediction {
  const { lumaModes } = p.state;
  const candidates = candidatesOf(lumaModes.left(p, x, y) ?? DC, y & p.mask ? (lumaModes.above(p, x, y) ?? DC) : DC);
  const index = isCandidate ? bypassPrefix(p.bins, HEVC.mpm_idx, 2) : p.bins.bypass(HEVC.rem_intra_luma_pred_mode, 5);
  if (isCandidate) return { isCandidate, index, mode: candidates[index] };
  const lowest = Math.min(candidates[0], candidates[1], candidates[2]);
  const highest = Math.max(candidates[0], candidates[1], candidates[2]);
  let mode = index;
  if (mode >= lowest) mode++;
  if (mode >= candidates[0] + candidates[1] + candidates[2] - lowest - highest) mode++;
  return { isCandidate, index, mode: mode >= highest ? mode + 1 : mode };
}

/** Fills the unit's `luma` and `chroma`. */
export function intraModes(p: HevcParser, { x, y, width, partMode, luma, chroma }: CodingUnit): void {
  const { bins } = p;
  const { chromaType } = p.sps;
  const blocks = partMode === 'NxN' ? 4 : 1;
  const size = partMode === 'NxN' ? width >> 1 : width;
  let flags = 0;
  for (let block = 0; block < blocks; block++) flags |= bins.bin(HEVC.prev_intra_luma_pred_flag) << block;
  for (let block = 0; block < blocks; block++) {
    const blockX = x + (block & 1) * size;
    const blockY = y + (block >> 1) * size;
    luma.push(lumaPrediction(p, blockX, blockY, ((flags >> block) & 1) === 1));
    p.state.lumaModes.cover(blockX, blockY, size, size, luma[block].mode);
  }
  for (let block = 0; block < (chromaType === 3 ? blocks : Math.sign(chromaType)); block++) {
    const index = bins.bin(HEVC.intra_chroma_pred_mode) ? bins.bypass(HEVC.intra_chroma_pred_mode, 2) : CHROMA_AS_LUMA;
    const named = CHROMA_MODES.at(index);
    const mode = named === luma[block].mode ? UP_RIGHT : (named ?? luma[block].mode);
    chroma.push({ index, mode: chromaType === 2 ? MODES_IN_422[mode] : mode });
  }
}
