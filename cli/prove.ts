import type { Command } from 'commander';
import { designOf } from '../sim/targets.js';
import {
  formatShrinking,
  passes,
  PROOF_DEFAULTS,
  prove,
  type Proof,
  type ProofOptions,
  type ProofReport,
} from '../formal/prove.js';
import { wholeNumber } from './numbers.js';
import { styledCommand, targetsFrom, type CommonOptions } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';
import { type Cell } from '../support/tables.js';

function describe({ result, cycles }: Proof): string {
  if (result === 'bounded') return `bounded: ${cycles} cycles`;
  return result === 'refuted' ? `REFUTED in cycle ${cycles}` : result;
}

function rowsOf(block: string, proof: Proof): Cell[][] {
  const { claim, method, witness, small } = proof;
  const result = passes(proof) || proof.result !== 'open' ? describe(proof) : 'OPEN';
  const own = [block, claim, result, method, witness];
  if (!small) return [own];
  const smallClaim = `  with ${formatShrinking(small)}${small.claim === claim ? '' : `:\n  ${small.claim}`}`;
  return [own, ['', smallClaim, describe(small), small.method, small.witness]];
}

function summarise({ block, passed, proofs, untimed }: ProofReport): string {
  const count = (test: (proof: Proof) => boolean, words: string): string[] =>
    proofs.some(test) ? [`${proofs.filter(test).length} ${words}`] : [];
  const closedWith = (proof: Proof): string | undefined =>
    proof.result === 'open' && proof.small && passes(proof) ? formatShrinking(proof.small) : undefined;
  const shrinkings = new Set(proofs.flatMap((proof) => closedWith(proof) ?? []));
  const parts = [
    ...count(({ result }) => result === 'inductive', 'inductive'),
    ...count((proof) => proof.result === 'bounded' && passes(proof), 'bounded'),
    ...[...shrinkings].flatMap((small) =>
      count((proof) => closedWith(proof) === small, `open at these settings and closed with ${small}`),
    ),
    ...count((proof) => !passes(proof), 'failed'),
  ];
  const note = untimed.length > 0 ? ` Its contract states no time for ${untimed.join(', ')}.` : '';
  return `${block} ${passed ? 'passes' : 'FAILS'}: ${parts.join('; ') || 'no claims'}.${note}`;
}

async function run(block: string | undefined, options: CommonOptions & ProofOptions): Promise<void> {
  const designs = (await targetsFrom(block, options)).map((target) => designOf(target));
  const reports: ProofReport[] = await withProgress((onProgress) =>
    Promise.all(designs.map((design) => prove(design, { ...options, onProgress }))),
  );
  const passed = reports.every((report) => report.passed);
  failUnless(passed);
  if (options.json) return printReports(block !== undefined, reports, { passed });
  const rows = reports.flatMap(({ block, proofs }) => proofs.flatMap((proof) => rowsOf(block, proof)));
  printTable(['Block', 'Claim', 'Result', 'By', 'Result seen in cycle'], rows);
  for (const report of reports) console.log(summarise(report));
}

export function register(program: Command): void {
  styledCommand(
    program,
    'prove',
    "check formally a block's handshakes, ranges and longest waits, and that it loses no item",
  )
    .option(
      '--depth <cycles>',
      'how many cycles to check where a claim cannot be proved for ever',
      wholeNumber(1, 100_000),
      PROOF_DEFAULTS.depth,
    )
    .option(
      '--seconds <n>',
      'the time limit for each method of proof on each claim',
      wholeNumber(1, 86_400),
      PROOF_DEFAULTS.seconds,
    )
    .action(run);
}
