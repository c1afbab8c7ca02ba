// From what a step has read to a magnitude, and to the cell that later templates see.
import { all, any, concat, flag, priority, type Register, type Signal } from '../../../hdl/index.js';
import type { Neighbours } from '../neighbourhood.js';
import { toCell } from '../vvc-contexts.js';
import { valueOf, type Parts } from './levels.js';
import type { ByBin, Phase, Ways } from './machine.js';
import type { FirstPass } from './vvc-flags.js';
import type { Reading } from './vvc-mapping.js';

/**
 * In transform skip a cell is {value, negative, positive}. A value from the first of these on has a remainder, and one
 * from the second on stands for 2 or 3 that the second pass has not reached.
 */
export const HAS_REMAINDER = 10;
export const AWAITS_PASS_2 = 14;

/** Where the passes stand. */
interface Step extends Record<'more' | 'visit' | 'bypassSign', Phase> {
  readonly first: FirstPass;
  readonly lane: Signal;
  /** That lane's cell; in transform skip also its value, and whether a code follows. */
  readonly own: Signal;
  readonly skipValue: Signal;
  readonly hasCode: Signal;
  /** The code is that of a whole level. If not, the quantiser's state was 2 or 3 at its position. */
  readonly isWhole: Signal;
  readonly isUpper: Signal;
}

/** `flagged` is the magnitude that this step's flag leaves. The two flags are those of a whole level. */
type Noted = Reading & Record<'isZero' | 'isOdd', Signal> & { readonly flagged: Ways };

export function noteLevel({ machine, walk, bypass, signs }: Parts, step: Step): Noted {
  const { first, visit, bypassSign, lane, own, skipValue, hasCode, isWhole, isUpper } = step;
  const { m } = machine;
  const { greater1, greater3 } = first.phases;
  const { code, prefix, codeEnds } = bypass;
  const skips = walk.plan.transformSkip;
  const regular = walk.plan.transformSkip.not();
  m.comment('What the step before has read');
  // By the time of a suffix the cursor may have moved on.
  const notes = m.wire('notes_position', machine.advance.and(bypass.suffix.phase.now.not()));
  const note = (name: string, value: ByBin): Signal => m.delay(name, machine.taken(value), { enable: notes });
  const flagged: Ways = machine.ways('flagged_level', (bin) => greater3.now.mux(concat(bin, 1 - bin, first.parity), 1));
  const writesFlags = m.wire('writes_flagged', regular.and(greater1.now.or(greater3.now)));
  const read = {
    writes: machine.delay(
      'read_writes',
      (bin) => any(writesFlags, codeEnds.ways[bin], visit.now.and(hasCode.not())),
      0,
    ),
    isFirst: note('read_is_first', any(greater1.now, isWhole, skips)),
    code: machine.delay('read_code', codeEnds.ways, 0),
    isWhole: note('read_is_whole', isWhole.and(prefix.now)),
    lane: note('read_lane', lane),
    base: note('read_base', (bin) =>
      priority(
        [
          [skips, skipValue],
          [prefix.now, concat(1, 0, own.bit(0))],
        ],
        flagged[bin],
      ),
    ),
    isUpper: note('read_is_upper', prefix.now.and(isWhole.not()).mux(isUpper, first.state.bit(1))),
    signs: machine.delay('read_signs', signs.ends, 0),
    appends: machine.delay('read_appends', any(bypassSign.now, all(visit.now, own.low(2).ne(0))), 0),
    sign: machine.delay('read_sign', bypassSign.now.mux(machine.value.bit(0), own.bit(1))),
  };

  m.comment('Its magnitude. Of the codes for a whole level, one that depends on the state stands for 0');
  const zeroHead = m.wire('zero_head', skips.mux(0, read.isUpper.mux(2, 1)));
  const isZero = m.wire('code_is_zero', all(code.escapes.not(), code.head.eq(zeroHead), code.bits.low(3).eq(0)));
  const isBelowZero = m.wire('code_is_below_zero', code.head.lt(zeroHead));
  const isOdd = all(isZero.not(), code.rice.eq(0).and(code.head.bit(0)).xor(code.bits.bit(0)).xor(isBelowZero));
  const value = m.wire('code_value', valueOf(code));
  const addend = m.wire('read_addend', read.isWhole.mux(value, read.code.mux(value.shl(1), 0)));
  const total = m.wire('read_total', addend.add(read.isWhole.mux(isBelowZero, read.base)));
  const magnitude = m.wire('read_magnitude', read.isWhole.and(isZero).mux(0, total));
  return { ...read, magnitude, isPresent: read.isWhole.mux(isZero.not(), read.base.ne(0)), isZero, isOdd, flagged };
}

interface Template {
  readonly cells: readonly Register[];
  readonly neighbours: Neighbours;
  readonly clears: Signal;
  /** The step may be the sub-block's last, so its edges are being stored. */
  readonly mayLeave: Signal;
}

export function writeCells({ machine, walk, bypass }: Parts, step: Step, read: Noted, template: Template): void {
  const { first, more, lane, own, skipValue } = step;
  const { cells, neighbours, clears, mayLeave } = template;
  const { m, advance } = machine;
  const { greater1, parity, greater3 } = first.phases;
  const { prefix, codeEnds } = bypass;
  const skips = walk.plan.transformSkip;
  const regular = walk.plan.transformSkip.not();
  const { flagged, magnitude } = read;
  m.comment("The cells. A code's is written a step late, so a step that needs it waits for a cycle");
  const isDue = m.register('cell_is_due', flag, { reset: 0 });
  const waits = m.wire(
    'waits_for_cell',
    isDue.and(any(prefix.now.and(neighbours.includes(read.lane)), mayLeave.and(walk.isFinal.not()))),
  );
  machine.holdWhile(waits);
  isDue.load([advance, machine.taken(codeEnds.and(regular))], [waits, 0]);
  const signBits = concat(first.negative, first.negative.not());
  const flagCell = machine.ways('flag_cell', (bin) =>
    priority(
      [
        // The first pass adds a level to the templates itself, until the position is left.
        [bin ? greater1.now : 0, 0],
        [regular, flagged[bin]],
        [more.now, concat([skipValue.add(2 * bin).low(4), 4], [own.low(2), 2])],
        [parity.now, concat([AWAITS_PASS_2 + bin, 4], [signBits, 2])],
      ],
      concat([1, 4], [signBits, 2]),
    ),
  );
  const codeCell = m.wire('code_cell', toCell(magnitude));
  const written = m.wire(
    'written_cell',
    machine.taken((bin) => isDue.mux(codeCell, flagCell[bin])),
  );
  const writtenLane = m.wire('written_lane', isDue.mux(read.lane, lane));
  const writing = m.wire(
    'writing_cell',
    waits.or(advance.and(any(isDue, greater1.now, greater3.now, more.now, parity.now.and(skips)))),
  );
  const clearing = m.wire('clearing_cells', advance.and(clears));
  cells.forEach((cell, at) => cell.load([clearing, 0], [writing.and(writtenLane.eq(at)), written]));
}
