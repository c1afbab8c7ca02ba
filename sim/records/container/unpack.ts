// A container's video as an Annex B byte stream.
import { createWriteStream, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { START_CODE } from '../../../model/bitstream/nal-units.js';
import { scratchFolder } from '../../../support/cache.js';
import { fileError, InputError } from '../../../support/errors.js';
import { ffmpegComplaint } from '../../../support/ffmpeg.js';
import { STANDARD_INPUT } from '../../../support/input.js';
import { streamTool } from '../../../support/tools.js';
import { BoxFile } from './boxes.js';
import { ENDS_EARLY, endsInsidePacket } from './cuts.js';
import type { Container } from './formats.js';
import { checkMovie, SampleEntries } from './mp4.js';
import { chooseTrack, inputOptions, samplesOf, type Track } from './tracks.js';

type Note = (message: string) => void;

/** FFmpeg says these of a container, and still succeeds. Its decoders, which only look at the first pictures, do not count. */
const TROUBLE =
  /partial file|ended prematurely|EBML|exceeds containing master|Error (during demuxing|applying bitstream)/;

/** FFmpeg stopped before the end of a track. */
class Unfinished extends InputError {}

const encrypted = (): InputError =>
  new InputError('has an encrypted video track, which cannot be read. Decrypt it first');
const cutShort = (): InputError => new InputError('is cut short: it ends before its last samples');

async function* copyTrack(
  file: string,
  container: Container,
  { index, standard, isEncrypted }: Track,
): AsyncGenerator<Buffer> {
  if (isEncrypted) throw encrypted();
  // Left to itself, FFmpeg takes a length of 256 to 511 for a start code, and converts nothing.
  const output = [
    '-map',
    `0:${index}`,
    '-c',
    'copy',
    '-copyinkf',
    '-bsf:v',
    `${standard}_mp4toannexb`,
    '-f',
    standard,
    '-',
  ];
  const { status, stderr } = yield* streamTool('ffmpeg', [
    '-v',
    'error',
    '-nostdin',
    ...inputOptions(file, container),
    ...output,
  ]);
  const lines = stderr.trim().split('\n');
  const complaint = lines.find((line) => TROUBLE.test(line));
  if (complaint) throw new Unfinished(`is cut short or damaged; FFmpeg says: ${ffmpegComplaint(complaint)}`);
  if (status !== 0)
    throw new Unfinished(`could not be unpacked; FFmpeg says: ${ffmpegComplaint(lines.slice(-2).join(' '))}`);
}

async function* unpackMovie(path: string, file: BoxFile, track: Track): AsyncGenerator<Buffer> {
  const boxes = file.boxesIn();
  const entries = new SampleEntries(file, track.index);
  if (entries.entries.some(({ type }) => type === 'encv')) throw encrypted();
  if (entries.entries.length < 2) yield* copyTrack(path, 'mov', track);
  else if (track.standard === 'hevc' && !boxes.some(({ type }) => type === 'moof'))
    yield* entries.byteStream(await samplesOf(path, 'mov', track));
  else
    throw new InputError('has several sample entries, which are read only for HEVC in a file that is not fragmented');
  // Where the samples' box states no size, only their number shows a cut.
  if (boxes.at(-1)?.isOpenEnded && (await samplesOf(path, 'mov', track)).length < (track.samples ?? 0))
    throw cutShort();
}

/** The pictures before a cut come first, and then the error. */
async function* unpack(path: string, container: Container, note: Note): AsyncGenerator<Buffer> {
  const file = new BoxFile(path);
  try {
    if (container === 'mov') checkMovie(file);
    const track = await chooseTrack(path, container, note);
    const isCut = container !== 'mpegts' && ENDS_EARLY[container](file);
    try {
      yield* container === 'mov' ? unpackMovie(path, file, track) : copyTrack(path, container, track);
    } catch (error) {
      if (!isCut || !(error instanceof Unfinished)) throw error;
    }
    if (isCut) throw cutShort();
    if (container === 'mpegts' && endsInsidePacket(file))
      note('is cut short inside a packet. The pictures before the cut are used');
  } catch (error) {
    // A unit ends only at the next start code.
    yield START_CODE;
    throw error;
  } finally {
    file.close();
  }
}

/** The first HEVC or VVC track. The file's bytes are copied if it is a pipe, where FFmpeg cannot seek. */
export async function* videoTrack(
  path: string,
  container: Container,
  whole: AsyncIterable<Buffer>,
  note: Note,
): AsyncGenerator<Buffer> {
  if (path !== STANDARD_INPUT && statSync(path).isFile()) return yield* unpack(path, container, note);
  const { folder, remove } = scratchFolder();
  try {
    const copy = join(folder, 'clip');
    await pipeline(whole, createWriteStream(copy)).catch((error: unknown) =>
      Promise.reject(fileError(`its copy ${copy}`, error)),
    );
    yield* unpack(copy, container, note);
  } finally {
    remove();
  }
}
