import { readLogic, type Logic } from './logic.js';
import { attribute, child, children, numericAttribute, toNumber, type Statement } from './syntax.js';
import { CHECK_TABLES, DELAY_TABLES, isTimed, readArcs, type Arc, type Scope } from './timing.js';
import { convert } from './units.js';

export interface Pin {
  readonly name: string;
  readonly direction: string;
  /** Picofarads, by attribute. */
  readonly loads: Readonly<Record<string, number>>;
  readonly logic?: Logic;
  readonly arcs: readonly Arc[];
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
  const pins = children(group, 'pin').flatMap((pin) =>
    pin.values.map((name) => ({
      name,
      direction: attribute(pin, 'direction') ?? '',
      loads: readLoads(pin, scope),
      logic: readLogic(pin, 'function'),
      arcs: readArcs(pin, scope),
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
  if (![name, ...known, ...outputs.map((pin) => pin.name)].every((word) => /^[A-Za-z_]\w*$/.test(word)))
    return 'a name that is no identifier';
  if (!functions.every((logic) => logic?.inputs.every((input) => known.includes(input)))) return 'no function';
  if (!(area > 0)) return 'no area';
  if (inputs.some(({ loads }) => loads.capacitance === undefined)) return 'no pin capacitance';
  return isFullyTimed(cell) ? undefined : 'no timing tables';
}
