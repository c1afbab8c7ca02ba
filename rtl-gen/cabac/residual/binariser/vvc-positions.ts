// The flags of one position, in either of VVC's syntaxes.
import { times } from '../../../../support/arrays.js';
import { all, any, concat, maximum, priority, sum, type Module, type Signal } from '../../../hdl/index.js';
import { Neighbourhood, type EdgeTraffic } from '../neighbourhood.js';
import { topLane, VVC_SHAPES, VvcShape, type ShapeTables } from '../shapes.js';
import { LANES, LEVEL_BITS } from '../streams.js';
import { afterPass1, lastIncrement, levelBase, levelContexts, sigContext, skipContexts } from '../vvc-contexts.js';
import { skipGreaterContext, sumTemplate, TEMPLATE, toCell, TS_GREATER_FLAGS } from '../vvc-contexts.js';
import { LANES_OF_2X2, type Job } from './jobs.js';
import { positionOf, type Flag } from './steps.js';

export interface Position {
  readonly name: string;
  readonly lane: Signal;
  /** Its own, and those of its template. */
  readonly cell: Signal;
  readonly template: readonly Signal[];
}

/** Gives the position at an index in the scan. */
export function regularPositions(
  m: Module,
  job: Job,
  tables: ShapeTables,
  edges: EdgeTraffic,
): (name: string, index: Signal) => Position {
  m.comment('The magnitudes as the templates need them, and the edges of the sub-blocks before');
  const cells = job.magnitudes.map((magnitude, lane) => m.wire(`cell_${lane}`, toCell(magnitude)));
  const neighbourhood = new Neighbourhood(m, 'template', tables, TEMPLATE, cells, edges);
  return (name, index) => {
    const lane = m.wire(`${name}_lane`, tables.laneAt(index));
    return {
      name,
      lane,
      cell: m.select(`${name}_cell`, lane, cells),
      template: neighbourhood.around(name, lane).values,
    };
  };
}

interface Circumstances {
  readonly isLast: Signal;
  readonly isInferred: Signal;
  readonly state: Signal;
}

/** The four flags that a position may have in residual_coding(). */
export function regularFlags(
  m: Module,
  job: Job,
  tables: ShapeTables,
  position: Position,
  { isLast, isInferred, state }: Circumstances,
): Flag[] {
  const { name, lane, cell, template } = position;
  const sums = sumTemplate(
    m,
    name,
    template.map((own, at) => m.wire(`${name}_flagged_${at}`, afterPass1(own))),
  );
  const { x, y } = positionOf(tables, name, job, lane);
  const diagonal = m.wire(`${name}_distance`, x.add(y));
  const away = levelBase(m, `${name}_level_base`, job, diagonal).add(sums.excess);
  const contexts = levelContexts(m.wire(`${name}_increment`, isLast.mux(lastIncrement(job), away)));
  const isPresent = m.wire(`${name}_is_present`, cell.ne(0));
  const isLarge = m.wire(`${name}_is_large`, cell.gt(1));
  return [
    {
      isUsed: isInferred.not(),
      context: sigContext(m, `${name}_sig_context`, job, sums.levels, diagonal, state),
      bin: isPresent,
    },
    { isUsed: isPresent, context: contexts.greater1, bin: isLarge },
    { isUsed: isLarge, context: contexts.parity, bin: cell.bit(0) },
    { isUsed: isLarge, context: contexts.greater3, bin: cell.gt(3) },
  ];
}

export interface SkipPosition {
  readonly magnitude: Signal;
  readonly isNegative: Signal;
  /** After the mapping. */
  readonly value: Signal;
  /** The flags of the two passes. */
  readonly first: readonly Flag[];
  readonly second: readonly Flag[];
}

/** A lane of the mirrored sub-block, in residual_ts_coding(). */
export function skipPosition(
  m: Module,
  job: Job,
  tables: ShapeTables,
  edges: EdgeTraffic,
  lane: Signal,
  isInferred: Signal,
): SkipPosition {
  m.comment('Transform skip: the mirrored levels as {negative, magnitude}, and the two neighbours of a position');
  const levels = job.magnitudes.map((magnitude, at) =>
    m.wire(`ts_level_${at}`, concat(job.negative[at], [magnitude, LEVEL_BITS])),
  );
  const isSmall = m.wire('job_is_2x2', job.shape.eq(VvcShape.W2_H2));
  const cells = times(LANES, (at) => {
    const whole = levels[LANES - 1 - at];
    return LANES_OF_2X2.includes(at)
      ? m.wire(`ts_cell_${at}`, isSmall.mux(levels[topLane(VVC_SHAPES[1]) - at], whole))
      : whole;
  });
  const nearest = { right: TEMPLATE.right, below: TEMPLATE.below };
  const { values } = new Neighbourhood(m, 'ts', tables, nearest, cells, edges).around('ts', lane);
  const own = m.select('ts_own', lane, cells);
  const magnitude = m.wire('ts_magnitude', own.low(LEVEL_BITS));
  const isNegative = own.bit(LEVEL_BITS);
  const sizes = values.map((value) => value.low(LEVEL_BITS));
  const larger = m.wire('ts_larger', job.bdpcm.mux(0, maximum(sizes[0], sizes[1])));
  const isPresent = m.wire('ts_is_present', magnitude.ne(0));
  const value = m.wire(
    'ts_value',
    priority(
      [
        [any(isPresent.not(), magnitude.gt(larger)), magnitude],
        [magnitude.eq(larger), 1],
      ],
      magnitude.add(1).low(LEVEL_BITS),
    ),
  );
  const beside = sizes.map((size, at) => m.wire(`ts_neighbour_${at}_is_present`, size.ne(0)));
  const contexts = skipContexts(
    job,
    m.wire('ts_present_beside', sum(...beside)),
    m.wire('ts_negative_beside', sum(...values.map((neighbour, at) => all(beside[at], neighbour.bit(LEVEL_BITS))))),
  );
  const atLeast = times(TS_GREATER_FLAGS + 1, (at) => m.wire(`ts_at_least_${2 * at + 2}`, value.ge(2 * at + 2)));
  const first = [
    { isUsed: isInferred.not(), context: contexts.sig, bin: isPresent },
    { isUsed: isPresent, context: contexts.sign, bin: isNegative },
    { isUsed: isPresent, context: contexts.greater1, bin: atLeast[0] },
    { isUsed: atLeast[0], context: contexts.parity, bin: value.bit(0) },
  ];
  const second = times(TS_GREATER_FLAGS, (at) => ({
    isUsed: atLeast[at],
    context: skipGreaterContext(at),
    bin: atLeast[at + 1],
  }));
  return { magnitude, isNegative, value, first, second };
}
