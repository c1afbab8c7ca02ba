// A block's description, turned into what both roles need of it.
import type { Standard } from '../../../model/settings.js';
import {
  all,
  any,
  constant,
  lookup,
  mapValues,
  type Bundle,
  priority,
  upTo,
  type Enumeration,
  type Module,
  type Signal,
} from '../../hdl/index.js';
import { contextBase } from '../context-constants.js';
import { BinKind } from '../decoder/streams.js';
import type { Question } from '../syntax/link.js';
import { HEVC_SHAPES, ShapeTables, VVC_SHAPES, VvcShape } from './shapes.js';
import { GRID, Scan } from './streams.js';

export const AXES = ['x', 'y'] as const;
export type Axis = (typeof AXES)[number];

const axisDocs = <A extends Axis>(axis: A): Record<`${A}${'Context' | 'Shift' | 'Bins' | 'Grid'}`, string> =>
  ({
    [`${axis}Context`]: `The context of the first bin of last_sig_coeff_${axis}_prefix`,
    [`${axis}Shift`]: `ctxShift of last_sig_coeff_${axis}_prefix`,
    [`${axis}Bins`]: `The most bins of last_sig_coeff_${axis}_prefix`,
    [`${axis}Grid`]: `The highest ${axis} of a sub-block`,
  }) as never;

/** What only one standard has is 0 in the other. */
export const PLAN_DOCS = {
  ...axisDocs('x'),
  ...axisDocs('y'),
  chroma: 'cIdx > 0',
  shape: "The sub-blocks' shape; in HEVC, scanIdx",
  signHiding: 'A sign is hidden if the levels lie far enough apart',
  transformSkip: 'The block uses residual_ts_coding()',
  is4x4: 'The block is 4x4',
  is8x8: 'The block is 8x8',
  bdpcm: 'BdpcmFlag',
  dependent: 'The block has dependent quantization',
  log2Area: 'log2 of the area that may hold coefficients',
  fitsLfnst: "The block's levels bear on LFNST",
  keepsEight: 'LFNST would keep only 8 of its coefficients',
};

export type Plan = Record<keyof typeof PLAN_DOCS, Signal>;

const NEVER = constant(0);

const membersOf = <K extends string>(named: Enumeration<K>): Signal[] =>
  (Object.keys(named.codes) as K[]).map((key) => named[key]);

export const shapeTables = (m: Module, standard: Standard, { shape }: Pick<Plan, 'shape'>): ShapeTables =>
  standard === 'hevc'
    ? new ShapeTables(m, HEVC_SHAPES, membersOf(Scan), shape)
    : new ShapeTables(m, VVC_SHAPES, membersOf(VvcShape), shape);

/** By log2 of the side. */
const LAST_CONTEXTS = {
  hevc: { luma: [0, 0, 0, 3, 6, 10], chroma: 15, chromaShifts: [0, 0, 0, 1, 2, 3] },
  vvc: { luma: [0, 0, 0, 3, 6, 10, 15], chroma: 20, chromaShifts: [0, 0, 0, 1, 2, 2, 2] },
};

interface Side {
  readonly log2Full: Signal;
  /** Of the part that may hold coefficients. */
  readonly log2Coded: Signal;
  readonly log2Sub: Signal;
}

function lastOffset(standard: Standard, isChroma: Signal, log2Side: Signal): Signal {
  const { luma, chroma } = LAST_CONTEXTS[standard];
  const doc = "The first ctxInc of a luma prefix, by log2 of the block's side";
  return isChroma.mux(chroma, lookup('last_offset', luma, log2Side, { doc }));
}

/** A block's first request, for a caller that issues it while the plan is still being worked out. */
export function openingQuestion(standard: Standard, block: Bundle): Question {
  const { chroma, log2Size, log2Width = log2Size, log2Height = log2Size, transformSkip = NEVER } = block;
  const first = (axis: Axis, log2Side: Signal): Signal =>
    contextBase(standard, `last_sig_coeff_${axis}_prefix`).add(lastOffset(standard, chroma, log2Side));
  return {
    kind: transformSkip.mux(BinKind.SKIP, BinKind.CONTEXT),
    context: log2Width.eq(0).mux(first('y', log2Height), first('x', log2Width)),
  };
}

