// What the two standards' binarisers have in common: a job takes one step or more, and each gives a row of bins.
import type { Standard } from '../../../../model/settings.js';
import {
  all,
  any,
  concat,
  flag,
  reduceTree,
  Source,
  uint,
  unpack,
  type Module,
  type Signal,
  type Wire,
} from '../../../hdl/index.js';
import { subBlockContext } from '../grid.js';
import type { Axis, Plan } from '../plan.js';
import type { ShapeTables } from '../shapes.js';
import { LANES, type Verdict } from '../streams.js';
import type { Job, Jobs } from './jobs.js';

export interface Flag {
  readonly isUsed: Signal;
  readonly context: Signal;
  readonly bin: Signal;
}

/** Bypass bins, the last in bit 0. */
export type Run = Readonly<Record<'bits' | 'length', Signal>>;

/** What a standard's binariser gives in one step. */
export interface Step {
  /** The last position, in the order of its syntax. It counts in a block's first step. */
  readonly last: Readonly<Record<Axis, Signal>>;
  readonly flags: readonly Flag[];
  readonly code: Readonly<Record<'isUsed' | 'value' | 'rice', Signal>>;
  readonly signs: Run;
  readonly isDone: Signal;
  /** A level that the syntax cannot carry. */
  readonly isWrong: Signal;
}

export interface Stepping extends Jobs {
  readonly job: Job;
  /** This is the job's first step. */
  readonly isFresh: Signal;
  readonly advance: Signal;
}

export type Row = Pick<Plan, `${Axis}${'Context' | 'Shift' | 'Bins'}`> &
  Record<'opens' | 'lastX' | 'lastY' | 'hasCode' | 'codeValue' | 'rice' | 'signs' | 'signCount' | 'ends', Signal> &
  Record<'flagUsed' | 'flagContext' | 'flagBin', readonly Signal[]> &
  Pick<Verdict, 'error'>;

export function takeSteps(
  m: Module,
  standard: Standard,
  from: Jobs,
  binarise: (m: Module, stepping: Stepping) => Step,
): Source<Row> {
  const { jobs, found } = from;
  const job = jobs.data;
  const ready: Wire = m.forward('step_ready', flag);
  const isFresh = m.register('is_fresh', flag, { reset: 1 });
  const advance = m.wire('advance', jobs.valid.and(ready));
  const { last, flags: own, code, signs, isDone, isWrong } = binarise(m, { ...from, job, isFresh, advance });

  m.comment("The sub-block's flag, and the end of the step");
  const flags = [
    { isUsed: isFresh.and(job.hasFlag), context: subBlockContext(m, standard, job, job), bin: job.isCoded },
    ...own,
  ];
  const ends = m.wire('step_ends_block', isDone.and(job.isFinal));
  const earlier = m.register('failed', flag, { reset: 0 });
  const error = m.wire('error', any(earlier, job.error, isWrong));
  earlier.load([advance, error.and(ends.not())]);
  isFresh.load([advance, isDone]);
  jobs.ready.drive(ready.and(isDone));
  const { xContext, xShift, xBins, yContext, yShift, yBins } = job;
  return new Source(jobs.valid, ready, {
    ...{ xContext, xShift, xBins, yContext, yShift, yBins, lastX: last.x, lastY: last.y },
    opens: all(isFresh, job.isFirst, job.transformSkip.not()),
    flagUsed: flags.map(({ isUsed }) => isUsed),
    flagContext: flags.map(({ context }) => context),
    flagBin: flags.map(({ bin }) => bin),
    ...{ hasCode: code.isUsed, codeValue: code.value, rice: code.rice, signs: signs.bits, signCount: signs.length },
    ...{ ends, error, ...found },
  });
}

/** The block's coordinates of a lane of the job's sub-block. */
export function positionOf(tables: ShapeTables, name: string, job: Job, lane: Signal): Record<Axis, Signal> {
  const along = (axis: Axis): Signal =>
    tables.ofShape(`${name}_${axis}`, ({ width, height, stride }) => {
      const [bits, inner] = axis === 'x' ? [Math.log2(width), lane] : [Math.log2(height), lane.shr(Math.log2(stride))];
      return concat([job[axis], 3], [inner.low(bits), bits]).low(5);
    });
  return { x: along('x'), y: along('y') };
}

/** The signs of the levels that are present, by index in the scan. `isWrong` is a hidden sign against the parity. */
export function joinSigns(
  m: Module,
  job: Job,
  presence: Signal,
  negative: readonly Signal[],
): Run & { isWrong: Signal } {
  m.comment('The signs, closed up. The last is hidden if the levels lie more than 3 apart');
  const present = unpack(presence, LANES, flag);
  const join = (from: number, count: number): Run => {
    if (count === 1) return { bits: m.wire(`sign_${from}`, present[from].and(negative[from])), length: present[from] };
    const later = join(from, count / 2);
    const earlier = join(from + count / 2, count / 2);
    const name = `signs_${from + count - 1}_to_${from}`;
    return {
      bits: m.wire(name, earlier.bits.shl(later.length).or(later.bits).narrow(uint(count))),
      length: m.wire(`${name}_count`, earlier.length.add(later.length)),
    };
  };
  const whole = join(0, LANES);
  const isFar = any(...present.slice(0, -4).map((own, index) => own.and(presence.shr(index + 4).ne(0))));
  const hides = m.wire('hides_sign', job.signHiding.and(isFar));
  const parity = m.wire(
    'parity',
    reduceTree(
      job.magnitudes.map((magnitude) => magnitude.bit(0)),
      (a, b) => a.xor(b),
    ),
  );
  return {
    bits: m.wire('coded_signs', hides.mux(whole.bits.shr(1), whole.bits)),
    length: m.wire('coded_sign_count', whole.length.sub(hides).narrow(whole.length.range)),
    isWrong: m.wire('hidden_sign_is_wrong', hides.and(parity.xor(whole.bits.bit(0)))),
  };
}
