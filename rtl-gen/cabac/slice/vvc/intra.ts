// The intra part of coding_unit(). No bin depends on the modes themselves, so they are not derived.
import { all, any } from '../../../hdl/index.js';
import { BYPASS } from '../../syntax/binarisations.js';
import { assign, firstOf, leave, set, structure, when, type Structure } from '../../syntax/statements.js';
import type { Cells } from '../cells.js';
import type { VvcParser } from './header.js';
import type { Neighbour } from './neighbours.js';
import { Cclm } from './tree-node.js';
import type { CodingUnit } from './unit.js';

const MPM_REMAINDERS = 61;

export function intraLuma(
  { m, codes, header }: VvcParser,
  cu: CodingUnit,
  { left, above, cells }: Record<'left' | 'above', Neighbour> & { cells: Cells },
): Structure {
  const { log2Longer, log2Shorter } = cu;
  m.comment('Luma');
  const mayUseBdpcm = m.wire(
    'may_use_luma_bdpcm',
    header.bdpcm_enabled_flag.and(log2Longer.le(header.log2_max_ts_size)),
  );
  const mipIncrement = m.wire('mip_increment', log2Longer.gt(log2Shorter.add(1)).mux(3, left.isMip.add(above.isMip)));
  const isBelowCtuTop = cu.y.and(cells.mask('ctu_rows_mask', header.log2_ctb_size)).ne(0);
  const mayUseFarLine = m.wire('may_use_far_line', header.mrl_enabled_flag.and(isBelowCtuTop));
  const mayUseIsp = m.wire(
    'may_use_isp',
    all(header.isp_enabled_flag, log2Longer.le(header.log2_max_tb_size), log2Longer.ne(2)),
  );
  const end = leave('intra_luma');
  const intra_mip_mode = firstOf(
    [
      [m.wire('has_16_mip_modes', log2Longer.eq(2)), codes.fixedLength(cu.intra_mip_mode, 4, 'intra_mip_mode_of_16')],
      [
        m.wire('has_8_mip_modes', any(log2Shorter.eq(2), log2Longer.eq(3))),
        codes.fixedLength(cu.intra_mip_mode, 3, 'intra_mip_mode_of_8'),
      ],
    ],
    codes.truncatedBinary(cu.intra_mip_mode, 6, 'intra_mip_mode_of_6'),
  );

  return structure(
    'intra_luma',
    when(mayUseBdpcm, [
      codes.flag(cu.intra_bdpcm_luma_flag),
      when(codes.bin, [codes.flag(cu.intra_bdpcm_luma_dir_flag), end]),
    ]),
    when(header.mip_enabled_flag, [
      codes.flag(cu.intra_mip_flag, mipIncrement),
      when(codes.bin, [codes.flag(cu.intra_mip_transposed_flag, BYPASS), intra_mip_mode, end]),
    ]),
    structure(
      'reference_line',
      when(mayUseFarLine, [
        codes.read('intra_luma_ref_idx', 0, 'intra_luma_ref_idx', 'intra_luma_ref_idx, its first bin'),
        when(codes.bin, [
          codes.read('intra_luma_ref_idx_1', 1, 'intra_luma_ref_idx', 'intra_luma_ref_idx, its second bin'),
          assign(
            [cu.intra_luma_ref_idx, codes.bin.mux(2, 1)],
            [cu.intra_luma_mpm_flag, 1],
            [cu.intra_luma_not_planar_flag, 1],
          ),
          leave('reference_line'),
        ]),
      ]),
      when(mayUseIsp, [
        codes.flag(cu.intra_subpartitions_mode_flag),
        when(codes.bin, codes.flag(cu.intra_subpartitions_split_flag)),
      ]),
      codes.flag(cu.intra_luma_mpm_flag),
      when(codes.bin.not(), [codes.truncatedBinary(cu.intra_luma_mpm_remainder, MPM_REMAINDERS), end]),
      codes.flag(cu.intra_luma_not_planar_flag, cu.intra_subpartitions_mode_flag.not()),
      when(codes.bin.not(), end),
    ),
    codes.truncatedUnary(cu.intra_luma_mpm_idx, 4, [BYPASS]),
  );
}

export function intraChroma({ m, codes, header }: VvcParser, cu: CodingUnit): Structure {
  m.comment('Chroma');
  const mayUseBdpcm = m.wire(
    'may_use_chroma_bdpcm',
    header.bdpcm_enabled_flag.and(cu.log2Longer.sub(1).le(header.log2_max_ts_size)),
  );
  const mayUseCclm = m.wire('may_use_cclm', header.cclm_enabled_flag.and(cu.cclm.ne(Cclm.BANNED)), 'CclmEnabled');
  const end = leave('intra_chroma');
  return structure(
    'intra_chroma',
    when(mayUseBdpcm, [
      codes.flag(cu.intra_bdpcm_chroma_flag),
      when(codes.bin, [codes.flag(cu.intra_bdpcm_chroma_dir_flag), end]),
    ]),
    when(mayUseCclm, [
      codes.flag(cu.cclm_mode_flag),
      when(codes.bin, [codes.truncatedUnary(cu.cclm_mode_idx, 2, [0, BYPASS]), end]),
    ]),
    codes.read('intra_chroma_pred_mode', 0),
    when(
      codes.bin,
      codes.fixedLength(cu.intra_chroma_pred_mode, 2, 'intra_chroma_pred_mode_rest'),
      set(cu.intra_chroma_pred_mode, 4),
    ),
  );
}