function planAxis<A extends Axis>(m: Module, standard: Standard, axis: A, chroma: Signal, side: Side): Bundle {
  const ofChroma = lookup('last_shift', LAST_CONTEXTS[standard].chromaShifts, side.log2Full, {
    doc: "ctxShift of a chroma prefix, by log2 of the block's side",
  });
  const offset = m.wire(`last_${axis}_offset`, lastOffset(standard, chroma, side.log2Full));
  const log2Grid = m.wire(
    `log2_grid_${axis}`,
    m.wire(`log2_sub_blocks_${axis}`, side.log2Coded.sub(side.log2Sub)).clamp(upTo(GRID_BITS)),
  );
  const bins = lookup('last_bins', [0, 1, 3, 5, 7, 9], side.log2Coded, {
    doc: 'The longest prefix, by log2 of the coded side',
  });
  return {
    [`${axis}Context`]: offset.add(contextBase(standard, `last_sig_coeff_${axis as Axis}_prefix`)),
    [`${axis}Shift`]: chroma.mux(ofChroma, side.log2Full.gt(2)),
    [`${axis}Bins`]: bins,
    [`${axis}Grid`]: lookup('grid_end', [0, 1, 3, 7], log2Grid, { doc: 'The last sub-block, by log2 of their number' }),
  };
}

const GRID_BITS = GRID.max.toString(2).length;

function planHevc(m: Module, { chroma, log2Size, scan, signHiding }: Bundle): Plan {
  const side = { log2Full: log2Size, log2Coded: log2Size, log2Sub: constant(2) };
  const [x, y] = AXES.map((axis) => planAxis(m, 'hevc', axis, chroma, side));
  return {
    ...{ ...x, ...y, yShift: x.xShift, yBins: x.xBins, yGrid: x.xGrid },
    ...{ chroma, shape: scan, signHiding, is4x4: log2Size.eq(2), is8x8: log2Size.eq(3) },
    ...{ transformSkip: NEVER, bdpcm: NEVER, dependent: NEVER, log2Area: NEVER, fitsLfnst: NEVER, keepsEight: NEVER },
  } as Plan;
}

function planVvc(m: Module, block: Bundle): Plan {
  const { chroma, log2Width, log2Height, transformSkip, bdpcm, dependentQuantization, signHiding } = block;
  const halves = m.wire('keeps_16', all(block.sbtZeroOut, chroma.not(), log2Width.le(5), log2Height.le(5)));
  const [width, height] = [log2Width, log2Height].map((log2Full, at) =>
    m.wire(`log2_coded_${AXES[at]}`, log2Full.ge(5).mux(halves.mux(4, 5), log2Full.narrow(upTo(4)))),
  );
  const log2Area = m.wire('log2_coded_area', width.add(height));
  const shape = m.wire(
    'sub_block_shape',
    priority(
      [
        [log2Area.le(3), VvcShape.W2_H2],
        [width.eq(0), VvcShape.W1_H16],
        [height.eq(0), VvcShape.W16_H1],
        [width.eq(1), VvcShape.W2_H8],
        [height.eq(1), VvcShape.W8_H2],
      ],
      VvcShape.W4_H4,
    ),
  );
  const tables = shapeTables(m, 'vvc', { shape });
  const [subWidth, subHeight] = (['width', 'height'] as const).map((key) =>
    tables.ofShape(`log2_sub_${key}`, (own) => Math.log2(own[key])),
  );
  const regular = transformSkip.not();
  return {
    ...planAxis(m, 'vvc', 'x', chroma, { log2Full: log2Width, log2Coded: width, log2Sub: subWidth }),
    ...planAxis(m, 'vvc', 'y', chroma, { log2Full: log2Height, log2Coded: height, log2Sub: subHeight }),
    ...{ chroma, shape, transformSkip, bdpcm, log2Area, is4x4: NEVER, is8x8: NEVER },
    dependent: regular.and(dependentQuantization),
    signHiding: all(regular, signHiding, dependentQuantization.not()),
    fitsLfnst: regular.and(shape.eq(VvcShape.W4_H4)),
    keepsEight: log2Width.eq(log2Height).and(any(log2Width.eq(2), log2Width.eq(3))),
  } as Plan;
}

export function planBlock(m: Module, standard: Standard, block: Bundle): Plan {
  m.comment("What a block's description means for its last position and its sub-blocks");
  const plan = (standard === 'hevc' ? planHevc : planVvc)(m, block);
  return mapValues(PLAN_DOCS, (doc, key) => m.wire(`offered_${key}`, plan[key], doc));
}
