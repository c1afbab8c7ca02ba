import { decoderSettings, type DecoderSettings } from '../../../model/cabac/decoder/settings.js';
import type { Block } from '../../block.js';
import {
  all,
  any,
  flag,
  Module,
  oneHot,
  priority,
  registerSlice,
  skidBuffer,
  offer,
  type Source,
  type Circuit,
  type Signal,
  type SignalsOf,
  type Sink,
} from '../../hdl/index.js';
import { contextConstants } from '../context-constants.js';
import { generateStore } from '../context/store.js';
import { selectLate } from '../late-choice.js';
import { calculate, type Results } from './arithmetic.js';
import { contract } from './contract.js';
import { readBits, type BitReader } from './reader.js';
import { answerFieldsFor, byteFields, requestFields, type Answer, type ByteFields, type Request } from './streams.js';
import { acceptRequests, type Task } from './task.js';

export type DecoderIo = { bytes: Source<SignalsOf<ByteFields>>; request: Source<Request>; answer: Sink<Answer> };

/** Whether this answer, or an earlier one of the substream, rests on missing or illegal data. */
function detectErrors(m: Module, task: Task, reader: BitReader, results: Results): Signal {
  m.comment('Errors. A bypass bin needs the bits that it reads; the other bins need only those already read');
  const failed = m.register('failed', flag, { reset: 0 });
  const reads = any(task.context, task.bypass, task.unary, task.terminate, task.raw);
  const distance = task.unary.mux(results.unaryBins, task.bypass.mux(task.count, 0));
  const truncated = m.wire('truncated', reads.and(reader.isPadding(distance)));
  const badEnd = m.wire('bad_end', all(task.terminate, results.terminateBin, reader.atStopBit.not()));
  const error = m.wire('error', any(failed, truncated, badEnd, task.start.and(results.illegalStart)));
  failed.load([task.done, error.and(task.finish.not())]);
  return error;
}

/** The second cycle of latency. */
export function registerAnswers<D extends Answer>(m: Module, answers: Source<D>): Source<D> {
  m.comment('Two places for answers, so that answer_ready reaches no other port');
  return skidBuffer(m, 'waiting', registerSlice(m, 'newest', answers));
}

/** A user may leave the alternative that is not taken unknown. A parser that never does can save reads with `hasKnownLanes`. */
export function generateDecoder(settings: DecoderSettings, { hasKnownLanes = false } = {}): Circuit<DecoderIo> {
  const m = new Module('cabac_decoder', 'The CABAC arithmetic decoder with its contexts: one request a cycle.');
  m.explain(
    'A request takes two stages. The first looks up the contexts of both its alternatives, while the bin before is still being decoded. ' +
      'The second does the arithmetic of the one that this bin has picked, and updates the context.',
  );
  m.explain(
    "In place of the standards' ivlOffset it keeps gap = range - 1 - offset, and shifts the stream's bits in inverted. " +
      'The LPS path then needs no subtraction.',
  );
  const bytes = m.inputStream('bytes', 'Substreams, one after another', byteFields);
  const request = m.inputStream('request', 'Bins and commands, in order', requestFields(settings, settings.wavefront));
  const answer = m.outputStream('answer', 'One for each decode or raw request', answerFieldsFor(settings));

  m.comment('The contexts');
  const store = m.instance('store', generateStore(settings, true, hasKnownLanes));
  const done = m.forward('done', flag, 'The task in stage 2 is carried out in this cycle');
  const lastBin = m.forward('last_bin', flag, 'The latest bin, with that of this cycle');
  const task = acceptRequests(m, request, store, { done, lastBin }, settings.optimise === 'speed');
  const reader = readBits(m, bytes, task.valid.and(task.finish), done.and(task.finish));
  const results = calculate(m, settings, task, reader, store);
  const error = detectErrors(m, task, reader, results);
  store.update.drive(done.and(task.context));
  store.bin.drive(results.contextBin);

  m.comment('The answer. Its last bin picks the alternative of the request being accepted');
  const bins = m.wire(
    'decoded',
    oneHot([
      [task.context, results.contextBin],
      [task.bypass, results.bypassBins],
      [task.unary, results.unaryRun],
      [task.terminate, results.terminateBin],
    ]),
  );
  const earlierBin = m.delay('earlier_bin', lastBin, { reset: 0 });
  // The comparison is the last signal to settle, so it gets the last multiplexer.
  const unlessLps = priority(
    [
      [done.not(), earlierBin],
      [task.context, store.mps],
      [task.bypass, results.bypassBins.bit(0)],
      [task.unary, results.unaryRun.bit(0)],
      [task.terminate, results.terminateBin],
    ],
    earlierBin,
  );
  lastBin.drive(store.update.and(results.isLps).mux(store.mps.not(), m.wire('last_bin_unless_lps', unlessLps)));
  const value = m.wire('answer_bits', bins.or(task.raw.mux(reader.window.shr(1), 0)));
  const able = m.wire('can_finish', task.valid.and(task.finish.mux(reader.ended, reader.filled)));

  const unlessContext = m.wire('unary_branch', task.unary.and(results.unaryRun.bit(0)));
  const [ifLps, ifMps] = [store.mps.not(), store.mps].map((bin) => task.context.and(bin));
  const branch = selectLate([
    [results.isLps, ifLps],
    [results.isLps.not(), ifMps],
  ]).or(unlessContext);
  const answers = offer(m, 'result', able.and(task.answers), { value, error, branch });
  done.drive(able.and(settings.latency === 1 ? answers.ready.or(task.answers.not()) : answers.ready));
  answer.connect(settings.latency === 1 ? answers : registerAnswers(m, answers));
  return m.finish({ bytes, request, answer }, settings.latency);
}

/** The generator of `cabac-decoder`. */
export const cabacDecoder: Block<DecoderSettings> = {
  name: 'cabac-decoder',
  summary: 'Decodes bytes into the bins that a parser asks for',
  settings: decoderSettings,
  presets: {
    default: {},
    small: { wavefront: false, optimise: 'area', bypassBins: 1 },
    fast: { wavefront: false, adders: 'prefix', bypassBins: 3 },
  },
  generate: (settings) => generateDecoder(settings),
  constants: contextConstants,
  contract,
};
