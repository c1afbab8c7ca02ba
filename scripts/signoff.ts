// Runs coverage, proofs and mutation on every default preset, and writes the evidence table of docs/figures.md.
// Blocks as arguments limit it to their own rows, and `BLOCK:anyDepth` is a block's row with that setting.
import type { Settings } from '../rtl-gen/block.js';
import { type Cell, markdownTable } from '../support/tables.js';
import { configure, formatSettings } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { benches, findBench } from '../sim/benches.js';
import { COVERAGE_HEADINGS, coverageColumns, type Covered } from '../sim/engine/check/coverage.js';
import { MUTATION_DEFAULTS, requiredOf } from '../sim/engine/check/mutation.js';
import { runRegression, mutate } from '../sim/run.js';
import { formatInterval } from '../support/confidence.js';
import { mapWithProgress } from '../support/tools.js';
import { formatShrinking, passes, PROOF_DEFAULTS, prove, type Proof } from '../formal/prove.js';
import { SITE_KINDS } from '../formal/sites.js';
import { FIGURES_PAGE, publishSection, readPage, withOtherBlocks } from './markdown.js';

const share = ({ hit, total }: Covered): string => `${hit} of ${total}`;

function proofColumns(proofs: readonly Proof[]): Cell[] {
  const inductive = proofs.filter(({ result }) => result === 'inductive');
  const closedSmall = proofs.flatMap(({ small }) => (small?.result === 'inductive' ? [small] : []));
  const bounded = proofs.flatMap((proof) => {
    const { claim, cycles, witness, result } = proof.result === 'open' ? (proof.small ?? proof) : proof;
    if (result !== 'bounded' || proof.small?.result === 'inductive') return [];
    const size = proof.result === 'open' ? 'small settings, ' : '';
    return [`${claim} (${size}${cycles} cycles; a result in cycle ${witness})`];
  });
  return [
    `${inductive.length} of ${proofs.length}`,
    closedSmall.length > 0 ? `${closedSmall.length}, with ${formatShrinking(closedSmall[0])}` : undefined,
    bounded.join('; ') || undefined,
  ];
}

/** The core's logic for the depth is that of sao-parser. There, HEVC has two depths and so the most of it. */
const ANY_DEPTH: Readonly<Record<string, Settings>> = {
  'cclm-predictor': {},
  'cclm-slope': {},
  'sao-adder': {},
  'sao-estimator': {},
  'sao-filter': {},
  'sao-parser': { standard: 'hevc' },
};

async function signOff(row: string): Promise<Cell[]> {
  const [name, anyDepth] = row.split(':');
  const bench = findBench(name);
  const changes = anyDepth ? { anyDepth: true, ...ANY_DEPTH[name] } : {};
  const target = { bench, settings: configure(bench.block, changes) };
  const [{ block, passed, coverage }] = await runRegression([target], { seed: 1, stalls: true, coverage: true });
  const { proofs } = await prove(buildDesign(bench.block, target.settings), PROOF_DEFAULTS);
  const mutation = await mutate(target, { ...MUTATION_DEFAULTS, require: requiredOf(target) });
  const problems = [
    ...(passed ? [] : ['does not match its model']),
    ...(coverage?.corners.missed ?? []).map((corner) => `corner case not hit: ${corner}`),
    ...proofs.filter((proof) => !passes(proof)).map(({ claim, result }) => `${result}: ${claim}`),
    ...(mutation.passed ? [] : mutation.survivors.map((fault) => `survived: ${fault}`)),
    ...mutation.crashes.map((crash) => `not judged: ${crash}`),
  ];
  for (const problem of problems) console.error(`${block}: ${problem}`);
  if (problems.length > 0) process.exitCode = 1;
  return [
    `\`${[block, formatSettings(changes)].join(' ').trim()}\``,
    ...(coverage ? coverageColumns(coverage) : []).map(share),
    ...proofColumns(proofs),
    SITE_KINDS.map((kind) => mutation.bySite[kind].faults).join(' / '),
    mutation.caught,
    mutation.equivalent,
    mutation.survivors.length,
    mutation.percent,
    formatInterval(mutation.interval),
  ];
}

const named = process.argv.slice(2);
const every = [...benches.map(({ block }) => block.name), ...Object.keys(ANY_DEPTH).map((name) => `${name}:anyDepth`)];
const rows = await mapWithProgress(
  named.length > 0 ? named : every,
  console.error,
  (row) => `sign off ${row}`,
  signOff,
);
const head = [
  'Block',
  ...Object.values(COVERAGE_HEADINGS),
  'Inductive proofs',
  'Inductive only on small settings',
  'Only bounded',
  'Faults on gates / flip-flops / RAM',
  'Caught',
  'Equivalent',
  'Survived',
  'Caught, %',
  '95% interval',
];
publishSection(
  FIGURES_PAGE,
  'evidence',
  withOtherBlocks(readPage(FIGURES_PAGE), 'evidence', markdownTable(head, rows)),
);
