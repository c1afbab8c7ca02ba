// What a RAM macro costs when the user has none. The area and the power are fitted to the two-port macros of IHP's open
// SG13G2 process, and stated in that process's NAND2, so that they carry over to another library.
import type { RamInfo } from '../../rtl-gen/hdl/index.js';
import { total } from '../../support/arrays.js';
import { threeDigits } from '../../support/tables.js';
import type { Cell } from '../liberty/cell.js';
import type { Liberty } from '../liberty/library.js';
import { lookUp, type Operating } from '../liberty/tables.js';

/** The gates of a macro: once, for each bit of its width, for each word, and for each bit that it holds. */
export const RAM_GATES = { macro: 970, column: 132, word: 5.8, bit: 0.79 };
export type RamGates = typeof RAM_GATES;

/** Access and setup, in delays of an inverter that drives four others. */
const FO4_DELAYS = { access: 16, setup: 4 };
/** Reading or writing one bit takes as much as charging so many NAND2 inputs, and so many more for each word. */
const ACCESS_LOADS = { bit: 155, word: 0.28 };
/** A bit leaks this share of what a NAND2 does. */
const BIT_LEAKAGE = 0.24;

export type Shape = Pick<RamInfo, 'depth' | 'width'>;

/** One RAM of a design, in the library's units. */
export interface Macro {
  readonly name: string;
  readonly area: number;
  readonly accessNs: number;
  readonly setupNs: number;
  /** Its access time counts from the clock's falling edge. */
  readonly readsOnFall?: boolean;
  readonly pinPf: number;
  /** For one read or one write. */
  readonly accessPj: number;
  readonly leakageNw: number;
}

export function modelGates({ depth, width }: Shape, changes: Partial<RamGates> = {}): number {
  const { macro, column, word, bit } = { ...RAM_GATES, ...changes };
  return macro + column * width + word * depth + bit * width * depth;
}

export const meanInputLoad = ({ inputs }: Cell): number =>
  total(inputs.map(({ loads }) => loads.capacitance)) / inputs.length;

/** The smallest inverter in a chain in which each drives four. */
export function fanOutOfFour({ inverter }: Liberty): Operating & { delayNs: number } {
  const tables = inverter.outputs[0].arcs.flatMap((arc) => Object.entries(arc.tables));
  const at = { slewNs: 0, loadPf: 4 * meanInputLoad(inverter) };
  const mean = (kind: RegExp): number => {
    const values = tables.flatMap(([name, table]) => (kind.test(name) ? lookUp(table, at) : []));
    return total(values) / values.length;
  };
  for (let stage = 0; stage < 4; stage++) at.slewNs = mean(/_transition$/);
  return { ...at, delayNs: mean(/^cell_/) };
}

/** Without a NAND2 there is no gate to price it in, and its area is NaN. */
export function modelMacro(shape: Shape, liberty: Liberty, gates?: Partial<RamGates>): Macro {
  const { depth, width } = shape;
  const { nand2, inverter, conditions } = liberty;
  const { delayNs } = fanOutOfFour(liberty);
  const unit = nand2 ?? inverter;
  const chargePj = meanInputLoad(unit) * (conditions.nom_voltage ?? 0) ** 2;
  return {
    name: 'model',
    area: modelGates(shape, gates) * (nand2?.area ?? NaN),
    accessNs: threeDigits(FO4_DELAYS.access * delayNs),
    setupNs: threeDigits(FO4_DELAYS.setup * delayNs),
    pinPf: meanInputLoad(inverter),
    accessPj: width * (ACCESS_LOADS.bit + ACCESS_LOADS.word * depth) * chargePj,
    leakageNw: depth * width * BIT_LEAKAGE * (unit.leakage.at(-1)?.nW ?? 0),
  };
}
