import { truncatedBinary, truncatedUnary } from '../../cabac/binarisations.js';
import { BYPASS } from '../../cabac/context-tables.js';
import { VVC } from '../../cabac/elements.js';
import type { Rectangle } from '../tiles.js';
import { codingTrees } from './coding-tree.js';
import type { AlfChoices } from './headers/alf.js';
import type { VvcParser } from './parser.js';
import { FIXED_ALF_SETS, type AlfSyntax } from './units.js';

const CROSS_ELEMENTS = [VVC.alf_ctb_cc_cb_idc, VVC.alf_ctb_cc_cr_idc];

function lumaFilterSet({ bins }: VvcParser, sets: number): number {
  if (sets === 0 || !bins.bin(VVC.alf_use_aps_flag)) return bins.bypass(VVC.alf_luma_fixed_filter_idx, 4);
  return FIXED_ALF_SETS + truncatedBinary(bins, VVC.alf_luma_prev_filter_idx, sets);
}

function alfFilters(p: VvcParser, column: number, choices: AlfChoices): AlfSyntax {
  const { bins } = p;
  const { alfRow } = p.state;
  const left = p.hasLeft ? alfRow[column - 1] : undefined;
  const above = p.hasAbove ? alfRow[column] : undefined;
  const countOn = (first?: number, second?: number): number =>
    Number(first !== undefined) + Number(second !== undefined);
  const hasLuma = bins.bin(VVC.alf_ctb_flag, countOn(left?.luma, above?.luma));
  const luma = hasLuma ? lumaFilterSet(p, choices.luma.length) : undefined;
  const chroma = choices.chroma.map(({ length }, index) =>
    length > 0 && bins.bin(VVC.alf_ctb_flag, 3 * (index + 1) + countOn(left?.chroma[index], above?.chroma[index]))
      ? truncatedUnary(bins, VVC.alf_ctb_filter_alt_idx, length - 1, [index])
      : undefined,
  );
  const cross = choices.cross.map(({ length }, index) => {
    const increments = [countOn(left?.cross[index], above?.cross[index]), BYPASS];
    const idc = truncatedUnary(bins, CROSS_ELEMENTS[index], length, increments);
    return idc > 0 ? idc - 1 : undefined;
  });
  return (alfRow[column] = { luma, chroma, cross });
}

function coding_tree_unit(p: VvcParser, x: number, y: number, area: Rectangle): void {
  const { log2CtuSize } = p.sps;
  const sao = p.sao();
  const alf = p.header.alfChoices && alfFilters(p, x, p.header.alfChoices);
  p.consumer?.codingTreeUnit({ x, y, area, sao, alf });
  codingTrees(p, x << log2CtuSize, y << log2CtuSize, 1 << log2CtuSize);
}

export function slice_data(p: VvcParser): void {
  const { areas } = p.header;
  const { wavefront } = p.sps;
  let savedPalettes = [0, 0];
  for (const area of areas) {
    const { left, top, right, bottom } = area;
    for (let y = top; y < bottom; y++) {
      if (y === top || wavefront) {
        p.startSubstream(y === top ? 'init' : 'restore');
        p.palettes = y === top ? [0, 0] : savedPalettes;
      }
      for (let x = left; x < right; x++) {
        p.startCtu(x, y, x > left, y > top);
        coding_tree_unit(p, x, y, area);
        if (!wavefront || x > left) continue;
        p.saveContexts();
        savedPalettes = [...p.palettes];
      }
      if (wavefront && y < bottom - 1) p.endSubstream(VVC.end_of_subset_one_bit);
    }
    p.endSubstream(area === areas.at(-1) ? VVC.end_of_slice_one_bit : VVC.end_of_tile_one_bit);
  }
}
