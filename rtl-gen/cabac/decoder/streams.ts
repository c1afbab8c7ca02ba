/**
 * The streams between a parser and `cabac-decoder`.
 *
 * A request holds two alternatives, in lanes 0 and 1 of `kind`, `context` and `count`. The decoder takes the lane that
 * equals the last bin it decoded, so a parser can send request n + 1 before it has seen answer n. A parser that already
 * knows what it wants puts the same in both lanes.
 *
 * Every DECODE request has exactly one answer, in order. A request accepted in cycle t is answered in cycle t + 2, so
 * one bin a cycle needs two requests in flight: the parser offers request n + 2 in the cycle that shows answer n.
 *
 *   cycle     0     1     2     3
 *   request   n     n+1   n+2   n+3     n + 2 is formed from answer n, for both values of bin n + 1
 *   answer                n     n+1
 *
 * `request_ready`, `answer_valid` and the answer's data depend on registers alone, so a parser may make any of its
 * outputs a function of them.
 *
 * With `latency=1` the answer comes straight from the arithmetic in cycle t + 1, late in that cycle, and one request in
 * flight is enough. `request_ready` then depends on `answer_ready`.
 */
import { contextCount } from '../../../model/cabac/context-tables.js';
import type { Standard } from '../../../model/settings.js';
import {
  between,
  enumeration,
  field,
  flag,
  lanes,
  uint,
  upTo,
  type Field,
  type Signal,
  type SignalsOf,
} from '../../hdl/index.js';
import { sliceFields, type SliceFields } from '../slice-fields.js';

/** What one alternative asks for. */
export const BinKind = enumeration('kind', {
  CONTEXT: 'One bin with a context',
  BYPASS: 'A group of bypass bins',
  TERMINATE: 'A terminate bin',
  SKIP: 'No bin: answers 0, and keeps the last bin',
  UNARY: 'Bypass bins up to the first 0, or up to the count',
});

/** A substream is INIT or RESTORE, START, any number of DECODE, and FINISH. Only DECODE and RAW are answered. */
export const DECODER_COMMANDS = {
  DECODE: 'Decode the alternative that the last bin picks',
  INIT: 'Initialise every context',
  START: 'Start the arithmetic; also after a terminate bin of 1',
  FINISH: 'Drop the rest of the substream, and clear the error',
  RAW: 'Give the next byte as it stands (PCM), before a start',
  SAVE: 'Copy every context, for wavefronts',
  RESTORE: 'Copy every context back',
};
export const DecoderCommand = enumeration('command', DECODER_COMMANDS);

type Scalar = ReturnType<typeof field>;
type Pair = Field & { count: number };

export type AlternativeFields = Record<'kind' | 'context' | 'count', Pair>;
export type RequestFields = { command: Scalar } & AlternativeFields & SliceFields;
export type AnswerFields = Record<'value' | 'error', Scalar>;
export type ByteFields = Record<'data' | 'last', Scalar>;

export type Alternatives = SignalsOf<AlternativeFields>;
export type Request = SignalsOf<RequestFields>;
export type Answer = SignalsOf<AnswerFields> & { readonly branch?: Signal };

/** The settings that shape a request. */
export interface RequestFormat {
  readonly standard: Standard;
  readonly bypassBins: number;
  readonly unaryBins?: number;
}

/** The part of a request that a parser drives. */
export function alternativeFields({ standard, bypassBins, unaryBins = 1 }: RequestFormat): AlternativeFields {
  return {
    kind: lanes(2, BinKind.through(unaryBins > 1 ? 'UNARY' : 'SKIP'), 'If the last bin was 0, and if 1'),
    context: lanes(2, upTo(contextCount(standard) - 1), 'Context index, for each context alternative'),
    count: lanes(2, between(1, Math.max(bypassBins, unaryBins)), 'Number of bins, for each bypass alternative'),
  };
}

export function requestFields(format: RequestFormat, wavefront: boolean): RequestFields {
  return {
    command: field(DecoderCommand.through(wavefront ? 'RESTORE' : 'RAW'), 'What to do'),
    ...alternativeFields(format),
    ...sliceFields(format.standard),
  };
}

export const answerFields: AnswerFields = {
  value: field(uint(8), 'The bins as a number, the last in bit 0; or a raw byte'),
  error: field(flag, 'The data is truncated or illegal; stays set until finish'),
};

/** With unary requests a parser's way never depends on a bypass group, whose division is the last to settle. */
export const answerFieldsFor = ({ unaryBins = 1 }: RequestFormat): AnswerFields => ({
  ...answerFields,
  ...(unaryBins > 1 && { branch: field(flag, 'A context bin, or the last bin of a unary run; otherwise 0') }),
});

export const byteFields: ByteFields = {
  data: field(uint(8), 'One byte, with emulation prevention removed'),
  last: field(flag, "The substream's last byte"),
};
