import type { NalUnit } from '../../../model/bitstream/nal-units.js';
import { readStream, type Slice, type StreamOptions } from '../../../model/bitstream/stream.js';
import { fileError, InputError } from '../../../support/errors.js';
import { inputName, openInput, peek, type OpenInput } from '../../../support/input.js';
import { containerOf, videoTrack } from './containers.js';

const CONTAINER_HEAD = 1024;

export interface ClipOptions extends StreamOptions {
  readonly open?: OpenInput;
}

/** The units and slices of a byte stream, or of the video in a container. Errors and notes name the file. */
export async function* readClip(
  path: string,
  { open = openInput, plan, onNote }: ClipOptions = {},
): AsyncGenerator<{ unit: NalUnit; slice?: Slice }> {
  const name = inputName(path);
  let container: string | undefined;
  let close = async (): Promise<unknown> => undefined;
  try {
    const peeked = await peek(open(path), CONTAINER_HEAD);
    ({ close } = peeked);
    container = containerOf(peeked.head);
    const bytes = container ? videoTrack(path, container, peeked.whole) : peeked.whole;
    yield* readStream(bytes, { plan, onNote: (message) => onNote?.(`${name}: ${message}`) });
  } catch (error) {
    if (!(error instanceof InputError)) throw fileError(name, error);
    error.message = `${name}${container && error.message.includes(' at byte ') ? ', in its video track' : ''}: ${error.message}`;
    throw error;
  } finally {
    await close();
  }
}
