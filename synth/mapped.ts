// The area and the timing of one mapping of a design.
import type { ArrayInfo } from '../rtl-gen/hdl/index.js';
import { total } from '../support/arrays.js';
import type { Dossier } from './dossier.js';
import type { Liberty } from './liberty/library.js';
import type { Mapping, Recipe } from './mapping.js';
import { mapApart, mapDesign, NETLISTS, STATISTICS, type Plan } from './netlists.js';
import type { Clock, Timed } from './sta.js';
import { describeArray, type ArrayFigures, type StorageFigures } from './storage/arrays.js';
import { macroLibrary, type PlacedMacro } from './storage/macros.js';
import { analyseTiming, hundredths, type Timing } from './timing.js';
import { readSubmodules, type Statistics, type Submodule } from './yosys.js';

/** What one recipe makes of a design. */
export interface MappedFigures extends Partial<Pick<StorageFigures, 'totalGates'>> {
  readonly recipe: string;
  /** In the library's unit, and in NAND2 cells. RAM is left out. */
  readonly area: number;
  readonly gates?: number;
  readonly totalArea?: number;
  /** RAM is timed like ports, unless the options state its timing. */
  readonly periodNs: number;
  readonly periodWithRamNs?: number;
}

/** All that is fixed before a recipe is chosen. */
export interface Setup extends Omit<Mapping, 'recipe'> {
  readonly plan: Plan;
  readonly macros: readonly PlacedMacro[];
  readonly clock: Clock;
  /** Whether `periodNs` includes the RAMs. */
  readonly timesRam: boolean;
}

interface Counted {
  readonly area: number;
  readonly flops: number;
  readonly clockGates?: number;
  /** In the order of the plan's arrays. */
  readonly arrayAreas: readonly number[];
  readonly totalArea?: number;
}

export interface Mapped {
  readonly figures: MappedFigures;
  readonly counted: Counted;
  /** The netlist behind `periodNs`, and the one with all storage. They may be the same. */
  readonly stated: Timed;
  readonly whole: Timed;
  readonly timing: Timing;
  readonly withRam: Awaited<ReturnType<typeof analyseTiming>>;
}

const gatesOf = (area: number, { nand2 }: Liberty): number | undefined =>
  nand2 && Number.isFinite(area) ? Math.round(area / nand2.area) : undefined;

const flopsIn = ({ cells }: Statistics, liberty: Liberty): number =>
  total(liberty.cells.flatMap(({ name, storage }) => (storage ? cells(new RegExp(`^${name}$`)) : [])));

const macroOf = ({ ram }: ArrayInfo, { macros }: Setup): PlacedMacro | undefined =>
  macros.find((macro) => macro.ram.module === ram?.module);

/** The cells of one netlist, by the module that they are in. */
function countCells(statistics: string, setup: Setup): Counted {
  const { plan, liberty, clockGate } = setup;
  const modules = readSubmodules(statistics, plan.top, (own) => ({
    area: own.area,
    flops: flopsIn(own, liberty),
    clockGates: own.cells(new RegExp(`^${clockGate?.name}$`)),
  }));
  const sum = (figure: 'area' | 'flops' | 'clockGates', counts: (module: string) => boolean): number =>
    total(modules.map((one) => (counts(one.module) ? one.instances * one[figure] : 0)));
  const isLogic = (name: string): boolean => !plan.rams.some(({ module }) => module === name);
  const arrayAreas = plan.arrays.map(
    (array) =>
      sum('area', (name) => name === array.module) + array.instances.length * (macroOf(array, setup)?.area ?? 0),
  );
  const totalArea = sum('area', (name) => name === plan.top) + total(arrayAreas);
  return {
    area: Number(sum('area', isLogic).toFixed(6)),
    flops: sum('flops', isLogic),
    clockGates: clockGate && sum('clockGates', () => true),
    arrayAreas,
    totalArea: plan.losesRam || Number.isNaN(totalArea) ? undefined : Number(totalArea.toFixed(6)),
  };
}

export async function mapAndTime(setup: Setup, recipe: Recipe, dossier?: Dossier): Promise<Mapped> {
  const { plan, liberty, macros, clock, timesRam } = setup;
  const read = await mapDesign(plan, { ...setup, recipe }, dossier);
  const cells = { 'cells.lib': liberty.text };
  const timedFrom = (file: string, libraries: Timed['libraries']): Timed => ({
    top: plan.top,
    file,
    netlist: read(file),
    libraries,
    clock,
  });
  const hasRam = plan.rams.length > 0;
  const whole = hasRam
    ? timedFrom(NETLISTS.withRam, { ...cells, ...(macros.length > 0 && { 'rams.lib': macroLibrary(macros, liberty) }) })
    : timedFrom(NETLISTS.withoutRam, cells);
  const stated = hasRam && !timesRam ? timedFrom(NETLISTS.withoutRam, cells) : whole;
  const rams = macros.map(({ ram }) => ram.module);
  const withRam = await analyseTiming(whole, { name: stated === whole ? 'timing' : 'timing-with-ram', rams, dossier });
  const { timing } = stated === whole ? withRam : await analyseTiming(stated, { dossier });
  const counted = countCells(read(STATISTICS), setup);
  const { area, totalArea } = counted;
  const figures: MappedFigures = {
    recipe: recipe.name,
    area,
    gates: gatesOf(area, liberty),
    totalArea,
    totalGates: gatesOf(totalArea ?? NaN, liberty),
    periodNs: timing.periodNs,
    periodWithRamNs: plan.losesRam ? undefined : withRam.timing.periodNs,
  };
  return { figures, counted, timing, withRam, whole, stated };
}

/** What a RAM can afford is for a clock of `clockNs`. */
export function storageFigures(
  setup: Setup,
  { counted: { arrayAreas }, withRam }: Mapped,
  clockNs: number,
): Partial<StorageFigures> {
  const storage = setup.plan.arrays.map((array, at): ArrayFigures => {
    const macro = macroOf(array, setup);
    const size = { ...describeArray(array, macro?.name), gates: gatesOf(arrayAreas[at], setup.liberty) };
    if (!macro) return size;
    const { ram, accessNs, setupNs, readsOnFall } = macro;
    const afterNs = (withRam.fromRamNs.get(ram.module) as number) - accessNs;
    return { ...size, accessNs, setupNs, affordsNs: hundredths((readsOnFall ? clockNs / 2 : clockNs) - afterNs) };
  });
  return setup.plan.losesRam ? {} : { storageGates: gatesOf(total(arrayAreas), setup.liberty), storage };
}

export async function submodulesOf(setup: Setup, recipe: Recipe, dossier: Dossier): Promise<Submodule[]> {
  const { plan, liberty } = setup;
  const statistics = await mapApart(plan, { ...setup, recipe }, dossier);
  return readSubmodules(statistics, plan.top, ({ area }) => ({ area, gates: gatesOf(area, liberty) })).filter(
    (one) => !plan.rams.some(({ module }) => module === one.module),
  );
}
