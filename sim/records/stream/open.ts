import type { NalUnit } from '../../../model/bitstream/nal-units.js';
import { readStream, type Slice, type StreamOptions } from '../../../model/bitstream/stream.js';
import { fileError, InputError } from '../../../support/errors.js';
import { inputName, openInput, peek, type OpenInput, type Peeked } from '../../../support/input.js';
import { plural } from '../../../support/wording.js';
import { containerOf, identify, opensWithStartCode, PROBED_BYTES, refusalOf } from '../container/formats.js';
import { videoTrack } from '../container/unpack.js';

export interface ClipOptions extends StreamOptions {
  readonly open?: OpenInput;
  /** Only so many pictures, in decoding order. What comes after them may be cut short or damaged. */
  readonly frames?: number;
  /** Sees each unit before it is given. What it throws is told like damage in the stream. */
  readonly onUnit?: (unit: NalUnit, slice: Slice | undefined) => void;
}

type Units = AsyncGenerator<{ unit: NalUnit; slice?: Slice }>;

async function* readUnits(path: string, file: Peeked, options: StreamOptions): Units {
  const identity = await identify(file.head);
  const container = containerOf(identity, file.head);
  const refusal = container ? undefined : refusalOf(identity, file.head);
  if (refusal) throw refusal;
  const note = (message: string): void => options.onNote?.(message);
  try {
    yield* readStream(container ? videoTrack(path, container, file.whole, note) : file.whole, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (identity.missing && !opensWithStartCode(file.head))
      throw new InputError(
        `cannot be read as a byte stream, and a container needs FFmpeg: ${identity.missing.message}`,
      );
    if (container && error.message.includes(' at byte ')) error.message = `in its video track, ${error.message}`;
    throw error;
  }
}

/** Counts the pictures that can be used, should the stream end here. */
class WholePictures {
  count = 0;
  private ctus = 0;

  start(picture: number): void {
    [this.count, this.ctus] = [picture, 0];
  }

  add({ picture, info, data }: Slice): void {
    this.ctus += data?.ctus ?? 0;
    if (this.ctus === info.pictureCtus) this.count = picture + 1;
  }
}

/** The units and slices of a byte stream, or of the video in a container. Errors and notes name the file. */
export async function* readClip(path: string, options: ClipOptions = {}): Units {
  const { open = openInput, frames = Infinity } = options;
  const name = inputName(path);
  const whole = new WholePictures();
  const plan: StreamOptions['plan'] = (picture, info) => {
    whole.start(picture);
    return picture >= frames ? 'stop' : (options.plan?.(picture, info) ?? []);
  };
  let file: Peeked | undefined;
  try {
    file = await peek(open(path), PROBED_BYTES);
    for await (const next of readUnits(path, file, {
      plan,
      consumers: options.consumers,
      onNote: (message) => options.onNote?.(`${name}: ${message}`),
    })) {
      if (next.slice) whole.add(next.slice);
      options.onUnit?.(next.unit, next.slice);
      yield next;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw fileError(name, error);
    if (whole.count >= frames) return;
    const advice =
      whole.count > 0 ? `. To use the ${plural(whole.count, 'picture')} before that, add --frames ${whole.count}` : '';
    error.message = `${name}: ${error.message}${advice}`;
    throw error;
  } finally {
    await file?.close();
  }
}
