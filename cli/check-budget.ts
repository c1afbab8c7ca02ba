// The table of `check --html` that docs/figures.md has too.
import { basename } from 'node:path';
import { BUDGET_HEADS, budgetCells, rateOf, type Rate } from '../sim/budget.js';
import type { Target } from '../sim/engine/check/bench.js';
import type { SimulatorName } from '../sim/engine/simulators/driver.js';
import { runOnStimulus } from '../sim/stimulus.js';
import { designOf } from '../sim/targets.js';
import { recordWorkload } from '../sim/workload.js';
import { InputError } from '../support/errors.js';
import type { Table } from '../support/tables.js';
import { mapWithProgress, MissingTool } from '../support/tools.js';
import { expectSupport, measureAsic, type AsicFigures } from '../synth/asic.js';
import { readLiberty, type Liberty } from '../synth/liberty/library.js';
import { expectPowerData, POWER_LEAVES_OUT } from '../synth/power/power.js';

export interface Budget {
  readonly table?: Table;
  /** What its columns mean, or why they were not measured. */
  readonly key: Readonly<Record<string, string>>;
}

function obstacleToPower(liberty: Liberty, simulator: SimulatorName): string | undefined {
  if (simulator !== 'verilator') return 'the activity is logged in Verilator';
  try {
    expectPowerData(liberty);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

function keyFor(liberty: Liberty, obstacle: string | undefined, rates: readonly Rate[]): Budget['key'] {
  const library = liberty.paths.map((path) => basename(path)).join(', ');
  const sources = new Set(rates.flatMap(({ streams }) => streams.map(({ name }) => name)));
  return {
    Gates: `NAND2 equivalents in ${library}, with all storage. A small array is flip-flops, and a RAM macro is priced by a model.`,
    Period:
      "By OpenSTA, before layout, with ideal drivers on the inputs, and with the model's access and setup times of each RAM.",
    Energy: obstacle
      ? `Not measured: ${obstacle}.`
      : `For one of the units beside it, from a simulation of the netlist without clock gates. ${POWER_LEAVES_OUT}`,
    'In a cycle':
      'Without stalls: the mean, and the slowest and the fastest input. A CCLM block waits for the one before. These inputs are ' +
      `small, so docs/figures.md has the rates on whole conformance streams. Each block ran those that fit it, of: ${[...sources].join('; ')}.`,
    'Clock for 4K60':
      'What one instance needs at that rate, if every sample, or the most bins that level 5.1 allows, goes through it.',
  };
}

export async function measureBudget(
  targets: readonly Target[],
  simulator: SimulatorName,
  onProgress: (step: string) => void,
): Promise<Budget> {
  let liberty: Liberty;
  try {
    liberty = await readLiberty();
    await expectSupport(liberty, {});
  } catch (error) {
    if (!(error instanceof MissingTool)) throw error;
    return { key: { 'Area, period and energy': `Not measured: ${error.message}` } };
  }
  const obstacle = obstacleToPower(liberty, simulator);
  const measure = async (target: Target): Promise<[AsicFigures, Rate]> => {
    const rate = await runOnStimulus(target, { simulator, oneAtATime: target.bench.needsOwnResults }, rateOf);
    const workload = obstacle ? undefined : await recordWorkload(target);
    return [await measureAsic(designOf(target), liberty, 'macros', { workload }), rate];
  };
  const measured = await mapWithProgress(targets, onProgress, ({ bench }) => `measure ${bench.block.name}`, measure);
  const rows = targets.map(({ bench }, at) => [bench.block.name, ...budgetCells(...measured[at], bench.unit)]);
  const rates = measured.map(([, rate]) => rate);
  return { table: [['Block', ...BUDGET_HEADS], rows], key: keyFor(liberty, obstacle, rates) };
}
