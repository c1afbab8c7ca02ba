import { truncatedBinary, truncatedUnary } from '../../cabac/binarisations.js';
import { BYPASS } from '../../cabac/context-tables.js';
import { VVC } from '../../cabac/elements.js';
import type { AlfChoices } from './alf.js';
import { codingTrees } from './coding-tree.js';
import type { VvcParser } from './parser.js';

const CROSS_ELEMENTS = [VVC.alf_ctb_cc_cb_idc, VVC.alf_ctb_cc_cr_idc];
/** In an entry of the ALF row, the bits of Y, Cb and Cr come before these. */
const FIRST_CROSS_BIT = 3;

function alfFilters(p: VvcParser, column: number, { lumaSets, chroma, cross }: AlfChoices): void {
  const { bins } = p;
  const { alfRow } = p.state;
  const [left, above] = [p.hasLeft ? alfRow[column - 1] : 0, p.hasAbove ? alfRow[column] : 0];
  const beside = (bit: number): number => ((left >> bit) & 1) + ((above >> bit) & 1);
  let used = bins.bin(VVC.alf_ctb_flag, beside(0));
  if (used && lumaSets > 0 && bins.bin(VVC.alf_use_aps_flag))
    truncatedBinary(bins, VVC.alf_luma_prev_filter_idx, lumaSets);
  else if (used) bins.bypass(VVC.alf_luma_fixed_filter_idx, 4);
  chroma.forEach((filters, index) => {
    if (!filters || !bins.bin(VVC.alf_ctb_flag, 3 * (index + 1) + beside(index + 1))) return;
    used |= 2 << index;
    truncatedUnary(bins, VVC.alf_ctb_filter_alt_idx, filters - 1, [index]);
  });
  cross.forEach((filters, index) => {
    const bit = FIRST_CROSS_BIT + index;
    if (truncatedUnary(bins, CROSS_ELEMENTS[index], filters, [beside(bit), BYPASS]) > 0) used |= 1 << bit;
  });
  alfRow[column] = used;
}

function coding_tree_unit(p: VvcParser, column: number, row: number): void {
  const { log2CtuSize } = p.sps;
  p.sao();
  if (p.header.alfChoices) alfFilters(p, column, p.header.alfChoices);
  codingTrees(p, column << log2CtuSize, row << log2CtuSize, 1 << log2CtuSize);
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
        coding_tree_unit(p, x, y);
        if (!wavefront || x > left) continue;
        p.saveContexts();
        savedPalettes = [...p.palettes];
      }
      if (wavefront && y < bottom - 1) p.endSubstream(VVC.end_of_subset_one_bit);
    }
    p.endSubstream(area === areas.at(-1) ? VVC.end_of_slice_one_bit : VVC.end_of_tile_one_bit);
  }
}
