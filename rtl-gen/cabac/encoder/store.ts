import { contextCount } from '../../../model/cabac/context-tables.js';
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { times } from '../../../support/arrays.js';
import { any, concat, oneHot, upTo, type Memory, type Module, type Range, type Signal } from '../../hdl/index.js';

/** One lane's use of the store. */
export interface Access {
  readonly enable: Signal;
  readonly address: Signal;
}

export interface Write extends Access {
  readonly state: Signal;
}

/** The context states, with a read and a write for each lane in every cycle. */
export interface Store {
  addressOf(context: Signal): Signal;
  /** Whether two addresses cannot be used in one cycle. Absent if any two can. */
  clash?(a: Signal, b: Signal): Signal;
  /** The states, in the cycle after `advance`. One that is written in this cycle comes out as junk. */
  read(advance: Signal, reads: readonly Access[]): Signal[];
  /** No two enabled writes share an address. */
  write(advance: Signal, writes: readonly Write[]): void;
}

/** The lanes take a state that is being written from the write itself. */
const FORWARDED = { ignoresCollisions: true };

/** So many that the lanes seldom meet in one. */
export const bankCount = ({ store, binsPerCycle }: EncoderSettings): number =>
  store === 'ram' ? binsPerCycle ** 2 : 1;

export function createStore(m: Module, settings: EncoderSettings, state: Range): Store {
  const contexts = contextCount(settings.standard);
  const banks = bankCount(settings);
  if (banks === 1) return portedStore(m.memory('states', contexts, state, settings.store, FORWARDED));
  const rows = Math.ceil(contexts / banks);
  return bankedStore(
    m,
    times(banks, (bank) => m.memory(`bank_${bank}`, rows, state, 'ram', FORWARDED)),
    upTo(rows - 1),
  );
}

function portedStore(states: Memory): Store {
  return {
    addressOf: (context) => context,
    read: (advance, reads) =>
      reads.map(({ enable, address }, lane) => states.readRegistered(`stored_${lane}`, advance.and(enable), address)),
    write(advance, writes) {
      for (const { enable, address, state } of writes) states.write(advance.and(enable), address, state);
    },
  };
}

function bankedStore(m: Module, banks: readonly Memory[], rowRange: Range): Store {
  const bankBits = Math.log2(banks.length);
  const bankOf = (address: Signal): Signal => address.low(bankBits);
  const rowOf = (address: Signal): Signal => address.shr(bankBits).narrow(rowRange);
  /** Which lanes use a bank, and the row that they agree on. */
  const route = (name: string, accesses: readonly Access[], bank: number): { hits: Signal[]; row: Signal } => {
    const hits = accesses.map(({ enable, address }, lane) =>
      m.wire(`bank_${bank}_${name}_${lane}`, enable.and(bankOf(address).eq(bank))),
    );
    const row = oneHot(accesses.map(({ address }, lane) => [hits[lane], rowOf(address)]));
    return { hits, row: m.wire(`bank_${bank}_${name}_row`, row) };
  };
  return {
    // Each row is rotated by its number, since the contexts of one VVC coefficient lie multiples of 32 apart.
    addressOf: (context) =>
      concat([rowOf(context), context.width - bankBits], [bankOf(context.add(rowOf(context))), bankBits]),
    clash: (a, b) =>
      bankOf(a)
        .eq(bankOf(b))
        .and(rowOf(a).ne(rowOf(b))),
    read(advance, reads) {
      const words = banks.map((memory, bank) => {
        const { hits, row } = route('read', reads, bank);
        return memory.readRegistered(`bank_${bank}_word`, advance.and(any(...hits)), row);
      });
      return reads.map(({ address }, lane) =>
        m.select(`stored_${lane}`, m.delay(`read_bank_${lane}`, bankOf(address), { enable: advance }), words),
      );
    },
    write(advance, writes) {
      banks.forEach((memory, bank) => {
        const { hits, row } = route('write', writes, bank);
        memory.write(advance.and(any(...hits)), row, oneHot(writes.map(({ state }, lane) => [hits[lane], state])));
      });
    },
  };
}
