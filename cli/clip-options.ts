import { Argument, Option } from 'commander';
import { DEFAULT_DECODED_PICTURES } from '../sim/records/stream/picture-limits.js';
import { wholeNumber } from './numbers.js';

export const streamArgument = (): Argument =>
  new Argument('<stream>', 'a byte stream, or a container such as MP4, MOV, MKV or TS; - is standard input');

/** Two flags set it. */
class PictureCount extends Option {
  override parseArg = wholeNumber(0, 2 ** 31 - 1) as Option['parseArg'];
  override attributeName = (): string => 'saoPictures';
}

export const decodedPicturesOption = (): Option =>
  new PictureCount(
    '--decoded-pictures <n>',
    `how many pictures of a clip are decoded for the CCLM and SAO blocks; ${DEFAULT_DECODED_PICTURES} by default`,
  );

export const saoPicturesOption = (): Option =>
  new PictureCount('--sao-pictures <n>', 'another name for --decoded-pictures');

export const framesOption = (): Option =>
  new Option('--frames <n>', 'take only this many pictures of a clip, in decoding order').argParser(
    wholeNumber(1, 2 ** 31 - 1),
  );
