import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { roundtrip, type RoundtripOptions, type RoundtripReport } from '../sim/roundtrip/run.js';
import { writeFiles } from '../support/output.js';
import { PLANE_NAMES } from '../support/picture.js';
import { wholeNumber } from './numbers.js';
import { loadPicture, withPicture, type PictureOptions } from './picture-options.js';
import { failUnless, printJson, printTable, withProgress } from './print.js';
import { formatCell } from '../support/tables.js';

interface Options extends PictureOptions {
  readonly out: string;
  readonly pcmBits: number;
  readonly ctbSize: string;
  readonly json?: boolean;
}

function printReport({ psnr, blocks, ctus, mergedCtus, streamBytes, ffmpeg, problem }: RoundtripReport): void {
  const decibels = (value: number): string => (Number.isFinite(value) ? value.toFixed(2) : 'exact');
  const gain = (before: number, after: number): string | null =>
    Number.isFinite(after) ? decibels(after - before) : null;
  printTable(
    ['PSNR, dB', 'Before SAO', 'After SAO', 'Gain'],
    PLANE_NAMES.map((name, plane) => {
      const before = psnr.before[plane];
      const after = psnr.after[plane];
      return [name, decibels(before), decibels(after), gain(before, after)];
    }),
  );
  printTable(
    ['Block', 'Work', 'Cycles', 'Cycles a CTU'],
    blocks.map(({ block, units, unit, cycles }) => [
      block,
      `${formatCell(units)} ${unit}`,
      cycles,
      Math.round(cycles / ctus),
    ]),
  );
  console.log(
    `${formatCell(streamBytes)} bytes; ${formatCell(mergedCtus)} of ${formatCell(ctus)} CTUs merge their SAO parameters.`,
  );
  console.log(problem ? `FAIL: ${problem}` : `PASS: FFmpeg ${ffmpeg} decodes exactly the RTL's picture.`);
}

async function run(file: string | undefined, options: Options): Promise<void> {
  const { path, picture } = loadPicture(file, options);
  const coding = { pcmBits: options.pcmBits, ctbSize: Number(options.ctbSize) as RoundtripOptions['ctbSize'] };
  const { report, files } = await withProgress((onProgress) => roundtrip(picture, coding, onProgress));
  writeFiles(options.out, files);
  failUnless(report.passed);
  const { width, height, bitDepth } = picture;
  const written = Object.keys(files).map((name) => join(options.out, name));
  if (options.json) return printJson({ picture: path, width, height, bitDepth, ...coding, ...report, files: written });
  console.log(`${path}: ${width}x${height} at ${bitDepth} bits, coded as ${coding.pcmBits}-bit PCM`);
  printReport(report);
  console.log(`Wrote ${written.join(' and ')} (before SAO on the left).`);
}

export function register(program: Command): void {
  withPicture(program.command('roundtrip'))
    .description('code a picture as HEVC with the simulated RTL, and check that FFmpeg decodes the same picture')
    .option('--out <dir>', 'folder for the stream and the before/after PNG', join('build', 'roundtrip'))
    .option(
      '--pcm-bits <n>',
      'how many bits of each sample the stream keeps; fewer make SAO easier to see',
      wholeNumber(1, 10),
      5,
    )
    .addOption(new Option('--ctb-size <n>', 'side of a coding tree block').choices(['16', '32', '64']).default('32'))
    .option('--json', 'print JSON')
    .action(run);
}
