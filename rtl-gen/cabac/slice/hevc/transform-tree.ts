import { all, any, between, constant, field, flag, upTo, type Signal } from '../../../hdl/index.js';
import { Component } from '../../../sao/codes.js';
import { openingQuestion } from '../../residual/plan.js';
import { Scan } from '../../residual/streams.js';
import { Item } from '../../syntax/items.js';
import type { Question } from '../../syntax/link.js';
import { Stack } from '../../syntax/stack.js';
import {
  assign,
  clear,
  firstOf,
  leave,
  loop,
  pause,
  set,
  setAll,
  structure,
  waitFor,
  when,
} from '../../syntax/statements.js';
import type { Statement, Structure, Variable } from '../../syntax/statements.js';
import { Cells } from '../cells.js';
import type { CtuWalk } from '../ctu-walk.js';
import { qpDeltaFields, type Differences } from '../differences.js';
import { inSubmodule } from '../parser.js';
import { deriveModes, type Modes } from './intra-modes.js';
import { blockFields, LOG2_BLOCK_SIZE, transformUnitFields, type HevcParser } from './streams.js';
import { type CodingUnit } from './unit.js';

const PLACE = { x: field(upTo(15), 'x0 / 4, modulo 16'), y: field(upTo(15), 'y0 / 4, modulo 16') };

/** What the four quarters of a node begin with. */
const INHERITED = {
  log2Size: field(between(2, 6), 'log2TrafoSize'),
  depth: field(upTo(4), 'trafoDepth'),
  cbf_cb: field(flag, "cbf_cb; until that is read, the parent's"),
  cbf_cr: field(flag, "cbf_cr; until that is read, the parent's"),
};
const LEVELS = 4;

type Node = Readonly<Record<keyof typeof PLACE | keyof typeof INHERITED | 'cbf_luma', Variable>>;

interface Block {
  readonly calls: Readonly<Record<'log2Size' | 'scan' | 'chroma' | 'signHiding', Signal>>;
  readonly maySkip: Signal;
  readonly question: Question;
}

function residualCodings(
  { m, sequencer, codes, header, outputs }: HevcParser,
  cu: CodingUnit,
  tb: Node,
  modes: Modes,
): Statement[] {
  const item = new Item(m, sequencer, 'block', outputs.block, { copies: blockFields });
  item.show();
  const isLossy = m.wire('is_lossy', cu.cu_transquant_bypass_flag.not());
  const signHiding = m.wire('hides_signs', header.sign_data_hiding_enabled_flag.and(isLossy));
  const isSmall = m.wire('is_up_to_8x8', tb.log2Size.le(3), "An intra block's scan follows its mode");
  const blockOf = (name: string, chroma: number, log2Size: Signal, scan: Signal): Block => {
    const own = {
      log2Size: m.wire(`${name}_log2_size`, log2Size.narrow(LOG2_BLOCK_SIZE)),
      scan: m.wire(`${name}_scan_idx`, isSmall.mux(scan, Scan.DIAGONAL)),
    };
    const calls = { ...own, chroma: constant(chroma), signHiding };
    const maySkip = m.wire(
      `${name}_may_skip_transform`,
      all(header.transform_skip_enabled_flag, isLossy, own.log2Size.eq(2)),
    );
    return { calls, maySkip, question: openingQuestion('hevc', calls) };
  };
  const luma = blockOf('luma', 0, tb.log2Size, modes.lumaScan);
  const chroma = blockOf('chroma', 1, tb.log2Size.eq(2).mux(2, tb.log2Size.sub(1)), modes.chromaScan);
  return (['Y', 'CB', 'CR'] as const).map((key) => {
    const { calls, maySkip, question } = key === 'Y' ? luma : chroma;
    const name = key.toLowerCase();
    const give = (transform_skip_flag: Signal | 0): Statement =>
      item.give({ component: Component[key], log2_size: calls.log2Size, transform_skip_flag });
    return [
      when(
        maySkip,
        [codes.read(`transform_skip_flag_${name}`, calls.chroma, 'transform_skip_flag'), give(codes.bin)],
        give(0),
      ),
      { kind: 'state', name: `residual_coding_${name}`, doc: `residual_coding() of ${key}`, question, calls },
    ];
  });
}

