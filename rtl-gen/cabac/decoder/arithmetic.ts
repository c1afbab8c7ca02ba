import type { DecoderSettings } from '../../../model/cabac/decoder/settings.js';
import { any, between, concat, constant, uint, type Module, type Signal } from '../../hdl/index.js';
import { logicFor } from '../context/store.js';
import { bypass } from './bypass.js';
import type { BitReader } from './reader.js';
import { chooseOutcome, decideFast, decideSmall, start, type Arm, type Outcome } from './steps.js';
import type { Task, TaskKind } from './task.js';
import { unary } from './unary.js';
import { selectLate } from '../late-choice.js';
import { rangeCell, type Estimate } from '../probability.js';

/** What the arithmetic gives for each kind of task, whichever it has. */
export type Results = Record<
  'isLps' | 'contextBin' | 'bypassBins' | 'unaryRun' | 'unaryBins' | 'terminateBin' | 'illegalStart',
  Signal
>;

/** Passes over bits. The range and the gap mean nothing until the next start. */
const passing = (used: Signal): Outcome => ({ range: constant(0), gap: constant(0), used });

/** Adds for every arm before it knows which holds. */
function positionAhead(m: Module, reader: BitReader, arms: readonly Arm[], moves: Signal): Signal {
  const moved = arms.map(([when, { used }]) => [when, reader.after(used)] as const);
  return m.wire('next_position', selectLate([...moved, [moves.not(), reader.after(0)]]));
}

/** Moves the range, the gap and the bit pointer on, in the cycle in which a task is done. */
export function calculate(
  m: Module,
  settings: DecoderSettings,
  task: Task,
  reader: BitReader,
  shown: Estimate,
): Results {
  const logic = logicFor(settings);
  const fast = settings.optimise === 'speed';
  m.comment('Stage 2: the arithmetic. gap = range - 1 - offset, so the stream enters it inverted');
  const rangeLow = m.register('range_low', uint(8), { doc: 'ivlCurrRange, without its leading 1' });
  const gap = m.register('gap', uint(9), { doc: 'ivlCurrRange - 1 - ivlOffset' });
  const range = m.wire('range', concat(1, [rangeLow, 8]));
  const from = { range, gap, fresh: m.wire('fresh_bits', reader.window.invert(8)) };
  const opening = start(m, reader.window);
  const doing = (kind: TaskKind): Signal => (fast ? m.wire(`doing_${kind}`, task.done.and(task[kind])) : task[kind]);

  m.comment('Context and terminate bins');
  const lpsRange = m.wire('lps_range', logic.lpsRange(shown.level, rangeCell(logic, range)), 'ivlLpsRange');
  const context = doing('context');
  const terminate = doing('terminate');
  const decided = (fast ? decideFast : decideSmall)(m, from, lpsRange, { context, terminate });
  const contextBin = m.wire('context_bin', shown.mps.xor(decided.isLps));

  m.comment('Bypass bins: a long division of the gap by the range');
  const bypassed = bypass(m, from, task.count.narrow(between(1, settings.bypassBins)), fast);

  m.comment('Unary bins: the gap doubles until it holds the range');
  const run = unary(m, from, task.count.narrow(between(1, settings.unaryBins)), doing('unary'));

  m.comment('The outcome. A raw byte and a terminate bin of 1 leave the pointer on a byte boundary');
  const aligns = m.wire('aligns', terminate.and(decided.terminateBin).or(doing('raw')));
  const arms: Arm[] = [
    ...decided.arms,
    [doing('bypass'), bypassed.outcome],
    ...run.arms,
    [doing('start'), opening.outcome],
    [aligns, passing(reader.toBoundary)],
  ];
  const next = chooseOutcome(m, 'next', arms);
  const moves = m.wire(
    'moves',
    task.done.and(any(task.context, task.bypass, task.unary, task.terminate, task.start, task.raw)),
  );
  rangeLow.load([moves, next.range]);
  gap.load([moves, next.gap]);
  reader.moveTo(fast ? positionAhead(m, reader, arms, moves) : reader.after(task.done.mux(next.used, 0)));
  const { isLps, terminateBin } = decided;
  return {
    isLps,
    contextBin,
    bypassBins: bypassed.bins,
    unaryRun: run.answer,
    unaryBins: run.bins,
    terminateBin,
    illegalStart: opening.illegal,
  };
}
