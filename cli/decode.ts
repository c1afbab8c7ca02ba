import type { Command } from 'commander';
import { decode, type DecodeOptions, type DecodeReport, type PictureReport } from '../sim/decode.js';
import { formatCell } from '../support/tables.js';
import { plural } from '../support/wording.js';
import { framesOption, streamArgument } from './clip-options.js';
import { failUnless, printJson } from './print.js';

type Options = Pick<DecodeOptions, 'out' | 'frames'> & { readonly stages?: boolean; readonly json?: boolean };

const STAGES = ['reconstructed', 'deblocked', 'sao', 'final'] as const;

function printPicture(report: PictureReport): void {
  const { picture, poc, width, height, chromaFormat, bitDepth, cclmBlocks, saoCtbs, verified, problem } = report;
  const verdict = problem ? `FAIL: ${problem}` : verified ? 'the hash confirms it' : 'the stream has no hash for it';
  const counts = `${plural(cclmBlocks, 'CCLM block')}, ${plural(saoCtbs, 'SAO CTB')}`;
  console.log(
    `picture ${picture}, POC ${poc}: ${width}x${height}, ${chromaFormat}, ${bitDepth} bits; ${counts}; ${verdict}`,
  );
  for (const stage of STAGES) if (report[stage]) console.log(`  ${stage.padEnd(15)}${report[stage]}`);
}

function printSummary({ pictures }: DecodeReport): void {
  const count = (verdict: boolean | null): string =>
    formatCell(pictures.filter(({ verified }) => verified === verdict).length);
  const verdicts = `${count(true)} confirmed, ${count(false)} failed, ${count(null)} without a hash`;
  console.log(`${plural(pictures.length, 'intra picture')}: ${verdicts}`);
}

async function run(stream: string, { out, frames, stages, json }: Options): Promise<void> {
  const checksums = stages ? 'stages' : json ? 'final' : 'none';
  const report = await decode(stream, { out, frames, checksums, onPicture: json ? undefined : printPicture });
  failUnless(report.passed);
  if (json) printJson(report);
  else printSummary(report);
}

export function register(program: Command): void {
  program
    .command('decode')
    .description("decode a VVC stream's intra pictures in the model, and check their hashes")
    .addArgument(streamArgument())
    .option('--out <file>', 'write the pictures as .y4m, .yuv or .png; %d in the name of a PNG gives a file for each')
    .addOption(framesOption())
    .option('--stages', 'give the MD5 of each picture before the loop filters, and after each of them')
    .option('--json', 'print JSON')
    .action(run);
}
