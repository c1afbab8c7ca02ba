import { expectCount, show } from './arguments.js';
import { asLanesOf, wholeOf } from './arrays.js';
import { ElaborationError } from './errors.js';
import type { Net } from './operations.js';
import type { Module } from './module.js';
import { flag } from './range.js';
import { isIndexOnly, netSignal, Signal, type Timeline } from './signal.js';
import { mapSignals, mapWholes, Source, type Signals } from './stream.js';
import type { Delay, Wire } from './targets.js';

/** Where a pipeline may have registers, and how many it gets. */
export interface PipelineOptions {
  /** Goes before the names of the control signals, where a module has several pipelines. */
  readonly name?: string;
  /** The boundaries that may get a register, most useful first. By default every `stage()` gets one. */
  readonly cuts?: readonly string[];
  /** How many of `cuts` get a register. Any more are added at the output. */
  readonly depth?: number;
}

const MAX_DEPTH = 1024;

const stemOf = (name: string): string => name.replace(/_(i|q\d*)$/, '');

/**
 * A datapath that takes one item a cycle and stalls as a whole. It is written as plain formulas with `stage()` calls
 * between them; an operand from an earlier stage is delayed as far as it needs to be. A stage's data is loaded only with an item.
 */
export class Pipeline<D extends Signals> implements Timeline {
  readonly name: string;
  /** The input item. */
  readonly data: D;
  /** High when every stage moves on. */
  readonly advance: Wire;
  /** Whether the stage now being written holds an item. */
  valid: Signal;
  /** The number of registers passed so far. */
  latency = 0;

  /** For each boundary passed, the number of its register, or 0 if it has none. */
  private readonly boundaries: number[] = [];
  /** For each register, what adds a signal to it, and when an item enters it. */
  private readonly registers: { delay: Delay; enable: Signal }[] = [];
  private readonly delayed = new Map<string, Signal>();
  private readonly pendingCuts: Set<string> | undefined;
  private finished = false;

  constructor(
    private readonly m: Module,
    source: Source<D>,
    private readonly options: PipelineOptions = {},
  ) {
    this.name = options.name ? `${options.name}_` : '';
    expectCount(options.depth ?? 0, 'the depth of a pipeline', 0, MAX_DEPTH);
    const repeated = options.cuts?.find((cut, index, cuts) => cuts.indexOf(cut) < index);
    if (repeated !== undefined) throw new ElaborationError(`${m.name}: the cut ${show(repeated)} is listed twice`);
    this.pendingCuts = options.cuts && new Set(options.cuts.slice(0, options.depth));
    this.advance = m.forward(
      `${this.name}advance`,
      flag,
      `Every stage${options.name ? ` of the ${options.name}` : ''} moves on`,
    );
    this.valid = source.valid;
    this.data = mapSignals(source.data, (signal) => this.adopt(signal));
    for (const [key, lanes] of Object.entries(source.data)) {
      const whole = 'length' in lanes && wholeOf(lanes);
      if (whole) asLanesOf({ ...whole, signal: this.adopt(whole.signal) }, this.data[key] as Signal[]);
    }
    source.ready.drive(this.advance);
  }

  get currentStage(): number {
    return this.boundaries.length;
  }

  /** Ends a stage. `title` says what the next one does; `cut` is this boundary's name in the options. */
  stage(cut: string, title?: string): void {
    if (this.finished)
      throw new ElaborationError(`${this.m.name}: stage(${show(cut)}) comes after the pipeline's finish()`);
    if (this.pendingCuts?.delete(cut) ?? true) return this.addRegister(title ?? cut);
    this.boundaries.push(0);
    if (title) this.m.comment(title[0].toUpperCase() + title.slice(1));
  }

  /** Makes a free signal, such as a RAM's output, part of the current stage. */
  adopt(signal: Signal): Signal {
    return this.inStage(signal, this.currentStage);
  }

  /** The signal as the current stage sees it, free of the pipeline: for feedback and forwarding. */
  tap(signal: Signal): Signal {
    const { operation, range, operands } = this.bring(signal);
    return new Signal(operation, range, operands);
  }

  bring(signal: Signal): Signal {
    const { stage, operation } = signal;
    if (stage && stage.timeline !== this) {
      throw new ElaborationError(`crossed pipeline stages: ${signal.label} belongs to another pipeline`);
    }
    if (!stage || stage.index === this.currentStage) return signal;
    if (operation.kind === 'element' || operation.kind === 'lane') {
      const operands = signal.operands.map((operand) => this.bring(this.inStage(operand, stage.index)));
      return this.adopt(new Signal(operation, signal.range, operands));
    }
    if (operation.kind !== 'net') {
      throw new ElaborationError(
        `crossed pipeline stages: ${signal.label} needs a name from wire() to leave its stage`,
      );
    }
    const registers = this.boundaries.slice(stage.index).filter((number) => number > 0);
    return this.adopt(registers.reduce((earlier, number) => this.delay(earlier, number), netSignal(operation.net)));
  }

  /** Ends the pipeline. Results that are still unnamed take their keys as names. */
  finish<R extends Signals>(results: R): Source<R> {
    const [missed] = this.pendingCuts ?? [];
    if (missed) throw new ElaborationError(`${this.m.name}: the pipeline has no boundary '${missed}'`);
    const named = mapWholes(results, (signal, key) => {
      const own = signal.stage ? signal : this.adopt(signal);
      return own.operation.kind === 'net' ? own : this.m.wire(`${this.name}result_${key}`, own);
    });
    while (this.latency < (this.options.depth ?? 0)) this.addRegister('output');
    this.finished = true;
    const data = mapWholes(named, (signal) => this.tap(signal));
    const ready = this.m.forward(`${this.name}result_ready`, flag, 'The last stage may give its item on');
    this.advance.drive(this.latency === 0 ? ready : this.valid.not().or(ready));
    return new Source(this.valid, ready, data);
  }

  /** Constants, and what follows from a loop's index alone, are the same in every stage. */
  private inStage(signal: Signal, index: number): Signal {
    if (signal.constant !== undefined || isIndexOnly(signal)) return signal;
    return new Signal(signal.operation, signal.range, signal.operands, { timeline: this, index });
  }

  private addRegister(title: string): void {
    this.boundaries.push(++this.latency);
    const stage = this.options.name ? `Stage ${this.latency} of the ${this.options.name}` : `Stage ${this.latency}`;
    const delay = this.m.section(`${stage}: ${title}`);
    this.registers.push({ delay, enable: this.advance.and(this.valid) });
    this.valid = delay(`${this.name}valid_q${this.latency}`, this.valid, {
      enable: this.advance,
      reset: 0,
      doc: `Stage ${this.latency} holds an item`,
    });
  }

  private delay(named: Signal, number: number): Signal {
    const { name, sameAs } = (named.operation as { net: Net }).net;
    const key = `${sameAs?.name ?? name} ${number}`;
    const { delay, enable } = this.registers[number - 1];
    const later = this.delayed.get(key) ?? delay(`${stemOf(name)}_q${number}`, named, { enable, isCopy: true });
    this.delayed.set(key, later);
    return later;
  }
}
