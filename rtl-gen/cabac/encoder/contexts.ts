import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { times } from '../../../support/arrays.js';
import {
  all,
  any,
  flag,
  Module,
  oneHot,
  Pipeline,
  priority,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
  type Wire,
} from '../../hdl/index.js';
import { issueItems, issueLatency, type AddressedItem } from './issue.js';
import { symbolFields, type SymbolItem } from './links.js';
import { createStore, type Store, type Write } from './store.js';
import { binFields, EncoderCommand, LaneKind, type BinItem } from './streams.js';
import { SweepStates } from './sweep.js';
import { hasFastUpdate, prepareUpdate } from './update.js';
import { PROBABILITY_LOGIC } from '../probability.js';

export type ContextsIo = { bins: Source<BinItem>; symbols: Sink<SymbolItem> };

const cutsOf = ({ optimise }: EncoderSettings): string[] => (optimise === 'speed' ? ['gather', 'update'] : ['gather']);

export const contextsLatency = (settings: EncoderSettings): number => issueLatency(settings) + cutsOf(settings).length;

/** The stages that an item passes, one method each. */
class ContextStages {
  readonly pipe: Pipeline<AddressedItem>;
  private readonly store: Store;
  private readonly uses: Signal[];
  /** What the update stage is about to write. */
  private readonly writing: Record<keyof Write, Wire>[];
  /** What goes into the store at the next edge. */
  private storing: readonly Write[];

  constructor(
    private readonly m: Module,
    bins: Source<BinItem>,
    private readonly settings: EncoderSettings,
  ) {
    const { state } = PROBABILITY_LOGIC[settings.standard];
    this.store = createStore(m, settings, state);
    this.pipe = new Pipeline(m, issueItems(m, bins, this.store, settings), { cuts: cutsOf(settings) });
    const { kind, address } = this.pipe.data;
    m.comment('Read the store');
    this.uses = this.each('uses_context', (lane) => kind[lane].eq(LaneKind.CONTEXT));
    this.writing = address.map(({ range }, lane) => ({
      enable: m.forward(`write_${lane}`, flag),
      address: m.forward(`write_address_${lane}`, range),
      state: m.forward(`write_state_${lane}`, state),
    }));
    this.storing = this.writing;
  }

  read(): Signal[] {
    const { pipe } = this;
    const reads = this.uses.map((uses, lane) => ({
      enable: pipe.tap(uses),
      address: pipe.tap(pipe.data.address[lane]),
    }));
    return this.store.read(pipe.advance, reads);
  }

  /** The read came too early for the items ahead, so their writes are forwarded. */
  gather(stored: readonly Signal[], sweep: SweepStates): Signal[] {
    const { m, pipe } = this;
    const enable = pipe.advance;
    const later = (name: string, writes: readonly Write[]): Write[] =>
      writes.map((write, lane) => ({
        enable: m.delay(`${name}_${lane}`, write.enable, { enable, reset: 0 }),
        address: m.delay(`${name}_address_${lane}`, write.address, { enable }),
        state: m.delay(`${name}_state_${lane}`, write.state, { enable }),
      }));
    // After a long chain of updates, the way into the store takes a cycle of its own.
    const waiting = hasFastUpdate(this.settings) && later('waiting', this.writing);
    if (waiting) this.storing = waiting;
    const ahead = Object.entries({
      ...(cutsOf(this.settings).includes('update') && { write: this.writing }),
      ...(waiting && { waiting }),
      written: later('written', this.storing),
    });
    return this.each('gathered', (lane) => {
      const forwarded = ahead.map(([name, writes]) => this.match(`lane_${lane}_hits_${name}`, writes, lane));
      return priority([...sweep.replacements(lane), ...forwarded], stored[lane]);
    });
  }

  /** For each lane, which of the lanes before it have the same context. */
  findRepeats(): Signal[][] {
    const { address } = this.pipe.data;
    const same = (a: number, b: number): Signal => all(this.uses[a], this.uses[b], address[a].eq(address[b]));
    return address.map((_, lane) =>
      times(lane, (from) => this.m.wire(`lane_${lane}_repeats_${from}`, same(lane, from))),
    );
  }

