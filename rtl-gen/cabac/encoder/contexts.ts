import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { times } from '../../../support/arrays.js';
import { all, any, at, delayAll, flag, mapValues, Module, oneHot, Pipeline, priority } from '../../hdl/index.js';
import type { Circuit, Index, Signal, Sink, Source, Wire } from '../../hdl/index.js';
import { PROBABILITY_LOGIC } from '../probability.js';
import { issueItems, issueLatency, type AddressedItem } from './issue.js';
import { symbolFields, type SymbolItem } from './links.js';
import { createStore, type Write } from './store.js';
import { binFields, EncoderCommand, LaneKind, type BinItem } from './streams.js';
import { SweepStates } from './sweep.js';
import { hasFastUpdate, prepareUpdate } from './update.js';

export type ContextsIo = { bins: Source<BinItem>; symbols: Sink<SymbolItem> };

const cutsOf = ({ optimise }: EncoderSettings): string[] => (optimise === 'speed' ? ['gather', 'update'] : ['gather']);

export const contextsLatency = (settings: EncoderSettings): number => issueLatency(settings) + cutsOf(settings).length;

/** The stages that an item passes, one method each. The signals are those of a loop over the lanes. */
class ContextStages {
  readonly pipe: Pipeline<AddressedItem>;
  readonly lane: Index;
  private readonly uses: Signal;
  private readonly address: Signal;
  private readonly stored: Signal;
  /** What the update stage is about to write. */
  private readonly writing: Record<keyof Write, Wire>;
  /** The writes that a read comes too early for, the newest first. */
  private readonly ahead: [name: string, write: Write][];

  constructor(
    private readonly m: Module,
    bins: Source<BinItem>,
    private readonly settings: EncoderSettings,
  ) {
    const { state, layout } = PROBABILITY_LOGIC[settings.standard];
    const lane = (this.lane = m.loop('lane', settings.binsPerCycle));
    const store = createStore(m, lane, settings, state);
    const pipe = (this.pipe = new Pipeline(m, issueItems(m, bins, store, settings), { cuts: cutsOf(settings) }));
    m.comment('The store');
    this.uses = m.wire(
      'uses_context',
      at(pipe.data.kind, lane).eq(LaneKind.CONTEXT),
      'The lane has a context bin, or a share of a sweep',
    );
    this.address = m.wire('lane_address', at(pipe.data.address, lane), "Of the lane's context in the store");
    this.writing = {
      enable: m.forward('write', flag, 'The update stage has a state for the store', lane),
      address: m.forward('write_address', this.address.range, 'Its address', lane),
      state: m.forward('write_state', state, layout, lane),
    };
    const later = (name: string, { enable, address, state }: Write): Write => ({
      enable: m.delay(`${name}_enable`, enable, { enable: pipe.advance, isCopy: true, reset: 0 }),
      ...delayAll(m, name, { address, state }, { enable: pipe.advance.and(enable) }),
    });
    // After a long chain of updates, the way into the store takes a cycle of its own.
    const waiting = hasFastUpdate(settings) ? later('waiting', this.writing) : undefined;
    const storing = waiting ?? this.writing;
    this.ahead = Object.entries({
      ...(cutsOf(settings).includes('update') && { write: this.writing }),
      ...(waiting && { waiting }),
      written: later('written', storing),
    });
    const command = pipe.tap(pipe.data.command);
    const isReplaced = command.eq(EncoderCommand.INIT).or(command.eq(EncoderCommand.RESTORE));
    const reads = m.wire(
      'reads',
      all(pipe.valid, pipe.tap(this.uses), isReplaced.not()),
      'The lane needs its stored state',
    );
    this.stored = store.access(pipe.advance, { enable: reads, address: pipe.tap(this.address) }, storing);
  }

  /** The read came too early for the items ahead, so their writes are forwarded. */
  gather(sweep: SweepStates): Signal {
    const forwarded = this.ahead.map(([name, writes]) => this.match(name, writes));
    return this.m.wire(
      'gathered',
      priority([...sweep.replacements(), ...forwarded], this.stored),
      "The newest state of the lane's context",
    );
  }

