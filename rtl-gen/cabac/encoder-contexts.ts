import type { EncoderSettings } from '../../model/cabac/encoder-settings.js';
import { times } from '../../support/arrays.js';
import {
  all,
  any,
  concat,
  flag,
  Module,
  oneHot,
  Pipeline,
  priority,
  registerSlice,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
  type Wire,
} from '../hdl/index.js';
import { expandCommands, splitClashes, sweepLength, type AddressedItem } from './encoder-issue.js';
import { symbolFields, type SymbolItem } from './encoder-range.js';
import { bankCount, createStore, type Store, type Write } from './encoder-store.js';
import { binFields, EncoderCommand, LaneKind, type BinItem } from './encoder-streams.js';
import { clipQp, initValueOf, PROBABILITY_LOGIC, shiftIdxOf } from './probability.js';

export type ContextsIo = { bins: Source<BinItem>; symbols: Sink<SymbolItem> };

type Pipe = Pipeline<AddressedItem>;

/** The items, cut so that the store can serve each in one cycle. */
function issue(m: Module, bins: Source<BinItem>, store: Store, settings: EncoderSettings): Source<AddressedItem> {
  const items = expandCommands(m, bins, settings).map((item) => ({
    ...item,
    address: item.context.map((context, lane) => m.wire(`address_${lane}`, store.addressOf(context))),
  }));
  if (!store.clash) return items;
  return splitClashes(m, settings.pipeline === 'deep' ? registerSlice(m, 'queued', items) : items, store.clash);
}

/** The value of the write to `address`, if there is one, as an arm of `priority`. */
function forwarded(m: Module, name: string, writes: readonly Write[], address: Signal): [Signal, Signal] {
  const hits = writes.map((write, lane) => m.wire(`${name}_${lane}`, write.enable.and(write.address.eq(address))));
  return [any(...hits), writes.length === 1 ? writes[0].state : oneHot(hits.map((hit, i) => [hit, writes[i].state]))];
}

/** The copy for wavefronts: a memory for each lane, which sweeps walk through. */
function wavefrontCopy(
  m: Module,
  pipe: Pipe,
  group: Signal,
  settings: EncoderSettings,
): { read(): Signal[]; write(states: readonly Signal[]): void } {
  const { state } = PROBABILITY_LOGIC[settings.standard];
  const memories = times(settings.binsPerCycle, (lane) =>
    m.memory(`copy_${lane}`, sweepLength(settings), state, settings.store),
  );
  const during = (command: number): Signal => all(pipe.advance, pipe.valid, pipe.data.command.eq(command));
  return {
    read: (): Signal[] =>
      memories.map((memory, lane) =>
        memory.readRegistered(`copied_${lane}`, during(EncoderCommand.restore), pipe.tap(group)),
      ),
    write: (states: readonly Signal[]): void =>
      memories.forEach((memory, lane) =>
        memory.write(during(EncoderCommand.save), pipe.tap(group), pipe.tap(states[lane])),
      ),
  };
}

export const contextsLatency = (settings: EncoderSettings): number =>
  settings.pipeline === 'deep' ? 3 + Number(bankCount(settings) > 1) : 1;

