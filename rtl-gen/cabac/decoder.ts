import { decoderSettings, type DecoderSettings } from '../../model/cabac/decoder-settings.js';
import type { Block } from '../block.js';
import {
  all,
  any,
  concat,
  constant,
  flag,
  Module,
  oneHot,
  registerSlice,
  skidBuffer,
  Source,
  uint,
  type Circuit,
  type Flipped,
  type Signal,
  type Signals,
  type SignalsOf,
  type Sink,
} from '../hdl/index.js';
import { generateStore, logicFor, type StoreIo } from './context-store.js';
import { readBits, type BitReader } from './decoder-reader.js';
import { afterLps, bypass, chooseOutcome, split, start, type Arm, type Interval } from './decoder-steps.js';
import {
  answerFields,
  BinKind,
  byteFields,
  DecoderCommand,
  requestFields,
  type Answer,
  type ByteFields,
  type Request,
} from './decoder-streams.js';
import { keepChosen, selectLate } from './late-choice.js';
import { rangeCell } from './probability.js';

export type DecoderIo = { bytes: Source<SignalsOf<ByteFields>>; request: Source<Request>; answer: Sink<Answer> };

/** The request being carried out. Of the flags after `valid`, at most one is set; none is, for a skip. */
type Task = Record<'valid' | 'answers' | 'count', Signal> &
  Record<'context' | 'bypass' | 'terminate' | 'start' | 'raw' | 'finish', Signal>;

/** Takes a request when the one before is `done`. `lastBin` picks its alternative, late in the cycle. */
function accept(m: Module, request: Source<Request>, store: Flipped<StoreIo>, done: Signal, lastBin: Signal, fast: boolean): Task {
  const { command, kind, context, count, sliceQp, initType } = request.data;
  m.comment('Stage 1: accept a request, and look up its context');
  const valid = m.register('task_valid', flag, { reset: 0 });
  const vacant = m.wire('vacant', valid.not().or(done));
  request.ready.drive(vacant.and(store.busy.not()));
  const accepted = m.wire('accepted', request.fire);
  const is = (name: keyof typeof DecoderCommand): Signal => command.eq(DecoderCommand[name]);
  const decodes = m.wire('decodes', is('DECODE'));
  valid.load([vacant, accepted.and(any(decodes, is('START'), is('RAW'), is('FINISH')))]);

  store.init.drive(accepted.and(is('INIT')));
  store.sliceQp.drive(sliceQp);
  store.initType.drive(initType);
  store.save?.drive(accepted.and(is('SAVE')));
  store.restore?.drive(accepted.and(is('RESTORE')));
  store.lookUp.drive(accepted);
  store.context0.drive(context[0]);
  store.context1?.drive(context[1]);
  store.choice?.drive(lastBin);

  const keep = keepChosen(m, vacant, lastBin, fast);
  const asks = (name: keyof typeof BinKind): Signal[] => kind.map((lane) => decodes.and(lane.eq(BinKind[name])));
  return {
    valid,
    answers: keep('task_answers', [decodes.or(is('RAW'))]),
    count: keep('task_count', count),
    context: keep('task_context', asks('CONTEXT')),
    bypass: keep('task_bypass', asks('BYPASS')),
    terminate: keep('task_terminate', asks('TERMINATE')),
    start: keep('task_start', [is('START')]),
    raw: keep('task_raw', [is('RAW')]),
    finish: keep('task_finish', [is('FINISH')]),
  };
}

/** What the arithmetic would give for each kind of task. */
type Results = Record<'contextBin' | 'bypassBins' | 'terminateBin' | 'illegalStart', Signal>;

/** Moves the range, the gap and the bit pointer on, in a cycle in which the task is `done`. */
function calculate(
  m: Module,
  settings: DecoderSettings,
  { task, done, reader, store }: { task: Task; done: Signal; reader: BitReader; store: Flipped<StoreIo> },
): Results {
  const [logic, fast] = [logicFor(settings), settings.optimise === 'speed'];
  m.comment('Stage 2: the arithmetic. gap = range - 1 - offset, so the stream enters it inverted');
  const [rangeLow, gap] = [m.register('range_low', uint(8)), m.register('gap', uint(9))];
  const range = m.wire('range', concat(1, [rangeLow, 8]));
  const from: Interval = { range, gap, fresh: m.wire('fresh', reader.window.invert(8)) };
  const opening = start(m, reader.window);

  m.comment('Context and terminate bins');
  const estimated = logic.lpsRange(store.level, rangeCell(logic, range));
  const lpsRange = m.wire('lps_range', fast ? estimated : task.terminate.mux(2, estimated));
  const decision = split(m, 'decision', from, lpsRange);
  const ending = fast ? split(m, 'ending', from, constant(2)) : decision;
  const ifLps = afterLps(m, from, lpsRange, fast);

  m.comment('Bypass bins');
  const bypassed = bypass(m, from, task.count, fast);

  m.comment('The outcome. A raw byte and a terminate bin of 1 leave the pointer on a byte boundary');
  const doing = (name: keyof Task): Signal => m.wire(`doing_${name}`, fast ? done.and(task[name]) : task[name]);
  const [context, terminate] = [doing('context'), doing('terminate')];
  const passing = (used: Signal): Arm[1] => ({ range: constant(0), gap: constant(0), used });
  const arms: Arm[] = [
    [m.wire('takes_lps', context.and(decision.isLps)), ifLps],
    [m.wire('takes_mps', context.and(decision.isLps.not())), decision.ifMps],
    [doing('bypass'), bypassed.outcome],
    [m.wire('continues', terminate.and(ending.isLps.not())), ending.ifMps],
    [m.wire('terminates', terminate.and(ending.isLps)), passing(reader.toBoundary)],
    [doing('start'), opening.outcome],
    [doing('raw'), passing(constant(8))],
  ];
  const next = chooseOutcome(m, 'next', arms);
  const moves = m.wire('moves', done.and(any(task.context, task.bypass, task.terminate, task.start, task.raw)));
  rangeLow.load([moves, next.range]);
  gap.load([moves, next.gap]);
  reader.moveTo(
    fast
      ? selectLate([...arms.map(([when, { used }]) => [when, reader.after(used)] as const), [moves.not(), reader.after(0)]])
      : reader.after(done.mux(next.used, 0)),
  );
  return {
    contextBin: m.wire('context_bin', store.mps.xor(decision.isLps)),
    bypassBins: bypassed.bins,
    terminateBin: ending.isLps,
    illegalStart: opening.illegal,
  };
}

