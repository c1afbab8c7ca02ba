// The tables of storage, mappings and power, for the terminal and for a kept report.
import { formatCell, threeDigits, type Cell, type Table } from '../support/tables.js';
import { listSome, plural } from '../support/wording.js';
import type { MappedFigures } from './mapped.js';
import { POWER_LEAVES_OUT } from './power/power.js';
import type { SynthesisReport } from './synthesize.js';

/** A table, and the sentences that explain it. */
export interface Section {
  readonly heading: string;
  readonly table: Table;
  readonly notes: readonly string[];
}

/** Most figures of power are far below 1 in a new process. */
const precise = (value: number): Cell => (value >= 1 ? value : String(threeDigits(value)));

function storageSection({ storage = [], targetPeriodNs, periodNs }: SynthesisReport): Section[] {
  const isTimed = storage.some(({ accessNs }) => accessNs !== undefined);
  const clockNs = targetPeriodNs ?? periodNs;
  const head = ['Array', 'Words x bits', 'Copies', 'Built from', 'Gates'];
  const rows = storage.map(({ module, depth, width, instances, builtFrom, gates, accessNs, setupNs, affordsNs }) => [
    ...[module, `${depth} x ${width}`, instances, builtFrom, gates],
    ...(isTimed ? [accessNs, setupNs, affordsNs] : []),
  ]);
  const notes = [
    storage.some(({ builtFrom }) => builtFrom === 'model') && 'The model is an estimate of a two-port macro.',
    isTimed && `A RAM affords the longest access time with which the block still meets ${clockNs} ns.`,
  ];
  const table = [isTimed ? [...head, 'Access, ns', 'Setup, ns', 'Affords, ns'] : head, rows] as const;
  return rows.length > 0 ? [{ heading: 'Storage', table, notes: notes.flatMap((note) => note || []) }] : [];
}

const BAR_LENGTH = 40;

function sweepSection({ sweep, recipe: taken }: SynthesisReport): Section[] {
  if (!sweep) return [];
  const sizeOf = ({ totalArea, area }: MappedFigures): number => totalArea ?? area;
  const largest = Math.max(...sweep.map(sizeOf));
  const rows = sweep.map((one) => [
    one.recipe,
    one.periodWithRamNs,
    one.periodNs,
    one.totalGates,
    '#'.repeat(Math.round((BAR_LENGTH * sizeOf(one)) / largest)),
  ]);
  const head = ['Mapped for', 'Period with RAM, ns', 'Period, ns', 'Total gates', 'Area'];
  return [{ heading: 'Area against period', table: [head, rows], notes: [`The other figures are of "${taken}".`] }];
}

function powerSection({ power, clockGates }: SynthesisReport): Section[] {
  if (!power) return [];
  const { periodNs, leakageMw, idleMw, busyMw, busyPartsMw, energyPj, unit, unitsPerCycle } = power;
  const { clock, flops, logic, ram } = busyPartsMw;
  const head = ['Leakage, mW', 'Idle, mW', 'Busy, mW', 'Of that: clock', 'flip-flops', 'logic', 'RAM'];
  const row = [leakageMw, idleMw, busyMw, clock, flops, logic, ram, energyPj].map(precise);
  const [simulated, all] = [power.simulatedCycles, power.cycles].map(formatCell);
  const notes = [
    `At ${periodNs} ns, ${clockGates === undefined ? 'without clock gates' : `with ${plural(clockGates, 'clock gate')}`}, ` +
      `and ${formatCell(unitsPerCycle)} ${unit} a cycle on ${listSome(power.stimulus)}. The netlist ran ${simulated} of those ${all} cycles.`,
    POWER_LEAVES_OUT,
  ];
  return [{ heading: 'Power', table: [[...head, `Energy, pJ a ${unit.replace(/s$/, '')}`], [row]], notes }];
}

/** What a report has beyond its row of figures. */
export const detailsOf = (report: SynthesisReport): Section[] =>
  [storageSection, sweepSection, powerSection].flatMap((section) => section(report));
