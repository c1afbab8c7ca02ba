import type { Command } from 'commander';
import { buildDesign } from '../rtl-gen/design.js';
import { PROOF_DEFAULTS, prove, type Proof, type ProofOptions, type ProofReport } from '../formal/prove.js';
import { blockCommand, targetsFrom, wholeNumber, type CommonOptions } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';

function describe({ result, cycles }: Proof): string {
  if (result === 'bounded') return `bounded: ${cycles} cycles`;
  return result === 'refuted' ? `REFUTED in cycle ${cycles}` : result === 'open' ? 'OPEN' : result;
}

async function run(block: string | undefined, options: CommonOptions & ProofOptions): Promise<void> {
  const designs = (await targetsFrom(block, options)).map(({ bench, settings }) => buildDesign(bench.block, settings));
  const reports: ProofReport[] = await withProgress((onProgress) =>
    Promise.all(designs.map((design) => prove(design, { ...options, onProgress }))),
  );
  const passed = reports.every((report) => report.passed);
  failUnless(passed);
  if (options.json) return printReports(block !== undefined, reports, { passed });
  const rows = reports.flatMap(({ block, proofs }) =>
    proofs.map((proof) => [block, proof.claim, describe(proof), proof.method]),
  );
  printTable(['Block', 'Claim', 'Result', 'By'], rows);
}

export function register(program: Command): void {
  blockCommand(program, 'prove', 'prove the stream rules, output ranges and pipeline equivalence')
    .option('--depth <cycles>', 'how far a bounded proof goes', wholeNumber(1, 100_000), PROOF_DEFAULTS.depth)
    .option(
      '--seconds <n>',
      'the time limit for each engine on each claim',
      wholeNumber(1, 86_400),
      PROOF_DEFAULTS.seconds,
    )
    .action(run);
}