function transform_unit(
  p: HevcParser,
  walk: CtuWalk,
  cu: CodingUnit,
  tb: Node,
  own: { modes: Modes; isLast: Signal; differences: Differences },
): Structure {
  const { m, sequencer, header, outputs } = p;
  const { modes, isLast, differences } = own;
  const cells = new Cells(p, walk, 2);
  m.comment('The transform unit');
  const item = new Item(m, sequencer, 'transform', outputs.transform, {
    results: qpDeltaFields,
    copies: { ...PLACE, ...transformUnitFields },
    shows: [walk.column, walk.row],
  });
  const { x, y } = item.values;
  item.show({
    x: cells.inPicture('x', x),
    y: cells.inPicture('y', y),
  });
  const carriesChroma = m.wire(
    'carries_chroma',
    tb.log2Size.ne(2).or(all(tb.x.bit(0), tb.y.bit(0))),
    'Of four units of 4x4, the last does',
  );
  const hasCb = m.wire('has_cb_block', tb.cbf_cb.and(carriesChroma));
  const hasCr = m.wire('has_cr_block', tb.cbf_cr.and(carriesChroma));
  const needsQpDelta = m.wire('needs_qp_delta', header.cu_qp_delta_enabled_flag.and(cu.isQpDeltaCoded.not()));
  const [luma, cb, cr] = residualCodings(p, cu, tb, modes);
  return structure(
    'transform_unit',
    when(m.wire('has_levels', any(tb.cbf_luma, tb.cbf_cb, tb.cbf_cr)).and(needsQpDelta), [
      differences.cu_qp_delta(item.values),
      set(cu.isQpDeltaCoded, 1),
    ]),
    item.give({
      ...{ x: tb.x, y: tb.y, log2_size: tb.log2Size.narrow(LOG2_BLOCK_SIZE), last: isLast },
      ...{ cbf_luma: tb.cbf_luma, cbf_cb: hasCb, cbf_cr: hasCr },
      ...{ intra_luma_mode: modes.lumaMode, intra_chroma_mode: modes.chromaMode },
    }),
    when(tb.cbf_luma, luma),
    when(hasCb, cb),
    when(hasCr, cr),
  );
}

function modesOf(p: HevcParser, walk: CtuWalk, cu: CodingUnit, tb: Node): Modes {
  const { m } = p;
  const half = m.wire(
    'unit_half',
    constant(1).shl(cu.log2Size.sub(3)),
    'The bit of a place that tells the halves of the unit apart',
  );
  const isInSecond = (place: Signal): Signal => cu.hasQuarters.and(place.and(half).ne(0));
  const quarter = m.wire(
    'tb_quarter',
    isInSecond(tb.y).shl(1).or(isInSecond(tb.x)),
    'The prediction block that the transform unit lies in',
  );
  const unit = {
    ...{ x: cu.x, y: cu.y, log2Size: cu.log2Size, isOnOffer: cu.item.valid, isTaken: cu.item.fire },
    hasModes: m.wire('has_intra_modes', cu.pred_mode_flag.and(cu.pcm_flag.not()), 'The unit is intra, and not PCM'),
    hasQuarters: m.wire('has_intra_quarters', cu.pred_mode_flag.and(cu.hasQuarters), 'IntraSplitFlag'),
    ...{ isCandidate: cu.prev_intra_luma_pred_flag, lumaIndex: cu.lumaIndex, chromaIndex: cu.intra_chroma_pred_mode },
  };
  return m.part(
    'intra_modes',
    'Derives the intra prediction modes, which choose the scan of a small block.',
    "It begins when the unit's item leaves, and takes two cycles for each prediction block, while the parse goes on to the coded block flags. Places are in cells of 4 samples, within a square of 64.",
  )(() => deriveModes(p, walk, unit, quarter));
}

