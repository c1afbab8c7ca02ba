import type { Command } from 'commander';
import { InputError } from '../support/errors.js';
import { inputName } from '../support/input.js';
import type { RawOptions } from '../support/picture-format.js';
import { BUNDLED_PICTURES, readPicture, type Picture } from '../support/picture.js';

export type PictureOptions = RawOptions;

/** Adds the PICTURE argument, `--size` and `--pixel-format`. */
export function withPicture(command: Command): Command {
  return command
    .argument(
      '[picture]',
      'Y4M or raw YUV, 4:2:0, 8 or 10 bits, or - for standard input; its first frame is used (default: a bundled sample)',
    )
    .option('--size <WxH>', 'size of a raw picture, such as 1920x1080')
    .option('--pixel-format <name>', 'format of a raw picture: yuv420p or yuv420p10le');
}

/** The picture that the arguments of `withPicture` name. */
export function loadPicture(
  path: string | undefined,
  options: PictureOptions,
  fallback: string = BUNDLED_PICTURES.astronaut,
): { path: string; picture: Picture } {
  if (path === undefined && (options.size ?? options.pixelFormat) !== undefined) {
    throw new InputError('--size and --pixel-format describe a raw picture, but no picture was given');
  }
  return { path: inputName(path ?? fallback), picture: readPicture(path ?? fallback, options) };
}
