// The standards' binarisations, as statements. An element's variable gives its name to the states and the contexts.
import { times } from '../../../support/arrays.js';
import {
  concat,
  constant,
  lookup,
  minimum,
  toSignal,
  upTo,
  widthOf,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { contextBase, type Element } from '../context-constants.js';
import { BinKind, type RequestFormat } from '../decoder/streams.js';
import type { Namer } from './evaluate.js';
import { nameOf } from './flow-graph.js';
import type { Question } from './link.js';
import { assign, leave, loop, set, when, type State, type Statement, type Variable } from './statements.js';

/** The answer to the state's request. */
export interface Answer {
  /** Of a context bin or a single bypass bin: the statements that follow may go by it. */
  readonly bin: Signal;
  /** Any other bins, which they may only assign. */
  readonly value: Signal;
}

export interface Naming {
  /** Of the state, if not the variable's. */
  readonly name?: string;
  /** The element whose contexts it uses, if not its own. */
  readonly contexts?: Element;
}

/** Where an Exp-Golomb code is gathered. */
export interface CodeVariables {
  /** The bins of the suffix that are still to come. */
  readonly length: Variable;
  /** The value, plus 2^k. */
  readonly biased: Variable;
}

/** For a bin of a truncated unary code. */
export const BYPASS = 'bypass';
export type BinCoding = Value | typeof BYPASS;

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'];

export class Binarisations {
  readonly bin: Signal;
  private readonly unaryBins: number;

  constructor(
    private readonly format: RequestFormat,
    readonly answer: Answer,
    private readonly name: Namer,
  ) {
    this.bin = answer.bin;
    this.unaryBins = format.unaryBins ?? 1;
  }

  /** One bin, which the statements after it find in `bin`. */
  read(name: string, coding: BinCoding, contexts: string = name, doc: string = name): State {
    const question = coding === BYPASS ? this.unary(1) : this.context(contexts as Element, coding);
    return { kind: 'state', name, doc, question, branches: true };
  }

  /** A flag, with its ctxInc. */
  flag(variable: Variable, coding: BinCoding = 0, { name = nameOf(variable), contexts }: Naming = {}): State {
    return { ...this.read(name, coding, contexts), into: variable };
  }

  terminate(variable: Variable, name: string = nameOf(variable)): Statement {
    const question = { kind: BinKind.TERMINATE, context: constant(0) };
    return [{ kind: 'state', name, doc: name, question }, set(variable, this.answer.value.bit(0))];
  }

  /** So many bypass bins, in as few groups as the decoder allows. */
  fixedLength(variable: Variable, bits: number, name: string = nameOf(variable)): Statement {
    const { bypassBins } = this.format;
    const groups = Math.ceil(bits / bypassBins);
    return times(groups, (group) => {
      const before = group * bypassBins;
      const count = Math.min(bypassBins, bits - before);
      const own = groups === 1 ? name : `${name}_${group}`;
      const doc = groups === 1 ? name : `${name}, its ${ORDINALS[group]} group of bins`;
      return [
        this.bypass(own, doc, count),
        set(variable, concat([variable.low(before), before], [this.answer.value.low(count), count])),
      ];
    });
  }

  /** Ones up to a zero, or up to `max`. The variable must be 0. The last of `codings` serves all later bins. */
  truncatedUnary(variable: Variable, max: Value, codings: readonly BinCoding[], naming: Naming = {}): Statement {
    const { name = nameOf(variable), contexts = name } = naming;
    const limit = toSignal(max);
    const from = (ones: number): Statement => {
      const left = Number(limit.range.max) - ones;
      if (left <= 0) return [];
      const isRest = ones >= codings.length - 1 && ones > 0;
      const own = ones === 0 ? name : `${name}_${isRest ? 'rest' : ones}`;
      const doc = `${name}, ${isRest && left > 1 ? `from its ${ORDINALS[ones]} bin on` : `its ${ORDINALS[ones]} bin`}`;
      const coding = codings[Math.min(ones, codings.length - 1)];
      const read = this.read(own, coding, contexts, doc);
      if (coding === BYPASS && ones >= codings.length - 1 && left > 1 && left <= this.unaryBins)
        return when(limit.gt(ones), this.unaryRun(own, ones === 0 ? name : doc, variable, limit, ones));
      if (!isRest || left === 1)
        return when(limit.gt(ones), [read, when(this.bin, [set(variable, ones + 1), from(ones + 1)])]);
      const more = variable.add(1).narrow(variable.range);
      const round = [read, when(this.bin.not(), leave(own)), set(variable, more), when(variable.eq(limit), leave(own))];
      return when(limit.gt(ones), loop(own, round));
    };
    return from(0);
  }

  /** One of `count` values. Only a constant count may be over 7. The last two bins decide, so they come alone. */
  truncatedBinary(variable: Variable, count: Value, name: string = nameOf(variable)): Statement {
    const values = toSignal(count);
    const shorts = times(Number(values.range.max) + 1, (own) => 2 ** widthOf(upTo(own)) - own);
    const doc = 'How many values have the shorter code';
    const short = this.name(
      `${name}_short_codes`,
      lookup('short_codes', shorts, values, { doc: `${doc}, by their count` }),
      doc,
    );
    const longer = (): Signal => variable.shl(1).or(this.bin);
    const read = (own: string, doc: string, value: Signal): Statement => [
      this.read(`${name}_${own}`, BYPASS, '', `${name}, ${doc}`),
      set(variable, value.narrow(variable.range)),
    ];
    const opening =
      values.constant === undefined
        ? [set(variable, 0), when(values.ge(4), read('first', 'its first bin of two or three', this.bin))]
        : this.fixedLength(variable, widthOf(values.range) - 2, name);
    const rest = [
      read('last_short', 'the last bin of a short code', longer()),
      when(variable.ge(short), read('last_long', 'the further bin of a long code', longer().sub(short))),
    ];
    return [opening, when(values.ge(2), rest)];
  }

  /** EGk. A prefix ends after `longest` ones, and `atLongest` follows then, before the suffix. */
  expGolomb(name: string, order: number, longest: number, code: CodeVariables, atLongest: Statement): Statement {
    const { length, biased } = code;
    const prefix = `${name}_prefix`;
    return [
      set(length, order),
      loop(
        prefix,
        this.read(prefix, BYPASS, '', `${name}, a bin of its prefix`),
        set(biased, 1),
        when(this.bin.not(), leave(prefix)),
        when(length.eq(order + longest - 1), [atLongest, leave(prefix)]),
        set(length, length.add(1).narrow(length.range)),
      ),
      when(order > 0 ? 1 : length.ne(0), this.field(`${name}_suffix`, `${name}, its suffix`, length, biased)),
    ];
  }

  /** As many bypass bins as `length` says, at least one. They are shifted into the variable. */
  field(name: string, doc: string, length: Variable, variable: Variable): Statement {
    const { bypassBins } = this.format;
    const count = (): Signal => minimum(length, bypassBins);
    const longer = variable.shl(count()).or(this.answer.value.low(bypassBins)).low(variable.width);
    return loop(
      name,
      this.bypass(name, doc, count()),
      set(variable, longer.narrow(variable.range)),
      when(length.le(bypassBins), leave(name)),
      assign([length, length.sub(bypassBins).narrow(length.range)]),
    );
  }

  bypass(name: string, doc: string, count: Value): State {
    const question = { kind: BinKind.BYPASS, context: constant(0), count: toSignal(count) };
    return { kind: 'state', name, doc, question };
  }

  context(element: Element, increment: Value): Question {
    return { kind: BinKind.CONTEXT, context: contextBase(this.format.standard, element).add(increment) };
  }

  /** A decoder that has unary requests gives the last bin of those early, and not that of a group. */
  private unary(count: Value): Question {
    return { kind: this.unaryBins > 1 ? BinKind.UNARY : BinKind.BYPASS, context: constant(0), count: toSignal(count) };
  }

  /** The rest of a unary code in one request. Its answer has the ones before its last bin. */
  private unaryRun(name: string, doc: string, variable: Variable, limit: Signal, ones: number): Statement {
    const most = Number(limit.range.max) - ones;
    const question = this.unary(limit.sub(ones).narrow(upTo(most)));
    const earlier = this.answer.value.shr(1).low(widthOf(upTo(most - 1)));
    return [
      { kind: 'state', name, doc, question, branches: true },
      set(variable, this.bin.mux(limit, earlier.add(ones)).narrow(variable.range)),
    ];
  }
}