export function generateContexts(settings: EncoderSettings): Circuit<ContextsIo> {
  const { standard, binsPerCycle } = settings;
  const logic = PROBABILITY_LOGIC[standard];
  const deep = settings.pipeline === 'deep';
  const m = new Module('cabac_encoder_contexts', 'Looks up and updates the context of every lane.');
  const bins = m.inputStream('bins', 'Bins and commands', binFields(settings));
  const symbols = m.outputStream('symbols', 'Bins with their probabilities', symbolFields(settings));
  const store = createStore(m, settings, logic.state);
  const pipe = new Pipeline(m, issue(m, bins, store, settings), {
    cuts: deep ? ['gather', 'update', 'output'] : ['gather'],
  });
  const { command, sliceQp, initType, kind, context, address, value, count } = pipe.data;
  const each = (name: string, make: (lane: number) => Signal): Signal[] =>
    times(binsPerCycle, (lane) => m.wire(`${name}_${lane}`, make(lane)));

  m.comment('Read the states, and the tables');
  const uses = each('uses_context', (lane) => kind[lane].eq(LaneKind.context));
  const stored = store.read(
    pipe.advance,
    uses.map((enable, lane) => ({ enable: pipe.tap(enable), address: pipe.tap(address[lane]) })),
  );
  const laneBits = Math.log2(binsPerCycle);
  const group = m.wire('group', context[0].shr(laneBits));
  const copy = settings.wavefront ? wavefrontCopy(m, pipe, group, settings) : undefined;
  const copied = copy?.read();
  const initValues = each('init_value', (lane) =>
    initValueOf(standard, concat([group, group.width], [lane, laneBits]).narrow(context[0].range), initType),
  );
  const qp = m.wire('qp', clipQp(standard, sliceQp));

  pipe.stage('gather', 'take the newest copy of each state');
  const writing = times(binsPerCycle, (lane): Write & Record<keyof Write, Wire> => ({
    enable: m.forward(`write_${lane}`, flag),
    address: m.forward(`write_address_${lane}`, address[lane].range),
    state: m.forward(`write_state_${lane}`, logic.state),
  }));
  const written = writing.map((write, lane) => ({
    enable: m.delay(`written_${lane}`, write.enable, { enable: pipe.advance, reset: 0 }),
    address: m.delay(`written_address_${lane}`, write.address, { enable: pipe.advance }),
    state: m.delay(`written_state_${lane}`, write.state, { enable: pipe.advance }),
  }));
  const gathered = each('gathered', (lane) => {
    const initial = logic.initial(logic.preState(m, `init_${lane}`, pipe.bring(initValues[lane]), qp));
    return priority(
      [
        [command.eq(EncoderCommand.init), initial],
        ...(copied ? [[command.eq(EncoderCommand.restore), copied[lane]] as const] : []),
        ...(deep ? [forwarded(m, `lane_${lane}_in_write`, writing, address[lane])] : []),
        forwarded(m, `lane_${lane}_in_written`, written, address[lane]),
      ],
      stored[lane],
    );
  });
  const shiftIdx = each('shift_idx', (lane) => shiftIdxOf(standard, context[lane]));
  const repeats = times(binsPerCycle, (lane) =>
    times(lane, (earlier) =>
      m.wire(`lane_${lane}_repeats_${earlier}`, all(uses[lane], uses[earlier], address[lane].eq(address[earlier]))),
    ),
  );

  pipe.stage('update', 'update; a lane that repeats a context starts from the latest result');
  const codes = m.wire('codes_bins', command.eq(EncoderCommand.code));
  const updated: Signal[] = [];
  const states = times(binsPerCycle, (lane) => {
    const earlier = updated.map((result, from) => [repeats[lane][from], result] as const);
    const state = m.wire(`state_${lane}`, priority(earlier.reverse(), pipe.bring(gathered[lane])));
    const next = logic.updated(m, `update_${lane}`, state, value[lane].bit(0), shiftIdx[lane]);
    updated.push(m.wire(`updated_${lane}`, next));
    return state;
  });
  writing.forEach((write, lane) => {
    const superseded = any(...repeats.slice(lane + 1).map((row) => pipe.bring(row[lane])));
    write.enable.drive(all(pipe.valid, pipe.bring(uses[lane]), superseded.not()));
    write.address.drive(pipe.tap(address[lane]));
    write.state.drive(codes.mux(updated[lane], gathered[lane]));
  });
  store.write(pipe.advance, writing);
  copy?.write(gathered);
  const estimates = states.map((state, lane) => logic.estimate(m, `estimate_${lane}`, state));
  const results = {
    kind: each('symbol_kind', (lane) => codes.mux(kind[lane], LaneKind.empty)),
    isLps: each('is_lps', (lane) => {
      const bin = value[lane].bit(0);
      const own = uses[lane].mux(bin.xor(estimates[lane].mps), bin.and(kind[lane].eq(LaneKind.terminate)));
      return codes.and(own);
    }),
    level: estimates.map(({ level }) => level),
  };

  pipe.stage('output');
  symbols.connect(pipe.finish({ ...results, value, count }));
  return m.finish({ bins, symbols }, contextsLatency(settings));
}
