import { all, upTo, type Signal } from '../../../hdl/index.js';
import { BYPASS } from '../../syntax/binarisations.js';
import { nameOf } from '../../syntax/flow-graph.js';
import { leave, set, structure, when, type Statement, type Structure, type Variable } from '../../syntax/statements.js';
import { SliceType } from '../streams.js';
import { LOG2_PIPELINE_SIZE } from './allowed-splits.js';
import type { VvcParser } from './header.js';
import type { mergeFields } from './streams.js';
import type { CodingUnit } from './unit.js';

/** `affineBeside` counts the neighbours with affine motion. */
export function merge_data(
  { m, codes, header }: VvcParser,
  cu: CodingUnit,
  own: Record<keyof typeof mergeFields, Variable>,
  affineBeside: Signal,
): Structure {
  const { log2Longer, log2Shorter } = cu;
  m.comment('Which merges the unit may have');
  const fitsPipeline = m.wire('fits_pipeline', log2Longer.le(LOG2_PIPELINE_SIZE));
  const mayUseSubBlocks = m.wire(
    'may_merge_sub_blocks',
    header.max_num_subblock_merge_cand.ne(0).and(log2Shorter.ge(3)),
  );
  const mayUseCiip = m.wire(
    'may_use_ciip',
    all(header.ciip_enabled_flag, cu.cu_skip_flag.not(), cu.log2Area.ge(6), fitsPipeline),
  );
  const mayUseGpm = m.wire(
    'may_use_gpm',
    all(
      header.max_num_gpm_merge_cand.ne(0),
      header.type.eq(SliceType.B),
      log2Shorter.ge(3),
      fitsPipeline,
      log2Longer.le(log2Shorter.add(2)),
    ),
  );
  /** One of so many candidates, less those already taken. */
  const choice = (variable: Variable, candidates: Signal, taken = 0, contexts?: 'merge_idx'): Statement => {
    const last = m.wire(
      `last_${nameOf(variable)}`,
      candidates.sub(1 + taken).narrow(upTo(variable.range.max)),
      `The largest ${nameOf(variable)}`,
    );
    return codes.truncatedUnary(variable, last, [0, BYPASS], { contexts });
  };
  const end = leave('merge_data');
  const mmvd = [
    when(m.wire('has_mmvd_cand_flag', header.max_num_merge_cand.ne(1)), codes.flag(own.mmvd_cand_flag)),
    codes.truncatedUnary(own.mmvd_distance_idx, 7, [0, BYPASS]),
    codes.fixedLength(own.mmvd_direction_idx, 2),
  ];
  const gpm = [
    set(own.merge_gpm_flag, 1),
    codes.fixedLength(own.merge_gpm_partition_idx, 6),
    choice(own.merge_gpm_idx0, header.max_num_gpm_merge_cand, 0, 'merge_idx'),
    choice(own.merge_gpm_idx1, header.max_num_gpm_merge_cand, 1, 'merge_idx'),
  ];

  return structure(
    'merge_data',
    structure(
      'merge_kind',
      when(cu.isIbc, leave('merge_kind')),
      when(mayUseSubBlocks, [
        codes.flag(cu.merge_subblock_flag, affineBeside),
        when(codes.bin, [choice(own.merge_subblock_idx, header.max_num_subblock_merge_cand), end]),
      ]),
      when(m.wire('has_regular_merge_flag', mayUseCiip.or(mayUseGpm)), [
        codes.read('regular_merge_flag', cu.cu_skip_flag.not()),
        when(codes.bin.not(), [
          when(mayUseCiip, when(mayUseGpm, codes.flag(own.ciip_flag), set(own.ciip_flag, 1)), set(own.ciip_flag, 0)),
          when(own.ciip_flag, leave('merge_kind'), [gpm, end]),
        ]),
      ]),
      when(header.mmvd_enabled_flag, [codes.flag(own.mmvd_merge_flag), when(codes.bin, [mmvd, end])]),
    ),
    choice(own.merge_idx, cu.isIbc.mux(header.max_num_ibc_merge_cand, header.max_num_merge_cand)),
  );
}
