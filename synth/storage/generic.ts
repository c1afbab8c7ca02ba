// Storage for the `gates` target.
import type { ArrayInfo, Verilog } from '../../rtl-gen/hdl/index.js';
import { total } from '../../support/arrays.js';
import type { Dossier } from '../dossier.js';
import { countGates, mappingSteps, measureGates, type GateFigures } from '../gates.js';
import { readStatistics, runYosys, writeStatistics } from '../yosys.js';
import { describeArray, forChip, type ForChip, type Source, type StorageFigures } from './arrays.js';
import { modelGates, type RamGates } from './model.js';

/** The gates of each array's module, without its macro. */
async function gatesAround({ arrays, files }: ForChip): Promise<number[]> {
  const built = arrays.filter(({ module, ram }) => module !== ram?.module);
  if (built.length === 0) return arrays.map(() => 0);
  const sourceOf = ({ module, ram }: ArrayInfo): Verilog => ({
    top: module,
    files: Object.fromEntries([ram?.module ?? [], module].flat().map((name) => [`${name}.v`, files[`${name}.v`]])),
  });
  const script = built.flatMap((array) => [
    'design -reset',
    ...mappingSteps(sourceOf(array), true),
    writeStatistics(`${array.module}.json`, '-tech cmos'),
  ]);
  const read = await runYosys(script, Object.assign({}, ...built.map((array) => sourceOf(array).files)));
  return arrays.map((array) =>
    built.includes(array) ? countGates(readStatistics(read(`${array.module}.json`))).gates : 0,
  );
}

export type GenericSize = GateFigures & Partial<StorageFigures>;

/** The logic and its storage. Each array is mapped on its own, and a macro is priced by the model. */
export async function measureSize(design: Source, model?: Partial<RamGates>, dossier?: Dossier): Promise<GenericSize> {
  const logic = await measureGates(design, dossier);
  const { gates, ramBits } = logic;
  const chip = forChip(design);
  if (!chip) return ramBits === 0 ? { ...logic, totalGates: gates, storageGates: 0, storage: [] } : logic;
  const around = await gatesAround(chip);
  const storage = chip.arrays.map((array, at) => {
    const each = around[at] + (array.ram ? modelGates(array, model) : 0);
    return { ...describeArray(array), gates: Math.round(array.instances.length * each) };
  });
  const storageGates = total(storage.map((array) => array.gates));
  // In Verilog with RAM modules, the logic already includes all of an array but its macro.
  const isCounted = design.style?.memories === 'modules';
  const counted = isCounted ? total(chip.arrays.map(({ instances }, at) => instances.length * around[at])) : 0;
  return { ...logic, totalGates: gates - counted + storageGates, storageGates, storage };
}
