// What kind of file a clip is. FFmpeg says so, since a file's first bytes alone can mislead.
import { NotAStream } from '../../../model/bitstream/stream.js';
import { hashOfBytes } from '../../../support/hash.js';
import { MEBIBYTE } from '../../../support/input.js';
import { MissingTool, tryTool } from '../../../support/tools.js';

/** FFmpeg looks no further to tell a format. */
export const PROBED_BYTES = MEBIBYTE;

/** The only readers of FFmpeg's that ever run, by its names. None of them follows a link to another file or host. */
export const CONTAINERS = { mov: 'MP4', matroska: 'MKV', mpegts: 'TS', avi: 'AVI' };
export type Container = keyof typeof CONTAINERS;

const BYTE_STREAMS = ['hevc', 'vvc', 'h264'];

export interface Identity {
  /** FFmpeg's name for the format, if it knows one. */
  readonly format?: string;
  readonly isGuess?: boolean;
  /** Why FFmpeg could not be asked. */
  readonly missing?: MissingTool;
}

async function ask(head: Buffer): Promise<Identity> {
  // With no format allowed, FFmpeg names the one that it found and stops. On a pipe, no file name sways it.
  const args = ['-v', 'warning', '-protocol_whitelist', 'pipe', '-format_whitelist', 'none', 'pipe:0'];
  try {
    const { stderr } = await tryTool('ffprobe', args, { input: head });
    return {
      format: /\[(\w+)[^\]\n]*\] Format not on whitelist/.exec(stderr)?.[1],
      isGuess: stderr.includes('low score'),
    };
  } catch (error) {
    if (error instanceof MissingTool) return { missing: error };
    throw error;
  }
}

/** A clip is opened again for each of its parts. */
const known = new Map<string, Promise<Identity>>();

/**
 * A start code, and the header of an HEVC or VVC unit that may open a stream: a parameter set, a delimiter or an SEI. A box
 * of MP4 can open with the same bytes, but then has the four letters of its name.
 */
// eslint-disable-next-line no-control-regex
const PLAIN_BYTE_STREAM = /^(?![^]{4}[ -~]{4})\0{2,3}\x01(?:[\x40\x42\x46\x4e]\x01|\0[\x61\x69\x71\x79\xa1\xb9])/;

/** A capture of a TS file can start with any bytes, but soon has the sync bytes of three packets in a row. */
const TS_PACKETS = /^[^]{0,203}G(?:(?:[^]{187}G){2}|(?:[^]{191}G){2}|(?:[^]{203}G){2})/;

export async function identify(head: Buffer): Promise<Identity> {
  // Asking takes longer than simulating a small clip.
  const opening = head.toString('latin1', 0, 1024);
  if (PLAIN_BYTE_STREAM.test(opening) && !TS_PACKETS.test(opening)) return {};
  const probed = head.subarray(0, PROBED_BYTES);
  const key = `${await hashOfBytes([probed])} ${process.env.PATH}`;
  const identity = known.get(key) ?? ask(probed);
  known.set(key, identity);
  return identity;
}

/** The first bit of a NAL unit is 0. After the start codes of MPEG's containers it is 1. */
export const opensWithStartCode = (head: Buffer): boolean =>
  /^\0{2,}\x01[\0-\x7f]/.test(head.toString('latin1', 0, 4096)); // eslint-disable-line no-control-regex

/** An FFmpeg that lacks VVC may take such a byte stream for anything, but only as a guess. */
export function containerOf({ format = '', isGuess }: Identity, head: Buffer): Container | undefined {
  return Object.hasOwn(CONTAINERS, format) && !(isGuess && opensWithStartCode(head))
    ? (format as Container)
    : undefined;
}

/** Whether the bytes are NAL units that each follow their length, as the samples of an MP4 track are. */
function isLengthPrefixed(head: Buffer): boolean {
  let at = 0;
  let units = 0;
  for (; at + 6 <= head.length; units++) {
    const length = head.readUInt32BE(at);
    // No length of an ordinary unit fills all four bytes, and forbidden_zero_bit follows.
    if (length < 2 || head[at] > 0 || head[at + 4] >= 0x80) return false;
    at += 4 + length;
  }
  return units >= 3 || (units > 0 && at === head.length);
}

/** Why a file that is in none of the containers cannot be read as a byte stream either, if that is plain. */
export function refusalOf({ format, isGuess }: Identity, head: Buffer): NotAStream | undefined {
  if (isLengthPrefixed(head))
    return new NotAStream(
      'has length-prefixed NAL units, as an MP4 track does, and no start codes. Give the container itself, or an Annex B byte stream',
    );
  if (!format || isGuess || BYTE_STREAMS.includes(format) || opensWithStartCode(head)) return undefined;
  return new NotAStream(
    `is in a format that FFmpeg calls ${format}, and not a byte stream or one of MOV, ${Object.values(CONTAINERS).join(', ')}. ` +
      'If it holds HEVC or VVC, ffmpeg -i FILE -c copy FILE.mkv makes it readable',
  );
}
