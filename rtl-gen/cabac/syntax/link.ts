// A parser's two streams to the decoder, and the look-ahead that both lanes of a request come from.
import {
  mapValues,
  skidBuffer,
  type Index,
  type Module,
  type Signal,
  type Sink,
  type Source,
  type Value,
} from '../../hdl/index.js';
import {
  alternativeFields,
  answerFieldsFor,
  type Alternatives,
  type Answer,
  type RequestFormat,
} from '../decoder/streams.js';

export type DecoderLink = { request: Sink<Alternatives>; answer: Source<Answer> };

export function decoderLink(m: Module, format: RequestFormat): DecoderLink {
  return {
    request: m.outputStream('request', 'To the decoder: what to decode next', alternativeFields(format)),
    answer: m.inputStream('answer', 'From the decoder: one answer for each request', answerFieldsFor(format)),
  };
}

/** The bin that is not known yet. All that depends on it is made twice, in a loop over its two values. */
export const binAhead = (m: Module): Index => m.loop('bin', 2);

/** What to decode next. A part that depends on `binAhead` must be named. */
export type Question = { readonly kind: Signal; readonly context: Signal; readonly count?: Signal };

export function ask(m: Module, request: Sink<Alternatives>, valid: Value, { kind, context, count }: Question): void {
  const bin = binAhead(m);
  request.send(valid, { kind: bin.each(kind), context: bin.each(context), count: count ? bin.each(count) : [1, 1] });
}

export type Received = Record<'value' | 'bin' | 'error', Signal>;

/** The answers, of `bits` bits. `bin` is the one that the parse goes by, and 0 unless `hasBin`. */
export function receive(m: Module, answer: Source<Answer>, bits: number, hasBin = answer.valid): Source<Received> {
  m.comment('The answer. It is taken even while the next request waits, as the decoder may need that first');
  const answers = answer.map(({ value, branch = value.bit(0), error }) => ({
    value: value.low(bits),
    bin: m.wire('offered_bin', hasBin.and(branch)),
    error,
  }));
  const received = skidBuffer(m, 'answered', answers);
  const docs = {
    value: "The answer's bins, the last in bit 0",
    bin: 'The bin that the parse goes by',
    error: "The decoder's error flag",
  };
  return received.map((data) => mapValues(docs, (doc, key) => m.wire(`decoded_${key}`, data[key], doc)));
}
