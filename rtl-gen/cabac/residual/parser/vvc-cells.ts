// The sub-block's magnitudes so far, as its templates need them.
import { all, any, concat, flag, priority, type Index, type Register, type Signal } from '../../../hdl/index.js';
import type { ShapeTables } from '../shapes.js';
import { LANES } from '../streams.js';
import { Template } from '../template.js';
import { CELL, riceParameter, TEMPLATE, toCell } from '../vvc-contexts.js';
import type { Reading, Step } from './vvc-magnitudes.js';
import { AWAITS_PASS_2 } from './vvc-passes.js';
import type { Cursor, VvcParts } from './vvc-states.js';

export interface Cells {
  readonly lane: Index;
  readonly cell: Register;
  /** That of the lane being read. */
  readonly own: Signal;
  /** Those around the template's lane, and a bit for each that lies in this sub-block. */
  readonly neighbours: readonly Signal[];
  readonly ownNeighbours: Signal;
  /** The step may be the sub-block's last, so its edges are being stored. */
  readonly mayLeave: Signal;
}

export function openCells({ machine, walk, bypass }: VvcParts, tables: ShapeTables, cursor: Cursor): Cells {
  const { m, is, advance } = machine;
  m.comment("The sub-block's edges go into RAM as it ends, and those around the next come out with its flag");
  const lane = m.loop('lane', LANES);
  const cell = m.register('cell', CELL, {
    each: lane,
    doc: 'In transform skip: {value, negative, positive}',
  });
  const cells = lane.each(cell);
  const mayLeave = m.wire('may_leave_sub_block', any(bypass.signsEnd, is.SETTLE, is.TS_VISIT, is.TS_BYPASS_SIGN));
  const template = new Template(m, 'template', tables, TEMPLATE, cells, {
    write: { when: m.wire('stores_edges', all(advance, mayLeave, walk.isFinal.not())), spot: walk.spot },
    read: { when: m.wire('fetches_edges', advance.and(is.SUB_BLOCK_FLAG)), spot: walk.spot, beside: walk.beside },
    beside: walk.beside,
    takesShape: m.wire('enters_sub_block', advance.and(is.PLACING.or(is.SUB_BLOCK_FLAG))),
  });
  m.comment('The five neighbours');
  const { cells: neighbours, ownLanes: ownNeighbours } = template.around('neighbour', cursor.template);
  return {
    lane,
    cell,
    neighbours,
    ownNeighbours,
    mayLeave,
    own: m.select('own_cell', cursor.lane, cells, [], 'The cell of the lane being read'),
  };
}

export function writeCells({ machine, walk, bypass }: VvcParts, cells: Cells, step: Step, read: Reading): void {
  const { m, is, advance, answer } = machine;
  const { level, own, skipValue } = step;
  const skips = walk.plan.transformSkip;
  m.comment('The Rice parameter');
  const { rice, isPositive } = riceParameter(m, walk.plan, cells.neighbours, step.isWhole);
  bypass.rice.drive(rice);
  bypass.riceIsPositive.drive(isPositive);

  m.comment("The cells. A code's is written a step late, so a step that needs it waits for a cycle");
  const isDue = m.register('cell_is_due', flag, { reset: 0 });
  const isNeeded = m.wire('needs_due_cell', cells.ownNeighbours.bit(read.lane));
  const waits = m.wire(
    'waits_for_cell',
    isDue.and(any(is.PREFIX.and(isNeeded), cells.mayLeave.and(walk.isFinal.not()))),
    'The step needs a cell that is only now being written',
  );
  machine.holdWhile(waits);
  isDue.load([advance, all(machine.taken('code_ends', bypass.codeEnds), skips.not())], [waits, 0]);
  const signBits = concat(level.isNegative, level.isNegative.not());
  const arms = [
    [is.GREATER1.and(answer.bin), 0],
    [skips.not(), read.flagged],
    [is.TS_GREATER, concat([answer.bin.mux(skipValue.add(2).low(4), skipValue), 4], [own.low(2), 2])],
    [is.PARITY, concat([AWAITS_PASS_2 / 2, 3], answer.bin, [signBits, 2])],
  ] as const;
  const flagCell = m.wire(
    'flag_cell',
    priority(arms, concat([1, 4], [signBits, 2])),
    'It stays 0 until its position is left, as the first pass adds that level itself',
  );
  const written = m.wire('written_cell', isDue.mux(m.wire('code_cell', toCell(read.magnitude)), flagCell));
  const writtenLane = m.wire('written_lane', isDue.mux(read.lane, step.lane));
  const writing = m.wire(
    'writing_cell',
    waits.or(advance.and(any(isDue, is.GREATER1, is.GREATER3, is.TS_GREATER, is.PARITY.and(skips)))),
  );
  const clearing = m.wire('clearing_cells', advance.and(is.SUB_BLOCK_FLAG.or(is.PLACING)));
  cells.cell.load([clearing, 0], [writing.and(writtenLane.eq(cells.lane)), written]);
}
