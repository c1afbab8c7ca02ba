// The video tracks of a container, as FFmpeg finds them.
import { resolve } from 'node:path';
import { NotAStream } from '../../../model/bitstream/stream.js';
import { STANDARDS, type Standard } from '../../../model/settings.js';
import { InputError } from '../../../support/errors.js';
import { ffmpegComplaint } from '../../../support/ffmpeg.js';
import { tryTool } from '../../../support/tools.js';
import { listSome } from '../../../support/wording.js';
import { CONTAINERS, type Container } from './formats.js';

/** How an FFmpeg that lacks VVC shows it: by its tag in MP4 and AVI, its stream type in TS, or its name in MKV. */
const VVC_TAG = /^vv[ci]1$/i;
const VVC_STREAM_TYPE = '0x0033';
const VVC_IN_MATROSKA = 'V_MPEGI/ISO/VVC';

interface ProbedStream {
  readonly index: number;
  readonly codec_type?: string;
  readonly codec_name?: string;
  readonly codec_tag_string?: string;
  readonly codec_tag?: string;
  readonly nb_frames?: string;
  readonly disposition?: { readonly attached_pic?: number };
  readonly tags?: { readonly enc_key_id?: string };
}

export interface Track {
  readonly index: number;
  readonly standard: Standard;
  readonly isEncrypted: boolean;
  /** As the container's index states them. */
  readonly samples?: number;
}

/** With the format and the protocol fixed, neither a file's name nor its content can send FFmpeg elsewhere. */
export function inputOptions(file: string, container: Container): string[] {
  const own = {
    mov: ['-ignore_editlist', '1'],
    // A capture may begin long before its first parameter sets.
    mpegts: ['-probesize', '200M', '-analyzeduration', '60M'],
  };
  return [
    '-protocol_whitelist',
    'file',
    '-f',
    container,
    ...(Reflect.get(own, container) ?? []),
    '-i',
    `file:${resolve(file)}`,
  ];
}

async function probe(
  file: string,
  container: Container,
  args: readonly string[],
): Promise<{ stdout: string; stderr: string }> {
  const result = await tryTool('ffprobe', ['-hide_banner', ...inputOptions(file, container), ...args]);
  if (result.status === 0) return result;
  const complaint = ffmpegComplaint(result.stderr.trim().split('\n').at(-1) ?? '').replace(
    `file:${resolve(file)}: `,
    '',
  );
  throw new InputError(`starts like ${CONTAINERS[container]}, but is cut short or damaged; FFmpeg says: ${complaint}`);
}

/** The first HEVC or VVC track. `note` hears of the other video tracks. */
export async function chooseTrack(file: string, container: Container, note: (message: string) => void): Promise<Track> {
  const { stdout, stderr } = await probe(file, container, ['-v', 'info', '-show_streams', '-of', 'json']);
  const codecOf = ({
    codec_name: name,
    codec_type: type,
    codec_tag: tag,
    codec_tag_string: text = '',
  }: ProbedStream): string => {
    if (name && name !== 'unknown' && type !== 'data') return name;
    const isVvc =
      VVC_TAG.test(text) ||
      (container === 'mpegts' ? tag === VVC_STREAM_TYPE : type === 'video' && stderr.includes(VVC_IN_MATROSKA));
    return isVvc ? 'VVC' : 'unknown';
  };
  const tracks = (JSON.parse(stdout) as { streams: ProbedStream[] }).streams
    .map((stream) => ({ ...stream, codec: codecOf(stream) }))
    .filter((own) => (own.codec_type === 'video' || own.codec === 'VVC') && !own.disposition?.attached_pic);
  const chosen = tracks.find(({ codec }) => STANDARDS.includes(codec.toLowerCase() as Standard));
  if (tracks.length === 0) throw new NotAStream('has no video track');
  if (!chosen) {
    const codecs = [...new Set(tracks.map(({ codec }) => codec))];
    throw new NotAStream(
      codecs.includes('unknown')
        ? 'holds video that this FFmpeg does not know; if it is HEVC or VVC, a later FFmpeg may unpack it'
        : `holds ${codecs.join(' and ')} video; only HEVC and VVC can be read`,
    );
  }
  if (chosen.codec === 'VVC') throw new InputError('holds VVC, which takes FFmpeg 7 or later to unpack');
  const others = tracks.filter((own) => own !== chosen).map(({ index, codec }) => `${index} (${codec})`);
  if (others.length > 0)
    note(
      `track ${chosen.index} is read, and no other video track: ${listSome(others)}. For track N, run ffmpeg -i FILE -map 0:N -c copy FILE.mkv`,
    );
  return {
    index: chosen.index,
    standard: chosen.codec as Standard,
    isEncrypted: Object.keys(chosen.tags ?? {}).some((name) => name.toLowerCase() === 'enc_key_id'),
    samples: Number(chosen.nb_frames) || undefined,
  };
}

/** Where each sample of a track that the file still has lies, in decoding order. */
export async function samplesOf(
  file: string,
  container: Container,
  { index }: Track,
): Promise<{ start: number; end: number }[]> {
  const fields = ['-select_streams', String(index), '-show_entries', 'packet=size,pos', '-of', 'compact'];
  const { stdout } = await probe(file, container, ['-v', 'error', ...fields]);
  return [...stdout.matchAll(/size=(\d+)\|pos=(\d+)/g)].map(([, size, at]) => ({
    start: Number(at),
    end: Number(at) + Number(size),
  }));
}
