import { basename } from 'node:path';
import type { Command } from 'commander';
import { runStudy } from '../explore/bd-rate/report.js';
import { saoStudy } from '../explore/sao/study.js';
import { inputName } from '../support/input.js';
import { MAX_PICTURE_SIDE } from '../support/picture-format.js';
import { readFrames } from '../support/picture.js';
import { deliverRates, withOutput, type OutputOptions } from './explore-output.js';
import { wholeNumber } from './numbers.js';
import { picturePaths, withPictures, type PictureOptions } from './picture-options.js';
import { withProgress } from './print.js';

interface Options extends PictureOptions, OutputOptions {
  readonly frames: number;
  readonly gates: boolean;
}

const DEFAULT_FRAMES = 5;
const MOST_FRAMES = 1000;
/** A clip is held in memory whole, so it may be as large as the largest picture. */
const MOST_CLIP_SAMPLES = MAX_PICTURE_SIDE ** 2;

async function run(files: readonly string[], options: Options): Promise<void> {
  const clips = picturePaths(files, options).map((file) => ({
    name: basename(inputName(file)),
    frames: readFrames(file, options, options.frames, MOST_CLIP_SAMPLES),
  }));
  const report = await withProgress((onProgress) => runStudy(saoStudy(clips), clips, { ...options, onProgress }));
  await deliverRates({ name: 'sao', title: 'SAO variants by BD-rate' }, report, options);
}

export function register(explore: Command): void {
  const command = withPictures(explore.command('sao'), "a clip's later frames serve the temporal variants")
    .description('compare SAO variants by BD-rate, side information included, and their gates')
    .option('--frames <count>', 'the most frames to take from each clip', wholeNumber(1, MOST_FRAMES), DEFAULT_FRAMES)
    .option('--no-gates', 'synthesize nothing');
  withOutput(command).action(run);
}
