// How a coding unit divides into transform units. Sizes are registered with each step, so they follow the syntax one step behind.
import { all, any, concat, constant, delayAll, minimum, priority, uint, type Signal } from '../../../hdl/index.js';
import type { Place } from '../cells.js';
import type { VvcParser } from './header.js';
import { LOG2_BLOCK_SIDE, PredMode } from './streams.js';
import type { CodingUnit } from './unit.js';

export type BlockShape = Record<'log2Width' | 'log2Height' | 'maySkip', Signal>;

export interface Shapes extends Record<'luma' | 'chroma', BlockShape> {
  /** The bits of a transform unit's number that count, which are all set in the last. */
  readonly numberMask: Signal;
  /** What the unit's shape and modes allow, whatever its levels are. */
  readonly mayUseLfnst: Signal;
  readonly mayUseMts: Signal;
  /** Of the transform unit in hand: in luma samples, within a square of 128. */
  readonly place: Place;
}

/** Without sub-partitions, the bits of a transform unit's number are: x at 32, y at 32, x at 64 and y at 64. */
export const NUMBER = uint(4);

export function shapesOf({ m, sequencer, header }: VvcParser, cu: CodingUnit, number: Signal, hasLuma: Signal): Shapes {
  const isp = cu.intra_subpartitions_mode_flag;
  const sbt = cu.cu_sbt_flag;
  const keep = <B extends Record<string, Signal>>(name: string, values: B, doc: string): B =>
    delayAll(m, name, values, { enable: sequencer.advance, doc });

  m.comment('The size of a transform unit');
  const hasTwoParts = m.wire('has_two_sub_partitions', cu.log2Area.eq(5));
  const isStacked = m.wire(
    'parts_are_stacked',
    isp.mux(cu.intra_subpartitions_split_flag.not(), cu.cu_sbt_horizontal_flag),
  );
  const halvings = m.wire(
    'part_halvings',
    priority(
      [
        [isp, hasTwoParts.mux(1, 2)],
        [sbt, cu.cu_sbt_quad_flag.mux(2, 1)],
      ],
      0,
    ),
  );
  const sideOf = (name: string, whole: Signal, isCut: Signal): Signal =>
    m.wire(name, minimum(whole, header.log2_max_tb_size).sub(isCut.mux(halvings, 0)).narrow(LOG2_BLOCK_SIDE));
  const width = sideOf('tu_log2_width', cu.log2Width, isStacked.not());
  const height = sideOf('tu_log2_height', cu.log2Height, isStacked);
  const chromaSide = (name: string, whole: Signal, own: Signal): Signal =>
    m.wire(name, isp.mux(whole, own).sub(1).narrow(LOG2_BLOCK_SIDE));
  const chromaWidth = chromaSide('tu_chroma_log2_width', cu.log2Width, width);
  const chromaHeight = chromaSide('tu_chroma_log2_height', cu.log2Height, height);
  const shapeOf = (name: string, log2Width: Signal, log2Height: Signal, isBanned: Signal): BlockShape => {
    const fits = all(log2Width.le(header.log2_max_ts_size), log2Height.le(header.log2_max_ts_size));
    return {
      ...keep(name, { log2Width, log2Height }, `Of a ${name} block, in its own samples`),
      ...keep(
        name,
        { maySkip: all(header.transform_skip_enabled_flag, fits, isBanned.not()) },
        'Without BDPCM, it has a transform_skip_flag',
      ),
    };
  };
  const luma = shapeOf('luma', width, height, sbt.or(isp));
  const chroma = shapeOf('chroma', chromaWidth, chromaHeight, sbt);
  const cutsAt32 = (side: Signal): Signal => side.gt(5).and(header.log2_max_tb_size.eq(5));
  const ofLarge = concat(cu.log2Height.eq(7), cu.log2Width.eq(7), cutsAt32(cu.log2Height), cutsAt32(cu.log2Width));
  const { numberMask } = keep(
    'tu',
    { numberMask: isp.mux(hasTwoParts.mux(1, 3), ofLarge) },
    "The number of the unit's last transform unit",
  );

  m.comment('What that leaves for LFNST and MTS');
  const least = m.wire('lfnst_least_side', cu.intra_mip_flag.mux(4, 2));
  const fitsLfnst = hasLuma.mux(all(width.ge(least), height.ge(least)), cu.log2Shorter.ge(3));
  const isExplicit = cu.isIntra.mux(
    header.explicit_mts_intra_enabled_flag,
    cu.pred_mode.eq(PredMode.INTER).and(header.explicit_mts_inter_enabled_flag),
  );
  const choices = keep(
    'shape',
    {
      mayUseLfnst: all(header.lfnst_enabled_flag, cu.isIntra, fitsLfnst, cu.log2Longer.le(header.log2_max_tb_size)),
      mayUseMts: all(isExplicit, cu.log2Longer.le(5), any(isp, sbt).not()),
    },
    "The unit's shape and modes allow that transform",
  );

  m.comment('Its place');
  const placeOf = (axis: 'x' | 'y', whole: Signal, own: Signal, isCut: Signal, lowBit: number): Signal => {
    const ofSbt = m.wire(`sbt_${axis}_offset`, constant(1).shl(whole).sub(constant(1).shl(own)).low(7));
    const inParts = isp.mux(number.low(2).shl(own).low(7), cu.cu_sbt_pos_flag.mux(ofSbt, 0));
    const offset = any(isp, sbt).mux(isCut.mux(inParts, 0), concat(number.bit(lowBit + 2), number.bit(lowBit), [0, 5]));
    return m.wire(
      `tu_${axis}`,
      cu[axis]
        .shl(2)
        .add(m.wire(`tu_${axis}_offset`, offset))
        .low(7),
      `The transform unit's ${axis}, modulo 128`,
    );
  };
  const place = {
    x: placeOf('x', cu.log2Width, luma.log2Width, isStacked.not(), 0),
    y: placeOf('y', cu.log2Height, luma.log2Height, isStacked, 1),
  };
  return { luma, chroma, numberMask, ...choices, place };
}