  /** Of lanes with the same context, only the last writes. */
  write(states: readonly Signal[], repeats: readonly Signal[][]): void {
    const { pipe } = this;
    this.m.comment('Write back');
    this.writing.forEach((write, lane) => {
      const superseded = any(...repeats.slice(lane + 1).map((row) => pipe.tap(row[lane])));
      write.enable.drive(all(pipe.valid, pipe.tap(this.uses[lane]), superseded.not()));
      write.address.drive(pipe.tap(pipe.data.address[lane]));
      write.state.drive(states[lane]);
    });
    this.store.write(pipe.advance, this.storing);
  }

  /** What the range needs of each lane. A sweep leaves as empty lanes. */
  describe(states: readonly Signal[], codes: Signal): SymbolItem {
    const { m, settings } = this;
    const { kind, value, count } = this.pipe.data;
    m.comment('What each context said before its update');
    const estimates = states.map((state, lane) =>
      PROBABILITY_LOGIC[settings.standard].estimate(m, `lane_${lane}`, state),
    );
    const isLps = (lane: number): Signal => {
      const bin = value[lane].bit(0);
      return this.uses[lane].mux(bin.xor(estimates[lane].mps), bin.and(kind[lane].eq(LaneKind.TERMINATE)));
    };
    return {
      kind: this.each('coded_kind', (lane) => codes.mux(kind[lane], LaneKind.EMPTY)),
      isLps: this.each('is_lps', (lane) => codes.and(isLps(lane))),
      level: estimates.map(({ level }) => level),
      value,
      count,
    };
  }

  /** The state among `writes` that is for a lane's context, as an arm of `priority`. */
  private match(name: string, writes: readonly Write[], lane: number): [Signal, Signal] {
    const wanted = this.pipe.data.address[lane];
    const hits = this.each(name, (from) => writes[from].enable.and(writes[from].address.eq(wanted)));
    return [
      any(...hits),
      hits.length === 1 ? writes[0].state : oneHot(hits.map((hit, from) => [hit, writes[from].state])),
    ];
  }

  private each(name: string, make: (lane: number) => Signal): Signal[] {
    return times(this.settings.binsPerCycle, (lane) => this.m.wire(`${name}_${lane}`, make(lane)));
  }
}

export function generateContexts(settings: EncoderSettings): Circuit<ContextsIo> {
  const m = new Module('cabac_contexts', 'Looks up and updates the context of every lane.');
  const bins = m.inputStream('bins', 'Bins and commands', binFields(settings));
  const symbols = m.outputStream('symbols', 'Bins with their probabilities', symbolFields(settings));
  const stages = new ContextStages(m, bins, settings);
  const { pipe } = stages;
  const { command, context, value } = pipe.data;
  const stored = stages.read();
  const sweep = new SweepStates(m, pipe, settings);

  pipe.stage('gather', 'take the newest copy of each state');
  const gathered = stages.gather(stored, sweep);
  const repeats = stages.findRepeats();
  const updates = context.map((own, lane) => prepareUpdate(m, `update_${lane}`, own, settings));

  pipe.stage('update', 'update; a lane that repeats a context starts from the latest result for it');
  const states: Signal[] = [];
  const updated: Signal[] = [];
  updates.forEach((update, lane) => {
    const earlier = updated.map((result, from) => [repeats[lane][from], result] as const).reverse();
    states.push(m.wire(`state_${lane}`, priority(earlier, pipe.bring(gathered[lane]))));
    updated.push(m.wire(`updated_${lane}`, update(states[lane], value[lane].bit(0))));
  });
  const codes = m.wire('codes_bins', command.eq(EncoderCommand.CODE));
  stages.write(
    updated.map((state, lane) => codes.mux(state, gathered[lane])),
    repeats,
  );
  sweep.save(gathered);
  symbols.connect(pipe.finish(stages.describe(states, codes)));
  return m.finish({ bins, symbols }, contextsLatency(settings));
}
