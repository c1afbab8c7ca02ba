import { InputError } from '../../support/errors.js';
import { readLogic, type Logic } from './logic.js';
import { readEnergies, readLeakage, type Energy, type Leakage } from './power.js';
import { attribute, child, children, numericAttribute, toNumber, type Statement } from './syntax.js';
import type { Scope } from './tables.js';
import { CHECK_TABLES, DELAY_TABLES, isTimed, readArcs, type Arc } from './timing.js';
import { convert } from './units.js';

export interface Pin {
  readonly name: string;
  readonly direction: string;
  /** Only a RAM has buses. */
  readonly width?: number;
  /** Picofarads, by attribute. */
  readonly loads: Readonly<Record<string, number>>;
  readonly logic?: Logic;
  readonly arcs: readonly Arc[];
  readonly energies: readonly Energy[];
}

export interface Storage {
  /** The names of the stored bit and of its inverse. */
  readonly state: readonly string[];
  /** By attribute: `clocked_on`, `next_state`, and perhaps `clear` and `preset`. */
  readonly controls: Readonly<Record<string, Logic | undefined>>;
}

/** A gate or a flip-flop. */
export interface Cell {
  readonly name: string;
  readonly area: number;
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
  readonly storage?: Storage;
  readonly leakage: readonly Leakage[];
  /** What is wrong with its power data. It still serves for area and timing. */
  readonly powerFault?: string;
}

const LOADS = ['capacitance', 'rise_capacitance', 'fall_capacitance'];
const CONTROLS = ['clocked_on', 'next_state', 'clear', 'preset'];

function readLoads(pin: Statement, { units, defaultInputLoad }: Scope): Record<string, number> {
  const [both, rise, fall] = LOADS.map((name) => numericAttribute(pin, name));
  const unstated = attribute(pin, 'direction') === 'input' ? defaultInputLoad : undefined;
  const loads: Record<string, number> = {};
  for (const [index, load] of [both ?? rise ?? fall ?? unstated, rise, fall].entries())
    if (load !== undefined) loads[LOADS[index]] = convert(load, units.pF);
  for (const name of LOADS.slice(1)) {
    // OpenSTA takes the top of a range for the slowest path.
    const range = child(pin, `${name}_range`);
    if (range) loads[name] = convert(toNumber(range.values.at(-1) ?? '', range), units.pF);
  }
  return loads;
}

export function readCell(group: Statement, scope: Scope): Cell {
  let powerFault: string | undefined;
  const power = <T>(read: () => T[]): T[] => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      powerFault ??= error.message;
      return [];
    }
  };
  const leakage = power(() => readLeakage(group, scope));
  const pins = children(group, 'pin').flatMap((pin) =>
    pin.values.map((name) => ({
      name,
      direction: attribute(pin, 'direction') ?? '',
      loads: readLoads(pin, scope),
      logic: readLogic(pin, 'function'),
      arcs: readArcs(pin, scope),
      energies: power(() => readEnergies(pin, scope)),
    })),
  );
  const ff = child(group, 'ff');
  const storage = ff && {
    state: ff.values,
    controls: Object.fromEntries(CONTROLS.filter((name) => child(ff, name)).map((name) => [name, readLogic(ff, name)])),
  };
  return {
    name: group.values[0],
    area: numericAttribute(group, 'area') ?? 0,
    inputs: pins.filter(({ direction }) => direction === 'input'),
    outputs: pins.filter(({ direction }) => direction === 'output'),
    storage,
    leakage,
    powerFault,
  };
}

function isFullyTimed({ inputs, outputs, storage }: Cell): boolean {
  if (!storage) return inputs.every(({ name }) => isTimed(outputs[0].arcs, name, /^combinational/, DELAY_TABLES));
  const clock = storage.controls.clocked_on?.inputs[0] ?? '';
  const data = inputs.filter(({ name }) => storage.controls.next_state?.inputs.includes(name));
  return (
    outputs.every(({ arcs }) => isTimed(arcs, clock, /_edge$/, DELAY_TABLES)) &&
    data.every(({ arcs }) => isTimed(arcs, clock, /^setup/, CHECK_TABLES))
  );
}

/** Why a cell cannot be mapped to, or would pass for smaller or faster than it is. */
export function shortcoming(cell: Cell): string | undefined {
  const { name, area, inputs, outputs, storage } = cell;
  const known = [...inputs.map((pin) => pin.name), ...(storage?.state ?? [])];
  const functions = [...outputs.map(({ logic }) => logic), ...Object.values(storage?.controls ?? {})];
  if (inputs.length === 0 || outputs.length === 0) return 'no input or no output';
  if (!storage && outputs.length > 1) return 'several outputs';
  // A multiplexer before a plain flip-flop is no larger, and ABC then sees the enable's load and delay.
  if ((storage?.controls.next_state?.inputs.length ?? 0) > 1) return 'enable or scan flip-flop';
  if (![name, ...known, ...outputs.map((pin) => pin.name)].every((word) => /^[A-Za-z_]\w*$/.test(word)))
    return 'a name that is no identifier';
  if (!functions.every((logic) => logic?.inputs.every((input) => known.includes(input)))) return 'no function';
  if (!(area > 0)) return 'no area';
  if (inputs.some(({ loads }) => loads.capacitance === undefined)) return 'no pin capacitance';
  return isFullyTimed(cell) ? undefined : 'no timing tables';
}
