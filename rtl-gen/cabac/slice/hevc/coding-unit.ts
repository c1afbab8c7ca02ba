import { times } from '../../../../support/arrays.js';
import { all, field, flatten, upTo, type Signal } from '../../../hdl/index.js';
import { DecoderCommand } from '../../decoder/streams.js';
import { BYPASS } from '../../syntax/binarisations.js';
import { Item } from '../../syntax/items.js';
import { assign, clear, command, leave, loop, pause, set, structure, when } from '../../syntax/statements.js';
import type { Statement, Structure } from '../../syntax/statements.js';
import { Cells } from '../cells.js';
import type { CtuWalk } from '../ctu-walk.js';
import { Differences } from '../differences.js';
import { inSubmodule, submoduleFor } from '../parser.js';
import { SliceType } from '../streams.js';
import { predictionUnits } from './prediction-unit.js';
import { PartMode, pcmFields, QUARTERS, type HevcParser } from './streams.js';
import { transform_tree } from './transform-tree.js';
import type { CodingUnit } from './unit.js';

function part_mode({ m, codes, header }: HevcParser, cu: CodingUnit, isSmallest: Signal): Structure {
  const { bin } = codes;
  const read = (place: number, coding: number | typeof BYPASS, doc: string): Statement =>
    codes.read(place === 0 ? 'part_mode' : `part_mode_${place}`, coding, 'part_mode', `part_mode: ${doc}`);
  const isStacked = m.wire('is_2nxn', cu.part_mode.eq(PartMode['2NxN']));
  const asymmetric = [
    read(3, 3, 'the halves are equal'),
    when(bin.not(), [
      read(4, BYPASS, 'the second part is the smaller'),
      set(
        cu.part_mode,
        isStacked.mux(bin.mux(PartMode['2NxnD'], PartMode['2NxnU']), bin.mux(PartMode.nRx2N, PartMode.nLx2N)),
      ),
    ]),
  ];
  const quarters = [read(2, 2, 'Nx2N, and not NxN'), when(bin.not(), set(cu.part_mode, PartMode.NxN))];
  return structure(
    'part_mode',
    read(0, 0, '2Nx2N'),
    when(bin, leave('part_mode')),
    when(cu.pred_mode_flag, [set(cu.part_mode, PartMode.NxN), leave('part_mode')]),
    read(1, 1, 'one part lies above the other'),
    set(cu.part_mode, bin.mux(PartMode['2NxN'], PartMode.Nx2N)),
    when(isSmallest, when(bin.not().and(cu.log2Size.gt(3)), quarters), when(header.amp_enabled_flag, asymmetric)),
  );
}

function pcm_sample({ m, sequencer, codes, header, outputs }: HevcParser, cu: CodingUnit): Structure {
  const bits = header.pcm_bit_depth_luma.shl(1).add(header.chroma_format_idc.mux(header.pcm_bit_depth_chroma, 0));
  const bytes = m
    .wire('pcm_bits_of_two', bits, 'Of two luma samples and their chroma')
    .shl(cu.log2Size.narrow(upTo(5)).sub(2).shl(1));
  const left = sequencer.variables.one('pcm_bytes_left', field(upTo(bytes.range.max), 'With the one being read'));
  const item = new Item(m, sequencer, 'pcm', outputs.pcm, { copies: pcmFields });
  item.show();
  const isLast = m.wire('is_last_pcm_byte', left.eq(1));
  return structure(
    'pcm_sample',
    set(left, bytes),
    loop(
      'pcm_bytes',
      command('pcm_sample', 'A byte of pcm_sample()', DecoderCommand.RAW),
      item.give({ data: codes.answer.value, last: isLast }),
      when(isLast, leave('pcm_bytes')),
      set(left, left.sub(1).narrow(left.range)),
    ),
    command('restart', 'The arithmetic starts again, after PCM samples', DecoderCommand.START),
  );
}

