import type { Command } from 'commander';
import { trace, type TraceOptions, type TraceReport } from '../sim/trace.js';
import { InputError } from '../support/errors.js';
import { formatCell } from '../support/tables.js';
import { printJson, printTable, withProgress } from './print.js';
import { decodedPicturesOption, framesOption, saoPicturesOption, streamArgument } from './clip-options.js';

/** Elements with a smaller share of the bins are summed in one row. */
const LEAST_SHARE_SHOWN = 0.005;
const PROGRESS_EVERY_MS = 5000;

const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;

function printSummary(report: TraceReport): void {
  const {
    standard,
    formats,
    pictures,
    slices,
    sliceTypes,
    bytes,
    bins,
    contextBins,
    bypassBins,
    largestPicture: largest,
  } = report;
  const described = formats.map(({ width, height, chromaFormat, bitDepth, chromaBitDepth, ctuSize }) => {
    const depths = bitDepth === chromaBitDepth ? bitDepth : `${bitDepth} and ${chromaBitDepth}`;
    return `${width}x${height}, ${chromaFormat}, ${depths} bits, CTUs of ${ctuSize}`;
  });
  const types = Object.entries(sliceTypes).flatMap(([type, count]) =>
    count > 0 ? `${formatCell(count)} ${type}` : [],
  );
  const lines = {
    Format: `${standard.toUpperCase()}, ${described.join('; ')}`,
    Pictures: `${formatCell(pictures)}, in ${formatCell(slices)} slices (${types.join(', ')}) of ${formatCell(bytes)} bytes`,
    Tools: report.tools.join(', ') || 'none of the optional ones',
    Bins: `${formatCell(bins)}: ${percent(contextBins, bins)} with a context, ${percent(bypassBins, bins)} bypass; ${formatCell(bins / bytes / 8)} a bit`,
    Largest: `picture ${largest.picture} has ${formatCell(largest.bins)} bins, ${formatCell(largest.contextBins)} with a context; the mean is ${formatCell(Math.round(bins / pictures))}`,
    Residuals: `${formatCell(report.blocks)} blocks`,
    ...(report.traceMd5 && { 'Bins MD5': report.traceMd5, 'Levels MD5': report.levelsMd5 }),
  };
  for (const [name, text] of Object.entries(lines)) console.log(`${name.padEnd(11)}${text}`);
  const shown = report.elements.filter((element) => element.bins >= LEAST_SHARE_SHOWN * bins);
  const rest = report.elements.slice(shown.length);
  const sum = (key: 'bins' | 'contextBins' | 'bypassBins'): number =>
    rest.reduce((all, element) => all + element[key], 0);
  const others = {
    name: `${rest.length} others, which --json lists`,
    bins: sum('bins'),
    contextBins: sum('contextBins'),
    bypassBins: sum('bypassBins'),
  };
  printTable(
    ['Syntax element', 'Bins', 'Share, %', 'Context', 'Bypass'],
    [...shown, ...(rest.length > 0 ? [others] : [])].map((one) => [
      one.name,
      one.bins,
      Math.round((1000 * one.bins) / bins) / 10,
      one.contextBins,
      one.bypassBins,
    ]),
  );
  for (const [path, records] of Object.entries(report.files ?? {}))
    console.log(`${path}: ${formatCell(records)} records`);
}

async function run(stream: string, options: TraceOptions & { json?: boolean }): Promise<void> {
  if (options.saoPictures !== undefined && options.out === undefined)
    throw new InputError('--decoded-pictures, or --sao-pictures, needs --out');
  let shownAt = Date.now();
  const report = await withProgress((onProgress) => {
    const onPicture = (picture: number): void => {
      if (Date.now() - shownAt < PROGRESS_EVERY_MS) return;
      shownAt = Date.now();
      onProgress(`picture ${picture}`);
    };
    return trace(stream, { ...options, onPicture });
  });
  if (options.json) printJson(report);
  else printSummary(report);
}

export function register(program: Command): void {
  program
    .command('trace')
    .description('show the format, tools and bins of an HEVC or VVC stream, or turn it into vector files')
    .addArgument(streamArgument())
    .option('--out <dir>', "write the stream's records into this folder")
    .addOption(framesOption())
    .addOption(decodedPicturesOption())
    .addOption(saoPicturesOption())
    .option('--checksums', 'also give the MD5 of all bins and of all coefficients')
    .option('--json', 'print JSON')
    .action(run);
}
