import type { Namespace } from '../names.js';
import type { Loop, Net, Symbolic, Table } from '../operations.js';
import { sint, uint, widthOf, type Range } from '../range.js';
import type { Signal } from '../signal.js';
import { ownPlace } from './places.js';
import { vectorType, type Named } from './syntax.js';
import { select, selectElement, selectLane, type Place, type Text } from './text.js';

export type DeclaredConstant = Symbolic & Named;
export type DeclaredTable = Table & Named & { readonly index: Range };

const ones = (width: number): bigint => (1n << BigInt(width)) - 1n;
const loopOf = (named: Named): Loop => (named as Net).loop as Loop;

/** How a loop's net is declared if it is needed outside its block: as an array, or as one word with a lane for each pass. */
export type Layouts = ReadonlyMap<Named, 'array' | 'packed'>;

/** The names that one module's Verilog uses, and what it still has to declare for them. */
export class Scope {
  readonly constants = new Map<string, DeclaredConstant>();
  readonly tables = new Map<string, DeclaredTable>();
  /** For each declared name, a mask of the bits that nothing has read yet. */
  readonly unread = new Map<Named, bigint>();
  private pendingWires: string[] = [];

  constructor(
    private readonly names: Namespace,
    /** The net that stands for one which is only another name for it. */
    readonly resolve: (net: Net) => Net = (net) => net,
    readonly layouts: Layouts = new Map(),
  ) {}

  /** A packed net of a loop as the word that it is, and any other name as itself. */
  wordOf(named: Named): Named {
    if (this.layouts.get(named) !== 'packed') return named;
    return { name: named.name, range: uint(loopOf(named).count * widthOf(named.range)) };
  }

  declare(named: Named): void {
    // Linters do not follow the bits of an array.
    if (this.layouts.get(named) !== 'array') this.unread.set(named, ones(widthOf(this.wordOf(named).range)));
  }

  derive(stem: string): string {
    return this.names.derive(stem);
  }

  /** All of a net, for a port of an instance outside any loop. */
  readWhole(net: Net): string {
    this.markRead(net, 0, widthOf(this.wordOf(net).range));
    return net.name;
  }

  /** A net as the target of an assignment, in the present pass of its loop. */
  written(net: Net): string {
    return this.layouts.has(net) ? this.inPass(net, ownPlace(loopOf(net)), 0, widthOf(net.range)).code : net.name;
  }

  readElement(net: Named, place: Place, low: number, width: number): Text {
    for (const pass of place.values) this.markRead(net, pass * widthOf(net.range) + low, width);
    return this.inPass(net, place, low, width);
  }

  readLane(word: Named, stride: number, place: Place, low: number, width: number): Text {
    if (stride === 1 && place.values.length === 1) return this.read(word, place.values[0], 1);
    for (const lane of place.values) this.markRead(word, lane * stride + low, width);
    return selectLane(word.name, stride, place, low, width);
  }

  read(named: Named, low = 0, width = widthOf(named.range)): Text {
    if (this.layouts.has(named)) return this.readElement(named, ownPlace(loopOf(named)), low, width);
    this.markRead(named, low, width);
    return select(named, low, width);
  }

  /** A wire that the generator did not name. `takeWires` gives its line. */
  addWire(stem: string, range: Range, value: Text): Named {
    return this.addDriven(stem, range, (name) => [`wire ${vectorType(range)}${name} = ${value.code};`]);
  }

  /** The same, with any lines to declare and drive it. */
  addDriven(stem: string, range: Range, linesFor: (name: string) => string[]): Named {
    const wire = { name: this.names.derive(stem), range };
    this.declare(wire);
    this.pendingWires.push(...linesFor(wire.name));
    return wire;
  }

  /** The wires added since the last call, which have to come before the code that was written meanwhile. */
  takeWires(): string[] {
    const lines = this.pendingWires;
    this.pendingWires = [];
    return lines;
  }

  /** A `localparam` is as wide as its first use, so that this needs no padding. */
  constant(symbol: Symbolic, width: number): Named {
    const key = `${symbol.name} ${symbol.value} ${symbol.isOneHot ? symbol.family : ''}`;
    const declared = this.constants.get(key) ?? {
      ...symbol,
      name: this.names.derive(symbol.name),
      range: (symbol.value < 0n ? sint : uint)(width),
    };
    this.constants.set(key, declared);
    return declared;
  }

  table(table: Table, { range, operands: [index] }: Signal): Named {
    const key = table.entries.join();
    const declared = this.tables.get(key) ?? {
      ...table,
      name: this.names.derive(table.name),
      range,
      index: index.range,
    };
    this.tables.set(key, declared);
    return declared;
  }

  private inPass(net: Named, place: Place, low: number, width: number): Text {
    if (this.layouts.get(net) === 'packed') return selectLane(net.name, widthOf(net.range), place, low, width);
    const isStoredWord = (net as Net).kind === 'register' && width === widthOf(net.range);
    return { ...selectElement(net, place, low, width), isStoredWord };
  }

  private markRead(named: Named, low: number, width: number): void {
    const mask = this.unread.get(named);
    if (mask) this.unread.set(named, mask & ~(ones(width) << BigInt(low)));
  }
}
