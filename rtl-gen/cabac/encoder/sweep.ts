import { contextCount } from '../../../model/cabac/context-tables.js';
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { times } from '../../../support/arrays.js';
import {
  all,
  at,
  concat,
  upTo,
  type Index,
  type Memory,
  type Module,
  type Pipeline,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { EncoderCommand, type BinItem } from './streams.js';
import { clipQp, initValueOf, PROBABILITY_LOGIC } from '../probability.js';

/** A command takes a cycle for each group of `binsPerCycle` contexts. */
export const sweepLength = ({ standard, binsPerCycle }: EncoderSettings): number =>
  Math.ceil(contextCount(standard) / binsPerCycle);

/** The context that a sweep gives to a lane. In the last group it may lie past the end. */
export const sweptContext = (group: Signal, lane: Value, { binsPerCycle }: EncoderSettings): Signal =>
  concat([group, group.width], [lane, Math.log2(binsPerCycle)]);

/** Where the lanes of a sweep get their states from, and put them. It is made in the stage that reads the store. */
export class SweepStates {
  private readonly group: Signal;
  private readonly qp: Signal;
  private readonly initValue: Signal;
  private readonly copies: Memory[];
  private readonly copied?: Signal;

  constructor(
    private readonly m: Module,
    private readonly pipe: Pipeline<BinItem>,
    lane: Index,
    private readonly settings: EncoderSettings,
  ) {
    const { standard, binsPerCycle, wavefront, store } = settings;
    const { context, sliceQp, initType } = pipe.data;
    const groups = sweepLength(settings);
    m.comment('Each lane of a sweep has its own share of the initial values, and of any wavefront copy');
    this.group = m.wire('group', context[0].shr(Math.log2(binsPerCycle)).narrow(upTo(groups - 1)));
    this.qp = m.wire('qp', clipQp(standard, sliceQp));
    this.initValue = m.wire(
      'init_value',
      initValueOf(standard, sweptContext(this.group, lane, settings).narrow(context[0].range), initType),
    );
    this.copies = times(wavefront ? binsPerCycle : 0, (own) =>
      m.memory(`copy_${own}`, groups, PROBABILITY_LOGIC[standard].state, store, { doc: 'For wavefronts' }),
    );
    const copied = this.copies.map((copy, own) =>
      copy.readRegistered(`copied_${own}`, this.during(EncoderCommand.RESTORE), pipe.tap(this.group)),
    );
    if (wavefront) this.copied = at(m.array('copied', copied), lane);
  }

  /** In the next stage: the states that commands put in place of a lane's own, as arms of `priority`. */
  replacements(): [Signal, Signal][] {
    const logic = PROBABILITY_LOGIC[this.settings.standard];
    const { command } = this.pipe.data;
    const preState = logic.preState(this.m, 'init', this.pipe.bring(this.initValue), this.qp);
    const initial = logic.initial(this.m.wire('pre_state', preState, 'preCtxState'));
    const init: [Signal, Signal] = [command.eq(EncoderCommand.INIT), initial];
    return this.copied ? [init, [command.eq(EncoderCommand.RESTORE), this.copied]] : [init];
  }

  save(states: readonly Signal[]): void {
    const { pipe } = this;
    this.copies.forEach((copy, lane) =>
      copy.write(this.during(EncoderCommand.SAVE), pipe.tap(this.group), pipe.tap(states[lane])),
    );
  }

  private during(command: Signal): Signal {
    return all(this.pipe.advance, this.pipe.valid, this.pipe.data.command.eq(command));
  }
}
