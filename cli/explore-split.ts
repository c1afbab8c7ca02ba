import type { Command } from 'commander';
import { SPLIT_FLAGS } from '../model/cabac/split/tables.js';
import { measureClosedLoop, type LoopRate } from '../explore/split/rate.js';
import { describeChanges, splitReport, type SplitReport } from '../explore/split/report.js';
import { total } from '../support/arrays.js';
import { loadPicture, withPicture, type PictureOptions } from './picture-options.js';
import { printJson, printTable, withProgress } from './print.js';
import { formatCell } from '../support/tables.js';

function printReport({ rows, nodes, qps }: SplitReport): void {
  const against = (bits: number): string => {
    const percent = 100 * (bits / rows[0].bits - 1);
    return `${percent < 0 ? '' : '+'}${percent.toFixed(1)}%`;
  };
  console.log(`${formatCell(nodes)} tree nodes at QP ${qps.join(', ')}; every context starts untrained.`);
  printTable(
    ['Rules', 'Contexts', 'Gates', 'Depth', 'Split', 'Quad', 'Direction', 'Binary', 'All bits', 'Against VVC'],
    rows.map(({ changes, contexts, gates, depth, flagBits, bits }) => [
      describeChanges(changes).join('\n'),
      total(Object.values(contexts)),
      gates,
      depth,
      ...SPLIT_FLAGS.map((flag) => flagBits[flag]),
      bits,
      against(bits),
    ]),
  );
  console.log('Split to Binary are the bits that each flag took. To generate a row:');
  console.log('  pelgate gen cabac-split --preset small --set KEY=VALUE');
}

function printRates(rates: readonly LoopRate[]): void {
  printTable(
    ['Nodes given', 'Nodes', 'Bins', 'Cycles', 'Bins a cycle'],
    rates.map(({ use, nodes, bins, cycles }) => [use, nodes, bins, cycles, bins / cycles]),
  );
}

async function run(
  file: string | undefined,
  options: PictureOptions & { json?: boolean; rate?: boolean },
): Promise<void> {
  const { path, picture } = loadPicture(file, options);
  const result = await withProgress(async (onProgress) => {
    if (!options.rate) return splitReport(picture, onProgress);
    onProgress('Simulating the parser with the decoder');
    return { rates: await measureClosedLoop(picture) };
  });
  if (options.json) return printJson({ picture: path, ...result });
  console.log(`${path}: ${picture.width}x${picture.height} at ${picture.bitDepth} bits`);
  if ('rates' in result) printRates(result.rates);
  else printReport(result);
}

export function register(explore: Command): void {
  withPicture(explore.command('split'))
    .description('compare the context rules of the split flags: contexts, gates and coded bits')
    .option('--rate', 'measure instead how many bins cabac-split and cabac-decoder read in a cycle, wired together')
    .option('--json', 'print JSON')
    .action(run);
}
