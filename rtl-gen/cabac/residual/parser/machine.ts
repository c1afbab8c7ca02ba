/**
 * A state machine that takes a step for each answer of the decoder.
 *
 * The state belongs to the request being decoded. From it the next request is formed for both values of the last bin,
 * and the bin, which comes late in the cycle, picks the next state. A step that needs a cycle to think asks for a SKIP;
 * both of its ways must then be the same, as the decoder goes by the bin before.
 */
import { all, any, between, flag, oneHot, priority, Signal, skidBuffer, toSignal } from '../../../hdl/index.js';
import type { Module, Register, Value, Wire } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import { selectLate } from '../../late-choice.js';
import type { DecoderLink } from '../../parser-grammar.js';

export type Bin = 0 | 1;
/** A value for each way that the last bin can go. */
export type Ways = readonly [if0: Signal, if1: Signal];
/** The same for both, or one for each. */
export type ByBin = Value | Ways | ((bin: Bin) => Value);

const BINS = [0, 1] as const;
const at = (value: ByBin, bin: Bin): Signal =>
  toSignal(typeof value === 'function' ? value(bin) : Array.isArray(value) ? value[bin] : value);

export const ifZero = (when: Signal): Ways => [when, toSignal(0)];
export const ifOne = (when: Signal): Ways => [toSignal(0), when];

/** A point that a step may pass. Its conditions can be read before they are all given. */
export class Junction {
  readonly ways: readonly [Wire, Wire];
  private readonly arrivals: ByBin[] = [];

  constructor(m: Module, name: string) {
    this.ways = [m.forward(`${name}_if_0`, flag), m.forward(`${name}_if_1`, flag)];
  }

  from(...conditions: ByBin[]): void {
    this.arrivals.push(...conditions);
  }

  /** Passing here, and these conditions too. */
  and(...conditions: ByBin[]): Ways {
    const way = (bin: Bin): Signal => all(this.ways[bin], ...conditions.map((own) => at(own, bin)));
    return [way(0), way(1)];
  }

  close(): void {
    for (const bin of BINS) this.ways[bin].drive(any(...this.arrivals.map((own) => at(own, bin))));
  }
}

/** A junction at which the step ends, with a request. */
export class Phase extends Junction {
  readonly now: Register;

  constructor(m: Module, name: string, atReset: boolean) {
    super(m, `enters_${name}`);
    this.now = m.register(`in_${name}`, flag, { reset: Number(atReset) });
  }
}

export class Machine {
  readonly advance: Wire;
  /** The answer. */
  readonly value: Signal;
  readonly bin: Signal;
  readonly error: Signal;
  /** No request is in flight. */
  readonly idle: Phase;

  private readonly heard;
  /** The step is taken with each bin. Only a parser that is built for speed, and so has `branch`, goes by these. */
  private readonly steps: Ways;
  private readonly junctions: Junction[] = [];
  private readonly kinds: [Phase, ByBin][] = [];
  private readonly contexts: [ByBin, ByBin][] = [];
  private readonly counts: [ByBin, ByBin][] = [];
  private readonly holds: Signal[] = [];

  constructor(
    readonly m: Module,
    private readonly link: DecoderLink,
    answerBits: number,
  ) {
    m.comment('The answer. It is taken even while the next request waits, as the decoder may need that first');
    const { answer } = link;
    this.heard = skidBuffer(
      m,
      'heard',
      answer.map(({ value, error }) => ({ value: value.low(answerBits), error })),
    );
    ({ value: this.value, error: this.error } = this.heard.data);
    const isFresh = answer.ready;
    const fresh = answer.data.branch ?? m.wire('answer_bin', answer.data.value.bit(0));
    const spare = m.delay('heard_spare_bin', fresh, { enable: isFresh });
    this.bin = m.wire('bin', isFresh.mux(fresh, spare));
    this.advance = m.forward('advance', flag);
    const byFresh = m.wire('advances_by_fresh', all(this.advance, isFresh, answer.valid));
    const bySpare = m.wire('advances_by_spare', this.advance.and(isFresh.not()));
    const unasked = this.advance.and(this.heard.valid.not());
    this.steps = this.ways('advances', (bin) =>
      any(byFresh.and(fresh.xor(1 - bin)), bySpare.and(spare.xor(1 - bin)), bin ? 0 : unasked),
    );
    this.junctions.push((this.idle = new Phase(m, 'idle', true)));
  }