/** Whether this answer, or an earlier one of the substream, rests on missing or illegal data. */
function detectErrors(m: Module, task: Task, done: Signal, reader: BitReader, results: Results): Signal {
  m.comment('Errors. A bypass bin needs the bits that it reads; the other bins need only those already read');
  const failed = m.register('failed', flag, { reset: 0 });
  const reads = any(task.context, task.bypass, task.terminate, task.raw);
  const truncated = m.wire('truncated', reads.and(reader.isPadding(task.bypass.mux(task.count, 0))));
  const badEnd = m.wire('bad_end', all(task.terminate, results.terminateBin, reader.atStopBit.not()));
  const error = m.wire('error', any(failed, truncated, badEnd, task.start.and(results.illegalStart)));
  failed.load([done, error.and(task.finish.not())]);
  return error;
}

export function generateDecoder(settings: DecoderSettings): Circuit<DecoderIo> {
  const { standard, bypassBins, wavefront } = settings;
  const m = new Module('cabac_decoder', 'The CABAC arithmetic decoder with its contexts: one request a cycle.');
  const bytes = m.inputStream('bytes', 'Substreams, one after another', byteFields);
  const request = m.inputStream(
    'request',
    'Bins and commands, in order',
    requestFields(standard, bypassBins, wavefront),
  );
  const answer = m.outputStream('answer', 'One for each decode or raw request', answerFields);

  const store = m.instance('store', generateStore(settings, true));
  const [done, lastBin] = [m.forward('done', flag), m.forward('last_bin', flag)];
  const task = accept(m, request, store, done, lastBin, settings.optimise === 'speed');
  const reader = readBits(m, bytes, task.valid.and(task.finish), done.and(task.finish));
  const results = calculate(m, settings, { task, done, reader, store });
  const error = detectErrors(m, task, done, reader, results);
  store.update.drive(done.and(task.context));
  store.bin.drive(results.contextBin);

  m.comment('The answer. Its last bin picks the alternative of the request being accepted');
  const bins = m.wire(
    'decoded',
    oneHot([
      [task.context, results.contextBin],
      [task.bypass, results.bypassBins],
      [task.terminate, results.terminateBin],
    ]),
  );
  const earlierBin = m.delay('earlier_bin', lastBin, { reset: 0 });
  lastBin.drive(done.and(any(task.context, task.bypass, task.terminate)).mux(bins.bit(0), earlierBin));
  const value = m.wire('value', bins.or(task.raw.mux(reader.window.shr(1), 0)));
  const room = m.forward('room_for_answer', flag);
  const able = m.wire('able', task.valid.and(task.finish.mux(reader.ended, reader.filled)));
  done.drive(able.and(room));

  m.comment('Two places for answers, so that answer_ready reaches no other port');
  const answers = new Source(able.and(task.answers), room, { value, error });
  answer.connect(skidBuffer(m, 'waiting', registerSlice(m, 'newest', answers)));
  return m.finish({ bytes, request, answer }, 2);
}

const isAnswered = ({ command }: Signals): Signal =>
  any(...[DecoderCommand.DECODE, DecoderCommand.RAW].map((code) => (command as Signal).eq(code)));

export const cabacDecoder: Block<DecoderSettings> = {
  name: 'cabac-decoder',
  summary: 'The CABAC arithmetic decoder, with its contexts',
  settings: decoderSettings,
  presets: {
    default: {},
    small: { wavefront: false, optimise: 'area', bypassBins: 1 },
    fast: { wavefront: false, bypassBins: 3 },
  },
  generate: generateDecoder,
  contract: () => ({ flows: [{ from: 'request', to: 'answer', capacity: 3, owed: isAnswered }] }),
};