function intraModes({ m, sequencer, codes, header }: HevcParser, cu: CodingUnit): Structure {
  const block = sequencer.variables.one(
    'luma_block',
    field(upTo(QUARTERS - 1), 'The prediction block whose syntax is being read'),
  );
  const { mpm_idx, rem_intra_luma_pred_mode } = sequencer.variables.of({
    mpm_idx: field(upTo(2), 'Of that block'),
    rem_intra_luma_pred_mode: field(upTo(31), 'Of that block'),
  });
  const isBlock = times(QUARTERS, (own) => m.wire(`is_luma_block_${own}`, block.eq(own)));
  const store = (lanes: readonly Signal[], value: Signal): Statement =>
    lanes.map((lane, own) => when(isBlock[own], set(lane, value)));
  const isLast = m.wire('is_last_luma_block', cu.hasQuarters.not().or(isBlock[QUARTERS - 1]));
  const forEachBlock = (name: string, ...body: Statement[]): Statement => [
    clear(block),
    loop(name, body, when(isLast, leave(name)), set(block, block.add(1).low(block.width))),
  ];
  const flags = cu.prev_intra_luma_pred_flag;
  return structure(
    'intra_modes',
    forEachBlock(
      'luma_flags',
      codes.read('prev_intra_luma_pred_flag', 0),
      assign(...flags.map((own, at) => [own, isBlock[at].mux(codes.bin, own)] as const)),
    ),
    forEachBlock(
      'luma_indices',
      when(
        m.select('block_has_mpm', block, flags, [], 'prev_intra_luma_pred_flag of that block'),
        [clear(mpm_idx), codes.truncatedUnary(mpm_idx, 2, [BYPASS]), store(cu.lumaIndex, mpm_idx)],
        [codes.fixedLength(rem_intra_luma_pred_mode, 5), store(cu.lumaIndex, rem_intra_luma_pred_mode)],
      ),
    ),
    when(header.chroma_format_idc, [
      codes.read('intra_chroma_pred_mode', 0),
      when(
        codes.bin,
        codes.fixedLength(cu.intra_chroma_pred_mode, 2, 'intra_chroma_pred_mode_rest'),
        set(cu.intra_chroma_pred_mode, 4),
      ),
    ]),
  );
}

export function coding_unit(
  p: HevcParser,
  walk: CtuWalk,
  cu: CodingUnit,
  { isSmallest, skipIncrement }: Record<'isSmallest' | 'skipIncrement', Signal>,
): Structure {
  const { m, codes, header } = p;
  m.comment('What the header means for a coding unit');
  const isInter = m.wire('is_inter_slice', header.type.ne(SliceType.I), 'The slice is P or B');
  const group = new Cells(p, walk, 3).mask(
    'qp_group_mask',
    m.wire('log2_qp_group_size', header.log2_ctb_size.sub(header.diff_cu_qp_delta_depth)),
  );
  const startsGroup = m.wire('starts_qp_group', cu.x.or(cu.y).and(group).eq(0), 'The unit begins a quantization group');
  const fitsPcm = m.wire(
    'fits_pcm',
    all(header.pcm_enabled_flag, cu.log2Size.ge(header.log2_min_pcm_size), cu.log2Size.le(header.log2_max_pcm_size)),
  );
  const inDifferences = submoduleFor(p, 'differences', 'mvd_coding() and the QP delta');
  const differences = inDifferences.build(() => new Differences(p, inDifferences));
  const inPrediction = submoduleFor(p, 'prediction_unit', 'prediction_unit()');
  const motion = inPrediction.build(() => predictionUnits(p, cu, differences));
  const give = [set(cu.isQpDeltaCoded, cu.isQpDeltaCoded.and(startsGroup.not())), cu.item.give()];
  const end = leave('coding_unit');

  return structure(
    'coding_unit',
    clear(...flatten(cu.elements)),
    when(header.transquant_bypass_enabled_flag, codes.flag(cu.cu_transquant_bypass_flag)),
    when(isInter, codes.flag(cu.cu_skip_flag, skipIncrement)),
    when(cu.cu_skip_flag, [
      give,
      when(
        m.wire('has_one_merge_candidate', header.max_num_merge_cand.eq(1)),
        pause('skipped', 'a unit of one bin becomes a neighbour'),
      ),
      inPrediction.holds(motion.skipped),
      end,
    ]),
    when(isInter, codes.flag(cu.pred_mode_flag), set(cu.pred_mode_flag, 1)),
    when(cu.pred_mode_flag.not().or(isSmallest), part_mode(p, cu, isSmallest)),
    when(
      cu.pred_mode_flag,
      [
        when(cu.isWhole.and(fitsPcm), codes.terminate(cu.pcm_flag)),
        when(cu.pcm_flag, [give, pcm_sample(p, cu), end]),
        intraModes(p, cu),
        give,
      ],
      [give, inPrediction.holds(motion.coded), when(motion.rqt_root_cbf.not(), end)],
    ),
    inSubmodule(p, 'transform_tree', 'transform_tree()', () => transform_tree(p, walk, cu, differences)),
  );
}
