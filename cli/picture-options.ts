import type { Command } from 'commander';
import { InputError } from '../support/errors.js';
import { inputName } from '../support/input.js';
import type { RawOptions } from '../support/picture-format.js';
import { BUNDLED_PICTURES, readPicture, type Picture } from '../support/picture.js';

export type PictureOptions = RawOptions;

const FORMATS = 'Y4M or raw YUV, 4:2:0, 8 or 10 bits, or - for standard input';

const withRawOptions = (command: Command): Command =>
  command
    .option('--size <WxH>', 'size of a raw picture, such as 1920x1080')
    .option('--pixel-format <name>', 'format of a raw picture: yuv420p or yuv420p10le');

/** Adds the PICTURE argument, `--size` and `--pixel-format`. */
export const withPicture = (command: Command): Command =>
  withRawOptions(command.argument('[picture]', `${FORMATS}; its first frame is used (default: a bundled sample)`));

/** The same for any number of pictures. `use` says which frames count. */
export const withPictures = (command: Command, use: string): Command =>
  withRawOptions(command.argument('[picture...]', `${FORMATS}; ${use} (default: bundled samples)`));

function refuseRawOptions({ size, pixelFormat }: PictureOptions): void {
  if ((size ?? pixelFormat) !== undefined)
    throw new InputError('--size and --pixel-format describe a raw picture, but no picture was given');
}

/** The files that the arguments of `withPictures` name, or else the bundled ones. */
export function picturePaths(paths: readonly string[], options: PictureOptions): readonly string[] {
  if (paths.length === 0) refuseRawOptions(options);
  const repeated = paths.find((path, at) => paths.indexOf(path) < at);
  if (repeated) throw new InputError(`${inputName(repeated)} is given twice, which would understate the spread`);
  return paths.length > 0 ? paths : Object.values(BUNDLED_PICTURES);
}

/** The picture that the arguments of `withPicture` name. */
export function loadPicture(
  path: string | undefined,
  options: PictureOptions,
  fallback: string = BUNDLED_PICTURES.astronaut,
): { path: string; picture: Picture } {
  if (path === undefined) refuseRawOptions(options);
  return { path: inputName(path ?? fallback), picture: readPicture(path ?? fallback, options) };
}
