// The RAM macros in a user's Liberty files.
import { total } from '../../support/arrays.js';
import { InputError, within } from '../../support/errors.js';
import { threeDigits } from '../../support/tables.js';
import { readText } from '../../support/text.js';
import { listSome } from '../../support/wording.js';
import { LIBERTY_LIMIT_MIB, scopeOf } from '../liberty/library.js';
import { readEnergies, readLeakage } from '../liberty/power.js';
import { attribute, child, children, numericAttribute, parseLiberty, type Statement } from '../liberty/syntax.js';
import { lookUp, type Operating, type Scope } from '../liberty/tables.js';
import { readArcs, type Arc } from '../liberty/timing.js';
import type { Macro, Shape } from './model.js';

/** Power is left out where the file has none. */
export type UserMacro = Shape & Omit<Macro, 'accessPj' | 'leakageNw'> & Partial<Macro>;

const ADDRESS_NAME = /ad(d)?r|^a[ab]?$/i;

/** A bus, and the pins inside it, which may have its timing. */
const withPins = (port: Statement): Statement[] => [port, ...children(port, 'pin')];

function busWidth(bus: Statement, holders: readonly Statement[]): number {
  const types = holders.flatMap((holder) => children(holder, 'type'));
  const type = types.find(({ values }) => values[0] === attribute(bus, 'bus_type'));
  return (type && numericAttribute(type, 'bit_width')) ?? 0;
}

/** Liberty gives only the address's bits, so a depth that is no power of two shows in the name alone: "ram_384x32". */
function depthOf(name: string, addressBits: number, width: number): number {
  const sizes = /(\d+)x(\d+)/i.exec(name)?.slice(1).map(Number) ?? [];
  const named = sizes.includes(width) ? sizes[1 - sizes.indexOf(width)] : 0;
  return Math.ceil(Math.log2(named)) === addressBits ? named : 2 ** addressBits;
}

function worst(arcs: readonly Arc[], table: RegExp, at: Operating): number {
  const tables = arcs.flatMap((arc) => Object.entries(arc.tables).filter(([name]) => table.test(name)));
  return threeDigits(Math.max(...tables.map(([, values]) => lookUp(values, at))));
}

/** The macro, or why the cell is none that a block can use. */
function readMacro(cell: Statement, library: Statement, scope: Scope, at: Operating): UserMacro | string {
  const [name] = cell.values;
  const buses = children(cell, 'bus');
  const ports = [...buses, ...children(cell, 'pin')];
  const facing = (direction: string): Statement[] => ports.filter((port) => attribute(port, 'direction') === direction);
  const widest = (some: readonly Statement[]): number =>
    Math.max(0, ...some.map((bus) => busWidth(bus, [cell, library])));
  const accesses = buses.flatMap((bus) => [...children(bus, 'memory_read'), ...children(bus, 'memory_write')]);
  const addresses = buses.filter(
    ({ values }) =>
      ADDRESS_NAME.test(values[0]) || accesses.some((access) => attribute(access, 'address') === values[0]),
  );
  const memory = child(cell, 'memory');
  const width = (memory && numericAttribute(memory, 'word_width')) ?? widest(facing('output'));
  const addressBits = (memory && numericAttribute(memory, 'address_width')) ?? widest(addresses);
  if (!(width > 0 && addressBits > 0)) return 'is no RAM';
  // A test port has an address of its own, and is no second port.
  if (addresses.filter(({ values }) => !/bist|^t/i.test(values[0])).length < 2) return 'has one port';
  const area = numericAttribute(cell, 'area') ?? 0;
  if (!(area > 0)) return 'has no area';

  const arcsOf = (direction: string, type: RegExp): Arc[] =>
    facing(direction)
      .flatMap(withPins)
      .flatMap((pin) => readArcs(pin, scope))
      .filter((arc) => type.test(arc.type));
  const reads = arcsOf('output', /_edge$/);
  const accessNs = worst(reads, /^cell_/, { ...at, slewNs: 0 });
  const setupNs = worst(arcsOf('input', /^setup/), /_constraint$/, at);
  if (!Number.isFinite(accessNs + setupNs)) return 'has no access time or no setup time';

  const isClock = ({ values }: Statement): boolean => reads.some(({ from }) => from === values[0]);
  const idealClock = { slewNs: 0, loadPf: 0 };
  const energies = ports.filter(isClock).flatMap((pin) => readEnergies(pin, scope));
  const loads = buses.map((bus) => (numericAttribute(bus, 'capacitance') ?? 0) * scope.units.pF);
  const perAccess = energies.map(({ rise, fall }) => total([rise, fall].map((table) => lookUp(table, idealClock))));
  return {
    name,
    depth: depthOf(name, addressBits, width),
    width,
    area,
    accessNs,
    setupNs,
    readsOnFall: reads.some(({ type }) => type === 'falling_edge'),
    pinPf: Math.max(...loads),
    ...(perAccess.length > 0 && { accessPj: Math.max(...perAccess) }),
    ...readLeakage(cell, scope)
      .slice(-1)
      .map(({ nW }) => ({ leakageNw: nW }))[0],
  };
}

/** Their tables are read at `at`. Each file must have a macro with a port for reading and another for writing. */
export async function readUserMacros(paths: readonly string[], at: Operating): Promise<UserMacro[]> {
  const macros: UserMacro[] = [];
  for (const path of paths) {
    const text = await readText(path, LIBERTY_LIMIT_MIB);
    const cells = within(path, () =>
      parseLiberty(text).flatMap((library) => {
        const scope = scopeOf(library);
        return children(library, 'cell').map((cell) => ({ cell, read: readMacro(cell, library, scope, at) }));
      }),
    );
    const usable = cells.flatMap(({ read }) => (typeof read === 'string' ? [] : read));
    if (usable.length === 0) {
      const reasons = listSome(cells.map(({ cell, read }) => `${cell.values[0]} ${read as string}`));
      throw new InputError(
        `${path}: --ram-liberty needs a RAM macro with two ports, one to read and one to write: ${reasons || 'it has no cell'}`,
      );
    }
    macros.push(...usable);
  }
  return macros;
}

/** Macros of one kind side by side, of the least area that holds the RAM. */
export function fitMacros(ram: Shape & { module: string }, macros: readonly UserMacro[]): UserMacro {
  const choices = macros
    .filter(({ depth }) => depth >= ram.depth)
    .map((macro) => ({ macro, count: Math.ceil(ram.width / macro.width) }))
    .sort((a, b) => a.count * a.macro.area - b.count * b.macro.area || a.macro.name.localeCompare(b.macro.name));
  if (choices.length === 0) {
    const deepest = Math.max(...macros.map(({ depth }) => depth));
    throw new InputError(
      `--ram-liberty: ${ram.module} has ${ram.depth} words of ${ram.width} bits, but the deepest macro has ${deepest} words`,
    );
  }
  const [{ macro, count }] = choices;
  const { name, area, pinPf, accessPj, leakageNw } = macro;
  return {
    ...macro,
    name: count > 1 ? `${count} x ${name}` : name,
    area: count * area,
    // They share the address.
    pinPf: count * pinPf,
    ...(accessPj !== undefined && { accessPj: count * accessPj }),
    ...(leakageNw !== undefined && { leakageNw: count * leakageNw }),
  };
}
