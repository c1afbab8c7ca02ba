import { commandFor } from '../rtl-gen/configure.js';
import type { Design } from '../rtl-gen/design.js';
import { styleFlags } from '../rtl-gen/style.js';
import { markdownTable, type Cell, type Table } from '../support/tables.js';
import { detailsOf } from './details.js';
import type { Dossier } from './dossier.js';
import type { Figures, SynthesisReport, SynthesisTarget } from './synthesize.js';
import type { PathStep } from './timing.js';

const FPGA_COLUMNS = {
  LUTs: 'luts',
  'Flip-flops': 'flops',
  'Block RAMs': 'rams',
  DSPs: 'dsps',
  'Fmax, MHz': 'fmaxMHz',
} as const;
const LOGIC_COLUMNS = {
  'Total gates': 'totalGates',
  'Gates without RAM': 'gates',
  'Flip-flops': 'flops',
  'RAM bits': 'ramBits',
} as const;
const COLUMNS: Record<SynthesisTarget, Record<string, keyof Figures>> = {
  gates: { ...LOGIC_COLUMNS, 'Logic depth': 'depth' },
  asic: {
    'Total area': 'totalArea',
    ...LOGIC_COLUMNS,
    'Period with RAM, ns': 'periodWithRamNs',
    'Period, ns': 'periodNs',
    'From flip-flops, ns': 'periodFromFlopsNs',
  },
  ice40: FPGA_COLUMNS,
  ecp5: FPGA_COLUMNS,
  xilinx: FPGA_COLUMNS,
};

/** A row for each report. All are of one target. */
export function figuresTable(reports: readonly SynthesisReport[]): Table {
  const [{ target, targetPeriodNs }] = reports;
  const differs = reports.some(({ slackNs, slackWithRamNs = slackNs }) => slackWithRamNs !== slackNs);
  const columns = {
    ...COLUMNS[target],
    ...(targetPeriodNs && { [`Slack at ${targetPeriodNs} ns`]: 'slackNs' as const }),
    ...(differs && { 'Slack with RAM': 'slackWithRamNs' as const }),
  };
  const row = (report: SynthesisReport): Cell[] => [
    report.block,
    ...Object.values(columns).map((key) => report[key] as Cell),
  ];
  return [['Block', ...Object.keys(columns)], reports.map(row)];
}

export const pathTable = (steps: readonly PathStep[]): Table => [
  ['Point', 'Cell', 'Arrival, ns'],
  steps.map(({ point, cell, arrivalNs }) => [point, cell, arrivalNs]),
];

function submoduleSection({ target, submodules = [] }: SynthesisReport): string[] {
  const columns = Object.entries(COLUMNS[target]).filter(([, key]) => submodules.some((one) => key in one));
  const rows = submodules.map((one) => [
    one.module,
    one.instances,
    ...columns.map(([, key]) => (one as Figures)[key] as Cell),
  ]);
  return [
    '## Area by submodule',
    'One instance of each, without the modules inside it. Each is mapped on its own, so the sum differs from the whole.',
    markdownTable(['Module', 'Instances', ...columns.map(([head]) => head)], rows),
  ];
}

function pathSection(report: SynthesisReport): string[] {
  const { worstPaths, criticalPath, criticalPathWithRam, target, note } = report;
  if (!worstPaths) return ['## Worst paths', `None: ${note ?? 'this target is not placed or timed'}.`];
  const rows = worstPaths.map(({ from, to, periodNs, depth }) => [`\`${from}\``, `\`${to}\``, periodNs ?? depth]);
  return [
    '## Worst paths',
    markdownTable(['From', 'To', target === 'gates' ? 'Logic depth' : 'Needs, ns'], rows),
    ...(criticalPath ? ['The first, step by step:', markdownTable(...pathTable(criticalPath))] : []),
    ...(criticalPathWithRam
      ? ['Those time RAM like ports. With RAM, the worst is:', markdownTable(...pathTable(criticalPathWithRam))]
      : []),
  ];
}

/** All that `synth --out` leaves. `options` are the others of the command line that bear on the figures. */
export function reportFiles(
  design: Design,
  report: SynthesisReport,
  dossier: Dossier,
  options: readonly string[] = [],
): Record<string, string> {
  const flags = [...styleFlags(design.style), '--target', report.target, ...options];
  const page = [
    `# ${design.top}, for ${report.target}`,
    `\`${commandFor('synth', design.block, design.settings, flags)}\``,
    markdownTable(...figuresTable([report])),
    ...detailsOf(report).flatMap(({ heading, table, notes }) => [`## ${heading}`, markdownTable(...table), ...notes]),
    ...submoduleSection(report),
    ...pathSection(report),
    '## Running it again',
    'In this folder. Another version of a tool gives slightly other figures.',
    ['```sh', ...dossier.commands, '```'].join('\n'),
  ];
  return {
    ...dossier.files(),
    'report.md': `${page.join('\n\n')}\n`,
    'report.json': `${JSON.stringify(report, null, 2)}\n`,
  };
}
