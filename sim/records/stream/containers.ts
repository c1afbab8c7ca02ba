import { createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { NotAStream } from '../../../model/bitstream/stream.js';
import { InputError } from '../../../support/errors.js';
import { ffmpegComplaint } from '../../../support/ffmpeg.js';
import { STANDARD_INPUT } from '../../../support/input.js';
import { MissingTool, streamTool, tryTool } from '../../../support/tools.js';

const FIRST_BOXES = ['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip'];
const EBML = 0x1a45dfa3;
const [TRANSPORT_SYNC, TRANSPORT_PACKET] = [0x47, 188];
/** FFmpeg reports a file that ends early, and still succeeds. */
const CUT_SHORT = /partial file|ended prematurely|Invalid NAL|Packet corrupt|Invalid data/i;

/** FFmpeg's name for the container that a file starts with, if any. */
export function containerOf(head: Buffer): string | undefined {
  if (FIRST_BOXES.includes(head.toString('latin1', 4, 8))) return 'mov';
  if (head.length >= 4 && head.readUInt32BE(0) === EBML) return 'matroska';
  return [0, 1, 2, 3].every((packet) => head[packet * TRANSPORT_PACKET] === TRANSPORT_SYNC) ? 'mpegts' : undefined;
}

async function codecOf(input: readonly string[]): Promise<string> {
  const fields = ['-select_streams', 'V:0', '-show_entries', 'stream=codec_name,codec_tag_string', '-of', 'json'];
  const { status, stdout, stderr } = await tryTool('ffprobe', ['-v', 'error', ...input, ...fields]);
  if (status !== 0) throw new InputError(`is cut short or damaged; FFmpeg says: ${ffmpegComplaint(stderr)}`);
  const [track] = (JSON.parse(stdout) as { streams: Record<string, string | undefined>[] }).streams;
  if (!track) throw new NotAStream('has no video track');
  const { codec_name: codec, codec_tag_string: tag = '' } = track;
  if (codec === 'hevc' || codec === 'vvc') return codec;
  if (/^vv[ci]1$/.test(tag)) throw new InputError('holds VVC, which takes FFmpeg 7 or later to unpack');
  throw new NotAStream(`holds ${codec ?? 'unknown'} video; only HEVC and VVC can be read`);
}

async function* unpack(file: string, container: string): AsyncGenerator<Buffer> {
  // With the format and the protocol fixed, neither a file's name nor its content can send FFmpeg elsewhere.
  const input = [
    '-protocol_whitelist',
    'file',
    '-f',
    container,
    ...(container === 'mov' ? ['-ignore_editlist', '1'] : []),
    '-i',
    `file:${resolve(file)}`,
  ];
  const output = ['-map', '0:V:0', '-c', 'copy', '-copyinkf', '-f', await codecOf(input), '-'];
  const { status, stderr } = yield* streamTool('ffmpeg', ['-v', 'error', '-nostdin', ...input, ...output]);
  const complaint = stderr.split('\n').find((line) => CUT_SHORT.test(line)) ?? (status === 0 ? undefined : stderr);
  if (complaint !== undefined)
    throw new InputError(`is cut short or damaged; FFmpeg says: ${ffmpegComplaint(complaint)}`);
}

/** The first video track as a byte stream. `bytes` are the whole file's, and are used if it is a pipe, where FFmpeg cannot seek. */
export async function* videoTrack(
  path: string,
  container: string,
  bytes: AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const scratch =
    path === STANDARD_INPUT || !statSync(path).isFile() ? mkdtempSync(join(tmpdir(), 'pelgate-')) : undefined;
  try {
    const file = scratch ? join(scratch, 'clip') : path;
    if (scratch) await pipeline(bytes, createWriteStream(file));
    yield* unpack(file, container);
  } catch (error) {
    throw error instanceof MissingTool ? new InputError(`a container needs FFmpeg: ${error.message}`) : error;
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}