  /** For each lane, which of the lanes before it have the same context. */
  findRepeats(): Signal[][] {
    const uses = this.lane.each(this.uses);
    const address = this.lane.each(this.address);
    const same = (a: number, b: number): Signal => all(uses[a], uses[b], address[a].eq(address[b]));
    return address.map((_, lane) =>
      times(lane, (from) => this.m.wire(`lane_${lane}_repeats_${from}`, same(lane, from))),
    );
  }

  /** Of lanes with the same context, only the last writes. */
  write(state: Signal, repeats: readonly Signal[][]): void {
    const { m, pipe, lane, writing } = this;
    m.comment('Write back');
    const superseded = m.array(
      'is_superseded',
      times(lane.count, (own) => any(...repeats.slice(own + 1).map((row) => row[own]))),
    );
    writing.enable.drive(all(pipe.valid, pipe.tap(this.uses), at(superseded, lane).not()));
    writing.address.drive(pipe.tap(this.address));
    writing.state.drive(state);
  }

  /** What the range needs of each lane. A sweep leaves as empty lanes. */
  describe(state: Signal, codes: Signal): SymbolItem {
    const { m, lane, settings } = this;
    const { value, count } = this.pipe.data;
    m.comment('What each context said before its update');
    const { mps, level } = PROBABILITY_LOGIC[settings.standard].estimate(m, 'lane', state);
    const kind = at(this.pipe.data.kind, lane);
    const bin = at(value, lane).bit(0);
    const isLps = this.uses.mux(bin.xor(mps), bin.and(kind.eq(LaneKind.TERMINATE)));
    return {
      kind: lane.each(m.wire('coded_kind', codes.mux(kind, LaneKind.EMPTY))),
      isLps: lane.each(m.wire('is_lps', codes.and(isLps))),
      level: lane.each(level),
      value,
      count,
    };
  }

  /** The state among `writes` that is for a lane's context, as an arm of `priority`. */
  private match(name: string, writes: Write): [Signal, Signal] {
    const { enable, address, state } = mapValues(writes, (signal) => this.lane.each(signal));
    const hits = enable.map((own, from) =>
      this.m.wire(`hits_${name}_${from}`, own.and(address[from].eq(this.address))),
    );
    return [any(...hits), hits.length === 1 ? state[0] : oneHot(hits.map((hit, from) => [hit, state[from]]))];
  }
}

export function generateContexts(settings: EncoderSettings): Circuit<ContextsIo> {
  const m = new Module('cabac_contexts', 'Looks up and updates the context of every lane.');
  m.explain(
    'An item reads the store, takes any newer state from the items ahead of it, and is then updated and written back. A command becomes ' +
      'a sweep: items whose lanes name every context in turn, and which write an initial or a restored state.',
  );
  const bins = m.inputStream('bins', 'Bins and commands', binFields(settings));
  const symbols = m.outputStream('symbols', 'Bins with their probabilities', symbolFields(settings));
  const stages = new ContextStages(m, bins, settings);
  const { pipe, lane } = stages;
  const { command, context, value } = pipe.data;
  const sweep = new SweepStates(m, pipe, lane, settings);

  pipe.stage('gather', 'take the newest copy of each state');
  const gathered = stages.gather(sweep);
  const repeats = stages.findRepeats();
  const update = prepareUpdate(m, lane, at(context, lane), settings);

  pipe.stage('update', 'update; a lane that repeats a context starts from the latest result for it');
  const states: Signal[] = [];
  const updated: Signal[] = [];
  lane.each(pipe.bring(gathered)).forEach((stored, own) => {
    const earlier = updated.map((result, from) => [repeats[own][from], result] as const).reverse();
    states.push(m.wire(`state_${own}`, priority(earlier, stored)));
    updated.push(update(own, states[own], value[own].bit(0)));
  });
  const codes = m.wire('codes_bins', command.eq(EncoderCommand.CODE));
  const before = at(m.array('states_before', states), lane);
  stages.write(codes.mux(at(m.array('states_after', updated), lane), gathered), repeats);
  sweep.save(lane.each(gathered));
  symbols.connect(pipe.finish(stages.describe(before, codes)));
  return m.finish({ bins, symbols }, contextsLatency(settings));
}
