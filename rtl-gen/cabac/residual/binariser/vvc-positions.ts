// The flags of one position, in either of VVC's syntaxes.
import { times } from '../../../../support/arrays.js';
import {
  all,
  any,
  at,
  concat,
  constant,
  lookup,
  maximum,
  priority,
  sum,
  type Module,
  type Signal,
} from '../../../hdl/index.js';
import { Template, type EdgeTraffic } from '../template.js';
import { topLane, VVC_SHAPES, VvcShape, type ShapeTables } from '../shapes.js';
import { LANES, LEVEL_BITS } from '../streams.js';
import { afterPass1, lastIncrement, levelBase, levelContexts, sigContext, skipContexts } from '../vvc-contexts.js';
import { skipGreaterContext, sumTemplate, TEMPLATE, toCell, TS_GREATER_FLAGS } from '../vvc-contexts.js';
import { LANES_OF_2X2, type Job } from './jobs.js';
import { positionOf, type Flag } from './steps.js';

export interface Position {
  readonly lane: Signal;
  /** Its own, and those of its template. */
  readonly cell: Signal;
  readonly template: readonly Signal[];
}

/** The position at an index in the scan. */
export function positionAt(m: Module, job: Job, tables: ShapeTables, edges: EdgeTraffic, index: Signal): Position {
  m.comment('The magnitudes as the templates need them, and the edges of the sub-blocks before');
  const each = m.loop('lane', LANES);
  const cells = each.each(m.wire('lane_cell', toCell(at(job.magnitudes, each))));
  const template = new Template(m, 'template', tables, TEMPLATE, cells, edges);
  m.comment('Each position of the step');
  const lane = m.wire('position_lane', tables.laneAt(index), "The position's lane");
  return {
    lane,
    cell: m.select('position_cell', lane, cells, [], "The position's own cell"),
    template: template.around('neighbour', lane).cells,
  };
}

export const FLAG_NAMES = ['sig', 'greater1', 'parity', 'greater3'];

/** Which of the four flags of residual_coding() a position has, if the budget reaches it. */
export const flagsUsed = ({ cell }: Position, isInferred: Signal): Signal[] => [
  isInferred.not(),
  cell.ne(0),
  cell.gt(1),
  cell.gt(1),
];

/** Their contexts and values. */
export function regularFlags(
  m: Module,
  job: Job,
  tables: ShapeTables,
  { lane, cell, template }: Position,
  { isLast, state }: Record<'isLast' | 'state', Signal>,
): Omit<Flag, 'isUsed'>[] {
  const values = template.map((own, at) => m.wire(`${Object.keys(TEMPLATE)[at]}_in_pass1`, afterPass1(own)));
  const sums = sumTemplate(m, 'template', values);
  const { x, y } = positionOf(tables, 'position', job, lane);
  const diagonal = m.wire('position_diagonal', x.add(y), 'xC + yC');
  const away = levelBase(m, 'level_base', job, diagonal).add(sums.excess);
  const contexts = levelContexts(m.wire('level_ctx_inc', isLast.mux(lastIncrement(job), away)));
  const flags = [
    [sigContext(m, 'sig_context', job, sums.levels, diagonal, state), cell.ne(0)],
    [contexts.greater1, cell.gt(1)],
    [contexts.parity, cell.bit(0)],
    [contexts.greater3, cell.gt(3)],
  ];
  return FLAG_NAMES.map((name, at) => ({
    context: at === 0 ? flags[0][0] : m.wire(`${name}_context`, flags[at][0], `That of the ${name} flag`),
    bin: m.wire(`${name}_flag`, flags[at][1], 'Its value'),
  }));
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
  m.comment('The mirrored levels as {negative, magnitude}');
  const each = m.loop('lane', LANES);
  const levels = each.each(m.wire('ts_level', concat(job.negative.bit(each), [at(job.magnitudes, each), LEVEL_BITS])));
  const isSmall = m.wire('is_2x2', job.shape.eq(VvcShape.W2_H2));
  const inSmall = lookup(
    'mirror_2x2',
    times(LANES, (own) => (LANES_OF_2X2.includes(own) ? topLane(VVC_SHAPES[1]) - own : LANES - 1 - own)),
    each,
    {
      doc: 'The lane that a 2x2 mirrors into each',
    },
  );
  const cells = each.each(
    m.wire(
      'ts_cell',
      isSmall.mux(at(levels, m.wire('small_mirror', inSmall)), at(levels, constant(LANES - 1).sub(each))),
    ),
  );

  m.comment('The position, and its two neighbours');
  const template = new Template(m, 'ts', tables, { right: TEMPLATE.right, below: TEMPLATE.below }, cells, edges);
  const values = template.around('ts', lane).cells;
  const own = m.select('ts_own', lane, cells);
  const magnitude = m.wire('ts_magnitude', own.low(LEVEL_BITS), "Transform skip: the position's magnitude");
  const isNegative = m.wire('ts_is_negative', own.bit(LEVEL_BITS), 'Its sign');
  const sizes = values.map((value) => value.low(LEVEL_BITS));
  const larger = m.wire('ts_larger', job.bdpcm.mux(0, maximum(sizes[0], sizes[1])));
  const isPresent = m.wire('ts_is_present', magnitude.ne(0), 'It is not 0');
  const value = m.wire(
    'ts_value',
    priority(
      [
        [any(isPresent.not(), magnitude.gt(larger)), magnitude],
        [magnitude.eq(larger), 1],
      ],
      magnitude.add(1).low(LEVEL_BITS),
    ),
    'That magnitude, mapped by its neighbours',
  );
  const beside = sizes.map((size, at) => m.wire(`ts_neighbour_${at}_is_present`, size.ne(0)));
  const contexts = skipContexts(
    job,
    m.wire('ts_present_beside', sum(...beside)),
    m.wire('ts_negative_beside', sum(...values.map((neighbour, at) => all(beside[at], neighbour.bit(LEVEL_BITS))))),
  );
  const atLeast = times(TS_GREATER_FLAGS + 1, (at) =>
    m.wire(`ts_at_least_${2 * at + 2}`, value.ge(2 * at + 2), 'Of the mapped value'),
  );
  const named = (key: keyof typeof contexts): Signal =>
    m.wire(`ts_${key}_context`, contexts[key], `Transform skip: that of the ${key} flag`);
  const first = [
    { isUsed: isInferred.not(), context: named('sig'), bin: isPresent },
    { isUsed: isPresent, context: named('sign'), bin: isNegative },
    { isUsed: isPresent, context: named('greater1'), bin: atLeast[0] },
    { isUsed: atLeast[0], context: named('parity'), bin: value.bit(0) },
  ];
  const second = times(TS_GREATER_FLAGS, (at) => ({
    isUsed: atLeast[at],
    context: skipGreaterContext(at),
    bin: atLeast[at + 1],
  }));
  return { magnitude, isNegative, value, first, second };
}
