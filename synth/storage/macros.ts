// The macro that stands for each RAM of a design, and the Liberty cells by which OpenSTA times them.
import type { RamInfo } from '../../rtl-gen/hdl/index.js';
import type { Cell, Pin } from '../liberty/cell.js';
import type { Liberty } from '../liberty/library.js';
import { scalar } from '../liberty/tables.js';
import { writeLiberty } from '../liberty/write.js';
import { fanOutOfFour, modelMacro, type Macro, type RamGates } from './model.js';
import { fitMacros, readUserMacros } from './user-macros.js';

export interface RamOptions {
  /** Replaces parts of the model of a macro's area. */
  readonly ramGates?: Partial<RamGates>;
  /** For `asic`: every RAM's access and setup times, in nanoseconds. With either, `periodNs` includes the RAMs. */
  readonly ramAccess?: number;
  readonly ramSetup?: number;
  /** For `asic`: the picojoules that reading or writing one bit takes. */
  readonly ramEnergy?: number;
  /** For `asic`: Liberty files of RAM macros, in place of the model. With them, `periodNs` includes the RAMs. */
  readonly ramLiberty?: string | readonly string[];
}

export type PlacedMacro = Macro & { readonly ram: RamInfo };

/** A RAM module's ports. */
export const RAM_PINS = {
  clock: 'clk_i',
  writeEnable: 'write_enable_i',
  writeAddress: 'write_address_i',
  writeData: 'write_data_i',
  readEnable: 'read_enable_i',
  readAddress: 'read_address_i',
  readData: 'read_data_o',
};

export const statesRamTiming = ({ ramAccess, ramSetup, ramLiberty = [] }: RamOptions): boolean =>
  ramAccess !== undefined || ramSetup !== undefined || ramLiberty.length > 0;

/** A flag counts before the user's macros, and those before the model. */
export async function chooseMacros(
  rams: readonly RamInfo[],
  liberty: Liberty,
  { ramGates, ramAccess, ramSetup, ramEnergy, ramLiberty = [] }: RamOptions,
): Promise<PlacedMacro[]> {
  const own = await readUserMacros([ramLiberty].flat(), fanOutOfFour(liberty));
  return rams.map((ram) => ({
    ...modelMacro(ram, liberty, ramGates),
    ...(own.length > 0 && fitMacros(ram, own)),
    ...(ramAccess !== undefined && { accessNs: ramAccess, readsOnFall: false }),
    ...(ramSetup !== undefined && { setupNs: ramSetup }),
    ...(ramEnergy !== undefined && { accessPj: ramEnergy * ram.width }),
    ram,
  }));
}

function cellOf({ ram, area, accessNs, setupNs, readsOnFall, pinPf }: PlacedMacro, slewNs: number): Cell {
  const from = RAM_PINS.clock;
  const setup = {
    from,
    type: 'setup_rising',
    tables: { rise_constraint: scalar(setupNs), fall_constraint: scalar(setupNs) },
  };
  const delay = scalar(accessNs);
  const slew = scalar(slewNs);
  const access = {
    from,
    type: readsOnFall ? 'falling_edge' : 'rising_edge',
    tables: { cell_rise: delay, cell_fall: delay, rise_transition: slew, fall_transition: slew },
  };
  const bus = (bits: number): number | undefined => (bits > 1 ? bits : undefined);
  const input = (name: string, bits = 1): Pin => ({
    name,
    direction: 'input',
    width: bus(bits),
    loads: { capacitance: pinPf },
    arcs: name === from ? [] : [setup],
    energies: [],
  });
  const addressBits = Math.ceil(Math.log2(ram.depth));
  const { clock, writeEnable, writeAddress, writeData, readEnable, readAddress, readData } = RAM_PINS;
  return {
    name: ram.module,
    area: area || 0,
    inputs: [
      ...[clock, writeEnable, readEnable].map((name) => input(name)),
      ...[writeAddress, readAddress].map((name) => input(name, addressBits)),
      input(writeData, ram.width),
    ],
    outputs: [{ name: readData, direction: 'output', width: bus(ram.width), loads: {}, arcs: [access], energies: [] }],
    leakage: [],
  };
}

/** A library with a cell for each macro, named after its RAM module. */
export function macroLibrary(macros: readonly PlacedMacro[], liberty: Liberty): string {
  const { slewNs } = fanOutOfFour(liberty);
  return writeLiberty(
    'rams',
    macros.map((macro) => cellOf(macro, slewNs)),
    liberty.conditions,
  );
}
