import { contextCount } from '../../../model/cabac/context-tables.js';
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { times } from '../../../support/arrays.js';
import {
  any,
  at,
  concat,
  field,
  flag,
  lanes,
  mapValues,
  Module,
  oneHot,
  splitWord,
  uint,
  upTo,
} from '../../hdl/index.js';
import type { Circuit, Index, Range, Signal, Wire } from '../../hdl/index.js';

/** Each lane's use of the store, as named signals of the loop over the lanes. */
export type Access = Readonly<Record<'enable' | 'address', Signal>>;
export type Write = Access & { readonly state: Signal };

/** The context states, with a read and a write for each lane in every cycle. */
export interface Store {
  addressOf(context: Signal): Signal;
  /** Whether two addresses cannot be used in one cycle. Absent if any two can. */
  clash?(a: Signal, b: Signal): Signal;
  /**
   * Each lane's state, in the cycle after `advance`. One that is written in this cycle comes out as junk. No two enabled writes share
   * an address.
   */
  access(advance: Signal, reads: Access, writes: Write): Signal;
}

/** The lanes take a state that is being written from the write itself. */
const FORWARDED = { ignoresCollisions: true };

/** So many that the lanes seldom meet in one. */
export const bankCount = ({ store, binsPerCycle }: EncoderSettings): number =>
  store === 'ram' ? binsPerCycle ** 2 : 1;

export const createStore = (m: Module, lane: Index, settings: EncoderSettings, state: Range): Store =>
  (bankCount(settings) === 1 ? portedStore : bankedStore)(m, lane, settings, state);

function portedStore(m: Module, lane: Index, { standard, store }: EncoderSettings, state: Range): Store {
  const inLane = <A extends Access>(access: A, own: number): A =>
    mapValues<string, Signal, Signal>(access, (signal) => lane.each(signal)[own]) as A;
  return {
    addressOf: (context) => context,
    access(advance, reads, writes) {
      const states = m.memory('states', contextCount(standard), state, store, FORWARDED);
      const words = times(lane.count, (own) => {
        const write = inLane(writes, own);
        const read = inLane(reads, own);
        states.write(advance.and(write.enable), write.address, write.state);
        return states.readRegistered(`stored_${own}`, advance.and(read.enable), read.address);
      });
      return at(m.array('stored', words), lane);
    },
  };
}

type BankIo = Record<
  'bank' | 'advance' | 'reads' | 'readAddresses' | 'writes' | 'writeAddresses' | 'states',
  Signal
> & { word: Wire };

function generateBank(count: number, address: Range, rows: number, state: Range): Circuit<BankIo> {
  const m = new Module('cabac_bank', 'One bank of the contexts.');
  m.explain('An address is {row, bank}. The lanes that read this bank agree on the row, and at most one writes it.');
  const bankBits = 2 * Math.log2(count);
  const io = {
    bank: m.input('bank', field(uint(bankBits), "This bank's number, a constant")),
    advance: m.input('advance', field(flag, 'The accesses are made in this cycle')),
    reads: m.input('reads', lanes(count, flag, 'The lane reads a bank')),
    readAddresses: m.input('read_addresses', lanes(count, address, 'Where')),
    writes: m.input('writes', lanes(count, flag, 'The lane writes a bank')),
    writeAddresses: m.input('write_addresses', lanes(count, address, 'Where')),
    states: m.input('states', lanes(count, state, 'What')),
    word: m.output('word', field(state, 'As last read')),
  };
  const lane = m.loop('lane', count);
  const route = (name: string, enables: Signal, word: Signal): { hits: Signal[]; row: Signal } => {
    const addresses = splitWord(word, count, address);
    const hits = lane.each(
      m.wire(`${name}_hits`, enables.bit(lane).and(at(addresses, lane).low(bankBits).eq(io.bank))),
    );
    const row = oneHot(addresses.map((own, index) => [hits[index], own.shr(bankBits).narrow(upTo(rows - 1))]));
    return { hits, row: m.wire(`${name}_row`, row) };
  };
  const read = route('read', io.reads, io.readAddresses);
  const write = route('write', io.writes, io.writeAddresses);
  const written = m.wire(
    'written',
    oneHot(splitWord(io.states, count, state).map((own, index) => [write.hits[index], own])),
  );
  const memory = m.memory('states', rows, state, 'ram', FORWARDED);
  memory.write(io.advance.and(any(...write.hits)), write.row, written);
  io.word.drive(memory.readRegistered('word', io.advance.and(any(...read.hits)), read.row));
  return m.finish(io, 1);
}

function bankedStore(m: Module, lane: Index, settings: EncoderSettings, state: Range): Store {
  const banks = bankCount(settings);
  const bankBits = Math.log2(banks);
  const rows = Math.ceil(contextCount(settings.standard) / banks);
  const bankOf = (address: Signal): Signal => address.low(bankBits);
  const rowOf = (address: Signal): Signal => address.shr(bankBits).narrow(upTo(rows - 1));
  const inBanks = m.part(
    'banks',
    'The contexts, in banks of RAM.',
    'Every bank sees the accesses of all lanes, and serves those that name it. Each lane then takes the word of the bank that it read.',
  );
  return {
    // Each row is rotated by its number, since the contexts of one VVC coefficient lie multiples of 32 apart.
    addressOf: (context) =>
      concat([rowOf(context), context.width - bankBits], [bankOf(context.add(rowOf(context))), bankBits]),
    clash: (a, b) =>
      bankOf(a)
        .eq(bankOf(b))
        .and(rowOf(a).ne(rowOf(b))),
    access: (advance, reads, writes) =>
      inBanks(() => {
        const given = {
          reads: reads.enable,
          readAddresses: reads.address,
          writes: writes.enable,
          writeAddresses: writes.address,
          states: writes.state,
        };
        const inputs = mapValues(given, (signal, key) => m.word(`all_${key}`, lane.each(signal)));
        const unit = generateBank(lane.count, uint(reads.address.width), rows, state);
        const words = times(banks, (bank) => m.call(`bank_${bank}`, unit, { ...inputs, advance, bank }).word);
        const bank = m.delay('read_bank', bankOf(reads.address), { enable: advance.and(reads.enable) });
        return m.select('stored', bank, words, [], 'The state that the lane has read');
      }),
  };
}
