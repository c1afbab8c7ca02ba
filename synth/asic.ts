import { AXIS_NAMES } from '../rtl-gen/kit/axis-layout.js';
import { InputError } from '../support/errors.js';
import { mapInParallel } from '../support/tools.js';
import { constrainedPeriodNs } from './constraints.js';
import type { Dossier } from './dossier.js';
import type { Liberty } from './liberty/library.js';
import { mapAndTime, storageFigures, submodulesOf, type MappedFigures } from './mapped.js';
import { RECIPES } from './mapping.js';
import { planFor, type RamStyle } from './netlists.js';
import { expectPowerData, measurePower, type Power } from './power/power.js';
import type { Workload } from './power/workload.js';
import { timerVersion } from './sta.js';
import type { Source, StorageFigures } from './storage/arrays.js';
import { chooseMacros, statesRamTiming, type RamOptions } from './storage/macros.js';
import { analyseTiming, driveFromFlops, type Timing } from './timing.js';
import type { Submodule } from './yosys.js';

export interface LibrarySummary {
  /** The number of cells that the design could be mapped to. */
  readonly usable: number;
  readonly leftOut: Liberty['leftOut'];
  readonly inverter: string;
  readonly nand2?: string;
  readonly flop?: string;
  /** If clock gating was asked for. */
  readonly clockGate?: string;
}

export interface AsicFigures extends MappedFigures, Timing, Partial<StorageFigures> {
  readonly flops: number;
  readonly ramBits: number;
  /** `periodNs` has ideal drivers on the inputs. This has one of the library's flip-flops driving each. */
  readonly periodFromFlopsNs?: number;
  /** Where `criticalPath` leaves RAM out. */
  readonly criticalPathWithRam?: Timing['criticalPath'];
  readonly clockGates?: number;
  /** Every recipe, from the shortest period to the longest. */
  readonly sweep?: readonly MappedFigures[];
  readonly power?: Power;
  readonly library: LibrarySummary;
  readonly submodules?: readonly Submodule[];
}

export interface AsicOptions extends RamOptions {
  /** For `asic` and `ice40`: the clock period to meet, in nanoseconds. `asic` takes the smallest mapping that meets it. */
  readonly period?: number;
  /** For `asic`: reports every mapping. */
  readonly sweep?: boolean;
  /** For `asic`: registers with an enable get the library's clock gates. */
  readonly clockGating?: boolean;
  /** For `asic`: the work whose power is measured, from `recordWorkload`. */
  readonly workload?: Workload;
}

const fullPeriod = ({ periodNs, periodWithRamNs }: MappedFigures): number => periodWithRamNs ?? periodNs;
const byPeriod = (a: MappedFigures, b: MappedFigures): number => fullPeriod(a) - fullPeriod(b);

/** The smallest that meets the period with its RAMs. Failing that the fastest, if possible of those that meet it without. */
export function chooseMapping(all: readonly MappedFigures[], period: number): MappedFigures {
  const meeting = all.filter((one) => fullPeriod(one) <= period);
  if (meeting.length > 0) return meeting.sort((a, b) => (a.totalArea ?? a.area) - (b.totalArea ?? b.area))[0];
  const nearest = all.filter(({ periodNs }) => periodNs <= period);
  return (nearest.length > 0 ? nearest : [...all]).sort(byPeriod)[0];
}

/** Refuses what the library cannot do, before minutes of simulation or mapping. */
export async function expectSupport(
  liberty: Liberty,
  wanted: { power?: boolean; clockGating?: boolean },
): Promise<void> {
  await timerVersion();
  if (wanted.power) expectPowerData(liberty);
  if (wanted.clockGating && !liberty.clockGate) {
    throw new InputError(
      `${liberty.paths.join(', ')}: --clock-gating needs an integrated clock gate for the rising edge ` +
        '(clock_gating_integrated_cell : latch_posedge) that is not marked dont_use, and the library has none',
    );
  }
}

/** Area after mapping to a cell library, and the clock period and the power before layout. A `dossier` adds the submodules. */
export async function measureAsic(
  design: Source,
  liberty: Liberty,
  ram: RamStyle,
  options: AsicOptions = {},
  dossier?: Dossier,
): Promise<AsicFigures> {
  const { period, sweep, clockGating, workload } = options;
  const { cells, leftOut, inverter, nand2, flop } = liberty;
  await expectSupport(liberty, { power: workload !== undefined, clockGating });
  const plan = await planFor(design, ram, clockGating);
  const timesRam = statesRamTiming(options);
  if (plan.losesRam && (timesRam || workload))
    throw new InputError(`${plan.top}: the timing and the power of RAM need the Verilog as it was generated`);
  const macros = await chooseMacros(
    plan.arrays.flatMap((array) => array.ram ?? []),
    liberty,
    options,
  );
  const port = design.style?.axis ? AXIS_NAMES.clock : 'clk_i';
  const clock = { port, periodNs: period ?? constrainedPeriodNs('block.sdc') };
  const setup = { plan, liberty, macros, clock, timesRam, clockGate: clockGating ? liberty.clockGate : undefined };

  const recipes = sweep || period !== undefined ? RECIPES : [];
  const all = await mapInParallel(recipes, async (recipe) => (await mapAndTime(setup, recipe)).figures);
  const recipe = period === undefined ? RECIPES[0] : recipes[all.indexOf(chooseMapping(all, period))];
  const mapped = await mapAndTime(setup, recipe, dossier);
  const { figures, counted, timing, withRam, whole, stated } = mapped;
  const fromFlops =
    flop &&
    (await analyseTiming(
      { ...stated, netlist: driveFromFlops(stated.netlist, flop, port) },
      { rams: timesRam ? [...withRam.fromRamNs.keys()] : [] },
    ));
  const atSpeed = { ...whole, clock: { port, periodNs: period ?? fullPeriod(figures) } };
  return {
    ...figures,
    flops: counted.flops,
    ramBits: plan.ramBits,
    ...timing,
    periodFromFlopsNs: fromFlops?.timing.periodNs,
    criticalPathWithRam: stated === whole ? undefined : withRam.timing.criticalPath,
    ...(ram === 'macros' && storageFigures(setup, mapped, period ?? figures.periodNs)),
    clockGates: counted.clockGates,
    sweep: sweep ? all.toSorted(byPeriod) : undefined,
    power: workload && (await measurePower(atSpeed, liberty, macros, workload, dossier)),
    library: {
      usable: cells.length,
      leftOut,
      inverter: inverter.name,
      nand2: nand2?.name,
      flop: flop?.name,
      clockGate: setup.clockGate?.name,
    },
    submodules: dossier && (await submodulesOf(setup, recipe, dossier)),
  };
}
