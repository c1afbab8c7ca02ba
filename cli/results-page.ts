import { formatSettings } from '../rtl-gen/configure.js';
import { styleFlags } from '../rtl-gen/style.js';
import { formatMismatch } from '../sim/engine/check/failure.js';
import type { BlockReport } from '../sim/engine/regression/report.js';
import { element, htmlPage, htmlTable, keyList } from '../support/html.js';
import { packageManifest } from '../support/paths.js';
import type { Cell, Table } from '../support/tables.js';
import { hardwareNotes, variantOf } from './hardware-notes.js';

const STYLE = `
  tbody tr:nth-child(even) { background: #f6f6f6; }
  td:first-child { overflow-wrap: break-word; white-space: nowrap; }
  .pass { color: #0a6b2d; font-weight: 600; }
  .fail { color: #b3261e; font-weight: 600; }
  details { border-top: 1px solid #ddd; padding: 0.4rem 0; }
  summary { cursor: pointer; }
  pre { background: #fdf1f0; padding: 0.5rem; white-space: pre-wrap; overflow-wrap: anywhere; }`;

export const verdictOf = ({ passed }: { passed: boolean }): string => (passed ? 'pass' : 'FAIL');
const classOf = (cell: Cell): string | undefined =>
  cell === 'pass' || cell === 'FAIL' ? cell.toLowerCase() : undefined;

function blockDetails(report: BlockReport): string {
  const { block, settings, style, simulator, seed, unit, jobs, passed } = report;
  const rows = jobs.map((job) => [
    job.name,
    variantOf(report, job) || undefined,
    job.records,
    job.units,
    job.cycles,
    job.mismatches,
    verdictOf(job),
  ]);
  return [
    `<details${passed ? '' : ' open'}>${element('summary', block, passed ? '' : ' class="fail"')}`,
    `<p>${element('code', [formatSettings(settings), ...styleFlags(style)].join(' '))}</p>`,
    element('p', `In ${simulator}, with seed ${seed}.`),
    ...hardwareNotes(report).map((note) => element('p', `${block}: ${note}`)),
    htmlTable(
      [
        'Stimulus',
        'Changed settings',
        'Records',
        unit[0].toUpperCase() + unit.slice(1),
        'Cycles',
        'Mismatches',
        'Result',
      ],
      rows,
      classOf,
    ),
    ...jobs.flatMap(({ failures }) => failures.map((failure) => element('pre', formatMismatch(failure)))),
    '</details>',
  ].join('\n');
}

/** A verdict, some tables by their headings, each block's runs and failures, and a key to the tables. */
export function resultsPage(
  reports: readonly BlockReport[],
  tables: Readonly<Record<string, Table>>,
  key: Readonly<Record<string, string>>,
): string {
  const failed = reports.filter(({ passed }) => !passed).map(({ block }) => block);
  const all = reports.length === 1 ? `${reports[0].block} passes` : `All ${reports.length} blocks pass`;
  const verdict = failed.length > 0 ? `Failed: ${failed.join(', ')}` : all;
  const body = [
    element('h1', verdict, ` class="${failed.length > 0 ? 'fail' : 'pass'}"`),
    element('p', `The Verilog against its golden model, bit for bit, by pelgate ${packageManifest.version}.`),
    ...Object.entries(tables).flatMap(([heading, table]) => [element('h2', heading), htmlTable(...table, classOf)]),
    element('h2', 'Settings and runs'),
    ...reports.map(blockDetails),
    keyList(key),
  ];
  return htmlPage(`pelgate: ${verdict}`, body, STYLE);
}
