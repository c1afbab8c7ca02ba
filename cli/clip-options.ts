import { Argument, Option } from 'commander';
import { DEFAULT_SAO_PICTURES, MOST_SAO_PICTURES } from '../sim/records/stream/sao-limits.js';
import { wholeNumber } from './numbers.js';

export const streamArgument = (): Argument =>
  new Argument('<stream>', 'a byte stream, or a container such as MP4, MOV, MKV or TS; - is standard input');

export const saoPicturesOption = (): Option =>
  new Option(
    '--sao-pictures <n>',
    `how many pictures of an HEVC clip give sao records, through FFmpeg; ${DEFAULT_SAO_PICTURES} by default`,
  ).argParser(wholeNumber(0, MOST_SAO_PICTURES));

export const framesOption = (): Option =>
  new Option('--frames <n>', "only a clip's first pictures, in decoding order").argParser(wholeNumber(1, 2 ** 31 - 1));
