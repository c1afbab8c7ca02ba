import type { Namespace } from '../names.js';
import type { Net, Symbolic, Table } from '../operations.js';
import { sint, uint, widthOf, type Range } from '../range.js';
import type { Signal } from '../signal.js';
import { vectorType, type Named } from './syntax.js';
import { select, type Text } from './text.js';

export type DeclaredConstant = Symbolic & Named;
export type DeclaredTable = Table & Named & { readonly index: Range };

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
  ) {}

  declare(named: Named): void {
    this.unread.set(named, (1n << BigInt(widthOf(named.range))) - 1n);
  }

  read(named: Named, low = 0, width = widthOf(named.range)): Text {
    const mask = this.unread.get(named);
    if (mask) this.unread.set(named, mask & ~(((1n << BigInt(width)) - 1n) << BigInt(low)));
    return select(named, low, width);
  }

  /** A wire that the generator did not name. `takeWires` gives its line. */
  addWire(stem: string, range: Range, value: Text): Named {
    const wire = { name: this.names.derive(stem), range };
    this.declare(wire);
    this.pendingWires.push(`wire ${vectorType(range)}${wire.name} = ${value.code};`);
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
    const key = `${symbol.name} ${symbol.value}`;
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
}