export function transform_tree(p: HevcParser, walk: CtuWalk, cu: CodingUnit, differences: Differences): Structure {
  const { m, sequencer, codes, header } = p;
  m.comment('The transform tree');
  const tb: Node = sequencer.variables.of({ ...PLACE, ...INHERITED, cbf_luma: field(flag, 'cbf_luma') }, 'tb_');
  const split_transform_flag = sequencer.variables.one(
    'split_transform_flag',
    field(flag, 'The node has four quarters'),
  );
  const stack = new Stack(m, sequencer, 'quarters', LEVELS, INHERITED);
  const modes = modesOf(p, walk, cu, tb);

  m.comment("Whether a node's split is read, or what it is otherwise");
  const isIntra = cu.pred_mode_flag;
  const isRoot = sequencer.variables.one('tb_is_root', field(flag, 'trafoDepth is 0'));
  const maxDepth = m.wire(
    'max_trafo_depth',
    isIntra.mux(
      header.max_transform_hierarchy_depth_intra.add(cu.hasQuarters),
      header.max_transform_hierarchy_depth_inter,
    ),
  );
  const followsParts = m.wire(
    'follows_parts',
    cu.isWhole.not().and(isIntra.or(header.max_transform_hierarchy_depth_inter.eq(0))),
    'IntraSplitFlag or interSplit',
  );
  const isTooLarge = m.wire('is_too_large', tb.log2Size.gt(header.log2_max_tb_size));
  const maySplit = m.wire('may_split', all(tb.log2Size.gt(header.log2_min_tb_size), tb.depth.lt(maxDepth)));
  const hasChromaFlags = m.wire('has_chroma_flags', isRoot.or(tb.log2Size.ne(2)));
  const split = firstOf(
    [
      [m.wire('root_must_split', isRoot.and(isTooLarge.or(followsParts))), set(split_transform_flag, 1)],
      [
        isRoot.not().and(isTooLarge),
        [pause('forced_split', 'a quarter is still too large for a transform'), set(split_transform_flag, 1)],
      ],
      [maySplit, codes.flag(split_transform_flag, constant(5).sub(tb.log2Size).narrow(upTo(2)))],
    ],
    set(split_transform_flag, 0),
  );

  m.comment('The next quarter of the node on top of the stack');
  const within = new Cells(p, walk, 2).mask('quarter_mask', stack.top.log2Size);
  const step = m.wire('quarter_step', within.add(1).low(tb.x.width));
  const isRight = m.wire('is_right_quarter', tb.x.and(step).ne(0));
  const isLower = m.wire('is_lower_quarter', tb.y.and(step).ne(0));
  const isThirdQuarter = m.wire('is_third_quarter', isLower.and(isRight.not()), 'So the next is the last');
  const corner = (place: Signal): Signal => place.and(within.invert(place.width));
  const nextQuarter = [
    assign([tb.x, corner(tb.x).xor(step)], [tb.y, corner(tb.y).or(isRight.mux(step, 0))]),
    setAll(tb, stack.top),
  ];
  const quarters = {
    log2Size: tb.log2Size.sub(1).narrow(INHERITED.log2Size),
    depth: tb.depth.add(1).narrow(INHERITED.depth),
  };
  const contextOfChroma = { contexts: 'cbf_chroma' } as const;

  const hasLumaFlag = m.wire('has_luma_flag', any(isIntra, isRoot.not(), tb.cbf_cb, tb.cbf_cr));
  const leaf = [
    when(
      hasLumaFlag,
      [
        codes.flag(tb.cbf_luma, isRoot, { name: 'cbf_luma' }),
        waitFor(modes.isReady, 'intra_modes', 'the intra modes are worked out'),
      ],
      set(tb.cbf_luma, 1),
    ),
    inSubmodule(p, 'transform_unit', 'transform_unit()', () =>
      transform_unit(p, walk, cu, tb, { modes, isLast: stack.isEmpty, differences }),
    ),
  ];

  // The two pauses are rare. Without them a step could run through several nodes, and would need logic for each.
  return structure(
    'transform_tree',
    setAll(tb, { x: cu.x.shl(1), y: cu.y.shl(1), log2Size: cu.log2Size, depth: 0, cbf_cb: 1, cbf_cr: 1 }),
    set(isRoot, 1),
    stack.clear(),
    when(header.chroma_format_idc.not(), [
      clear(tb.cbf_cb, tb.cbf_cr),
      pause('monochrome', 'the root has no chroma flags'),
    ]),
    loop(
      'transform_nodes',
      split,
      when(hasChromaFlags, [
        when(tb.cbf_cb, codes.flag(tb.cbf_cb, tb.depth, { ...contextOfChroma, name: 'cbf_cb' })),
        when(tb.cbf_cr, codes.flag(tb.cbf_cr, tb.depth, { ...contextOfChroma, name: 'cbf_cr' })),
      ]),
      when(
        split_transform_flag,
        [stack.push({ ...quarters, cbf_cb: tb.cbf_cb, cbf_cr: tb.cbf_cr }), setAll(tb, quarters)],
        [
          leaf,
          when(stack.isEmpty, leave('transform_nodes')),
          when(isThirdQuarter, [nextQuarter, stack.pop()], nextQuarter),
        ],
      ),
      clear(isRoot),
    ),
  );
}