  junction(name: string): Junction {
    const junction = new Junction(this.m, name);
    this.junctions.push(junction);
    return junction;
  }

  phase(name: string, kind: ByBin = BinKind.CONTEXT): Phase {
    const phase = new Phase(this.m, name, false);
    this.junctions.push(phase);
    this.kinds.push([phase, kind]);
    return phase;
  }

  /** The bins that a request of a bypass kind asks for, where that is not 1. */
  count(when: ByBin, bins: ByBin): void {
    this.counts.push([when, bins]);
  }

  /**
   * If a context bin follows while `when` holds, this is its context. That is known sooner than the phase which follows,
   * and the context has the longest way to go.
   */
  context(when: ByBin, context: ByBin): void {
    this.contexts.push([when, context]);
  }

  /** Delays the step. The condition must clear by itself, and hold only as a state begins. */
  holdWhile(condition: Signal): void {
    this.holds.push(condition);
  }

  /** Names a value for each way. */
  ways(name: string, value: ByBin): Ways {
    return [this.m.wire(`${name}_if_0`, at(value, 0)), this.m.wire(`${name}_if_1`, at(value, 1))];
  }

  /** The value of the one arm that holds, or 0. */
  oneOf(arms: readonly (readonly [when: ByBin, value: ByBin])[]): ByBin {
    return (bin) => oneHot(arms.map(([when, value]) => [at(when, bin), at(value, bin)]));
  }

  /** The value for the bin that came. */
  taken(value: ByBin): Signal {
    return this.bin.mux(at(value, 1), at(value, 0));
  }

  /** With each step, the register takes the value of the first arm that holds, and otherwise keeps its own. */
  update(register: Register, ...arms: (readonly [when: ByBin, value: ByBin])[]): void {
    const isPlain = (part: ByBin): part is Value => part instanceof Signal || typeof part === 'number';
    if (arms.every(([when, value]) => isPlain(when) && isPlain(value)))
      return register.load(...arms.map(([when, value]) => [this.advance.and(when as Value), value as Value] as const));
    const next = (bin: Bin): Signal =>
      priority(
        arms.map(([when, value]) => [at(when, bin), at(value, bin)]),
        register,
      );
    this.step(register, this.ways(register.net.name.replace(/_q$/, ''), next));
  }

  /** For speed the bin meets the register in a single AND-OR. An enable is smaller, above all on an FPGA. */
  private step(register: Register, [if0, if1]: Ways): void {
    if (!this.link.answer.data.branch) return register.load([this.advance, this.taken([if0, if1])]);
    register.drive(
      selectLate([
        [this.steps[0], if0],
        [this.steps[1], if1],
        [this.advance.not(), register],
      ]).narrow(register.range),
    );
  }

  /** The value, a step later. */
  delay(name: string, value: ByBin, reset?: number): Signal {
    return this.m.delay(name, this.taken(value), { enable: this.advance, reset });
  }

  /** `otherwise` is the context where none was given. No step is taken without `room`. */
  finish(otherwise: Signal, room: Signal): void {
    const { m, heard, idle, advance, link } = this;
    m.comment('Where each step leads');
    for (const junction of this.junctions) junction.close();
    for (const phase of this.junctions) if (phase instanceof Phase) this.step(phase.now, phase.ways);

    m.comment('The next request');
    const select = (name: string, arms: readonly [ByBin, ByBin][], fallback: Value): Ways =>
      this.ways(name, (bin) => any(...arms.map(([when]) => at(when, bin))).mux(at(this.oneOf(arms), bin), fallback));
    const entering = (arms: readonly [Phase, ByBin][]): [ByBin, ByBin][] =>
      arms.map(([{ ways }, value]) => [ways, value]);
    const kind = select('kind', entering(this.kinds.filter(([, own]) => own !== BinKind.CONTEXT)), BinKind.CONTEXT);
    const count = select('count', this.counts, 1);
    const context = select('context', this.contexts, otherwise);
    const asked = m.register('asked', flag, { reset: 0 });
    const free = m.wire('free_to_step', any(...this.holds).not());
    const due = m.wire('request_due', all(idle.ways[0].not(), asked.not()));
    link.request.send(due.and(free), {
      kind,
      context,
      count: count.map((own) => own.narrow(between(1, own.range.max))),
    });
    advance.drive(all(idle.now.or(heard.valid), due.not().or(link.request.ready), free, room));
    heard.ready.drive(advance.and(idle.now.not()));
    asked.load([advance, 0], [link.request.fire, 1]);
  }
}
