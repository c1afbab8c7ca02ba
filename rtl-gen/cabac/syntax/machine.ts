import {
  all,
  any,
  at,
  between,
  concat,
  flag,
  mapValues,
  oneHot,
  priority,
  StateMachine,
  toSignal,
  uint,
} from '../../hdl/index.js';
import type { Index, Module, Register, Signal, Source, Value, Wire } from '../../hdl/index.js';
import { ask, binAhead, receive, type DecoderLink, type Received } from './link.js';

export type Arm = readonly [when: Value, value: Value];

/** What a parser that is written by hand gives its machine at the end. */
export interface Closing<K extends string> {
  readonly transitions: Readonly<Record<K, Signal>>;
  /** Of the next request. They are called once the next state is known. */
  request(): Record<'kind' | 'count', Signal>;
  /** The context where no other was given. */
  readonly context: Signal;
  /** No step is taken without it. */
  readonly room: Signal;
  /** There is an input to begin. */
  readonly hasWork: Signal;
  /** The steps after the last answer that the parser's delays need. */
  readonly trailingSteps: number;
  /** A step that leads to a state whose request another machine issues. */
  readonly entry?: Arm;
}

/**
 * A state machine that takes a step for each answer, with one request in flight, for a parser that is tuned by hand.
 * A step that needs a cycle to think asks for a SKIP. What follows it must then not depend on `bin`, as the decoder goes by the bin before.
 */
export class Machine<K extends string> {
  readonly advance: Wire;
  /** The last bin of the request in flight, before it is known. */
  readonly bin: Index;
  readonly answer: Received;
  readonly is: Readonly<Record<K | 'IDLE', Signal>>;
  readonly to: Readonly<Record<K | 'IDLE', Signal>>;
  /** For each `bin`: the step leads to this state, or stays in it. */
  readonly enters: Readonly<Record<K | 'IDLE', Wire>>;

  private readonly states: StateMachine<K | 'IDLE'>;
  private readonly answers: Source<Received>;
  private readonly contexts: Arm[] = [];
  private readonly holds: Signal[] = [];

  constructor(
    readonly m: Module,
    private readonly link: DecoderLink,
    meanings: Readonly<Record<K, string>>,
    answerBits: number,
    hasBin?: Signal,
  ) {
    m.explain(
      'The state belongs to the request that is being decoded. From it the next request is formed in loops over both values ' +
        'of that bin. The bin itself comes late in the cycle, and only picks one of the two next states.',
    );
    this.bin = binAhead(m);
    this.answers = receive(m, link.answer, answerBits, hasBin);
    this.answer = this.answers.data;
    this.advance = m.forward('advance', flag, 'A step is taken');
    m.comment('The state');
    const states = { IDLE: 'No request is in flight', ...meanings } as Record<K | 'IDLE', string>;
    this.states = new StateMachine(m, 'parse_state', states);
    ({ is: this.is, to: this.to } = this.states);
    this.enters = mapValues(states, (_, key) =>
      m.forward(`enters_${key.toLowerCase()}`, flag, `The next state is ${key}`, this.bin),
    );
  }

  /**
   * If a context bin follows while an arm holds, that gives its context. This is known sooner than the next state,
   * and the context has the longest way to go.
   */
  context(name: string, ...arms: Arm[]): void {
    const applies = this.m.wire(
      `has_${name}_context`,
      any(...arms.map(([when]) => when)),
      `A context bin that follows has ${name}_context`,
    );
    const context = arms.length === 1 ? arms[0][1] : oneHot(arms);
    this.contexts.push([applies, this.m.wire(`${name}_context`, context, 'For the next request')]);
  }

  /** Delays the step. The condition must clear by itself, and hold only as a state begins. */
  holdWhile(condition: Signal): void {
    this.holds.push(condition);
  }

  /** The value for the bin that came. If it depends on that and has no name, it is called `<name>_d`. */
  taken(name: string, value: Value): Signal {
    const signal = toSignal(value);
    if (!signal.loop) return signal;
    return at(
      this.bin.each(signal.operation.kind === 'net' ? signal : this.m.wire(`${name}_d`, signal)),
      this.answer.bin,
    );
  }

  /** With each step, the register takes the value of the first arm that holds, and otherwise keeps its own. */
  update(register: Register, ...arms: Arm[]): void {
    if (arms.flat().some((part) => toSignal(part).loop)) {
      register.load([this.advance, this.taken(register.net.name.replace(/_q$/, ''), priority(arms, register))]);
    } else {
      register.load(...arms.map(([when, value]) => [this.advance.and(when), value] as const));
    }
  }

  /** The value, a step later. */
  delay(name: string, value: Value, options: { reset?: number; doc?: string } = {}): Signal {
    return this.m.delay(name, this.taken(name, value), { enable: this.advance, ...options });
  }

  /** It gives whether a step that issues no request could be taken. */
  finish({ transitions, request, context, room, hasWork, trailingSteps, entry }: Closing<K | 'IDLE'>): Signal {
    const { m, answers, advance, link, states, enters, contexts } = this;
    const next = states.next('next_state', transitions);
    this.update(states.state, ...(entry ? [entry] : []), [1, next]);

    m.comment('The next request');
    for (const key of Object.keys(enters) as K[]) enters[key].drive(states.among(next, key));
    const { kind, count } = request();
    const question = {
      kind: m.wire('next_kind', kind),
      context: m.wire('next_context', any(...contexts.map(([when]) => when)).mux(oneHot(contexts), context)),
      count: m.wire('next_count', count.narrow(between(1, count.range.max))),
    };
    const asked = m.register('asked', flag, { reset: 0, doc: 'The next request has left, and the step is still due' });
    const free = m.wire('free_to_step', any(...this.holds).not());
    const due = m.wire('request_due', all(at(this.bin.each(enters.IDLE), 0).not(), asked.not()));
    ask(m, link.request, due.and(free), question);
    const trail = m.register('trail', uint(trailingSteps), {
      reset: 0,
      doc: 'A bit for each of the latest steps that had an answer',
    });
    this.update(trail, [1, concat([trail.low(trailingSteps - 1), trailingSteps - 1], this.is.IDLE.not())]);
    const isNeeded = m.wire(
      'steps_without_answer',
      this.is.IDLE.and(hasWork.or(trail.ne(0))),
      'Otherwise the parser rests',
    );
    advance.drive(all(isNeeded.or(answers.valid), due.not().or(link.request.ready), free, room));
    answers.ready.drive(advance.and(this.is.IDLE.not()));
    asked.load([advance, 0], [link.request.fire, 1]);
    return all(this.is.IDLE.or(answers.valid), free, room);
  }
}

/** A machine as the parts of its parser use it. They may know only some of its states. */
export type Stepper<K extends string> = Omit<Machine<K>, 'finish'>;
