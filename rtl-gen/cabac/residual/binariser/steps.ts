// What the two standards' binarisers have in common: a job takes one step or more, and each gives a row of bins.
import type { Standard } from '../../../../model/settings.js';
import {
  all,
  any,
  at,
  concat,
  flag,
  mapValues,
  parityOf,
  registerSlice,
  repeat,
  splitWord,
  uint,
} from '../../../hdl/index.js';
import type { Bundle, Module, Signal, Source } from '../../../hdl/index.js';
import type { Slot } from '../../lane-picker.js';
import { subBlockContext } from '../grid.js';
import type { Axis, Plan } from '../plan.js';
import type { ShapeTables } from '../shapes.js';
import { LANES } from '../streams.js';
import type { Job, Jobs } from './jobs.js';
import { PARTS } from './parts.js';
import { inScanOrder, testLanes } from './scan-order.js';

export interface Flag {
  readonly isUsed: Signal;
  readonly context: Signal;
  readonly bin: Signal;
}

/** A flag, or a run of them, under the name that its signals get. */
export type NamedFlag = Flag & Pick<Slot, 'name' | 'each' | 'descends'>;

/** Bypass bins, the last in bit 0. */
export type Run = Readonly<Record<'bits' | 'length', Signal>>;

/** What a standard's binariser gives in one step. */
export interface Step {
  /** The last position, in the order of its syntax. It counts in a block's first step. */
  readonly last: Readonly<Record<Axis, Signal>>;
  readonly flags: readonly NamedFlag[];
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

const FLAG_DOCS = { isUsed: 'The step codes this flag', context: 'Its context', bin: 'Its value' };

const ROW_DOCS = {
  opens: 'The step codes the last position',
  lastX: "That position's first coordinate in the syntax",
  lastY: 'Its second',
  hasCode: 'The step codes a remainder, or a whole level',
  codeValue: 'Its value',
  rice: 'Its cRiceParam',
  signs: 'The signs that the step codes, the last in bit 0',
  signCount: 'Their number',
  ends: "The block's last step",
  error: 'The syntax cannot carry the levels as they were given',
};

export type Row = Pick<Plan, `${Axis}${'Context' | 'Shift' | 'Bins'}`> & Record<keyof typeof ROW_DOCS, Signal> & Bundle;

export interface Rows {
  readonly rows: Source<Row>;
  /** The flags of the row on offer, in coding order. */
  readonly flags: readonly NamedFlag[];
}

export function takeSteps(m: Module, standard: Standard, from: Jobs, binarise: (stepping: Stepping) => Step): Rows {
  const { jobs, found } = from;
  const job = jobs.data;
  const isFresh = m.register('is_fresh', flag, { reset: 1, doc: "This is the sub-block's first step" });
  const isDone = m.forward('is_last_step', flag, 'This is its last');
  const steps = repeat(m, 'step', jobs, isDone);
  const advance = m.wire('advance', steps.fire, 'The step is taken');
  const { last, code, signs, isWrong, ...step } = binarise({ ...from, job, isFresh, advance });

  m.comment("The sub-block's flag, and the end of the step");
  const flags = [
    {
      name: 'coded_flag',
      isUsed: isFresh.and(job.hasFlag),
      context: subBlockContext(m, standard, job, job),
      bin: job.isCoded,
    },
    ...step.flags,
  ];
  isDone.drive(step.isDone);
  const ends = m.wire('step_ends_block', isDone.and(job.isFinal));
  const earlier = m.register('failed', flag, { reset: 0 });
  const error = m.wire('error', any(earlier, job.error, isWrong));
  earlier.load([advance, error.and(ends.not())]);
  isFresh.load([advance, isDone]);

  m.comment('The row of bins that the step has made');
  const { xContext, xShift, xBins, yContext, yShift, yBins } = job;
  const own = {
    ...{ opens: all(isFresh, job.isFirst, job.transformSkip.not()), lastX: last.x, lastY: last.y, ends, error },
    ...{ hasCode: code.isUsed, codeValue: code.value, rice: code.rice, signs: signs.bits, signCount: signs.length },
  };
  const flagFields = flags.flatMap(({ name, ...parts }) =>
    Object.entries(FLAG_DOCS).map(([key, doc]) => [
      `${name}_${key}`,
      m.wire(`step_${name}_${key}`, parts[key as keyof Flag], doc),
    ]),
  );
  const row = {
    ...{ xContext, xShift, xBins, yContext, yShift, yBins, ...found },
    ...mapValues(ROW_DOCS, (doc, key) => m.wire(`step_${key}`, own[key], doc)),
    ...Object.fromEntries(flagFields),
  };
  const rows = registerSlice<Row>(
    m,
    'row',
    steps.map(() => row),
  );
  return {
    rows,
    flags: flags.map((one) => ({ ...one, ...mapValues(FLAG_DOCS, (_, key) => rows.data[`${one.name}_${key}`]) })),
  };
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

/** The signs of the levels in `presence`, by index in the scan. `isWrong` is a hidden sign against the parity. */
export function joinSigns(m: Module, job: Job, tables: ShapeTables, presence: Signal): Run & { isWrong: Signal } {
  return m.part(...PARTS.signs)(() => {
    const negative = m.wire('present_signs', inScanOrder(tables, 'negative_in_scan', job.negative).and(presence));
    let bits = splitWord(negative, LANES, flag);
    let lengths = splitWord(presence, LANES, flag);
    for (let size = 2; size <= LANES; size *= 2) {
      m.comment(`Runs of ${size} positions`);
      const run = m.loop('run', LANES / size);
      const [later, earlier] = [run.mul(2), run.mul(2).add(1)].map((half) => ({
        bits: at(bits, half),
        length: at(lengths, half),
      }));
      bits = run.each(m.wire(`signs_of_${size}`, earlier.bits.shl(later.length).or(later.bits).narrow(uint(size))));
      lengths = run.each(m.wire(`sign_count_of_${size}`, earlier.length.add(later.length)));
    }
    m.comment('The last sign is hidden if the levels lie more than 3 apart');
    const index = m.loop('index', LANES - 4);
    const farOnes = m.wire('far_levels', presence.shr(4).shr(index));
    const isFar = m.word('has_far_level', index.each(m.wire('is_far', presence.bit(index).and(farOnes.ne(0))))).ne(0);
    const hides = m.wire('hides_sign', job.signHiding.and(isFar), 'signHidden');
    const parity = m.wire(
      'parity',
      parityOf(testLanes(m, 'odd_magnitude', job.magnitudes, (magnitude) => magnitude.bit(0))),
    );
    return {
      bits: m.wire('coded_signs', hides.mux(bits[0].shr(1), bits[0]), 'In coding order, the last in bit 0'),
      length: m.wire('coded_sign_count', lengths[0].sub(hides).narrow(lengths[0].range), 'Their number'),
      isWrong: m.wire('hidden_sign_is_wrong', hides.and(parity.xor(bits[0].bit(0))), 'It is not the parity of the sum'),
    };
  });
}
