// A VVC clip's intra pictures, as the model decodes them.
import type { SliceInfo } from '../../../model/bitstream/slice.js';
import type { DecodedPicture, IntraDecoder, LostPicture } from '../../../model/picture/decoder.js';
import { PLANE_NAMES } from '../../../support/picture.js';
import { readClip, type ClipOptions } from './open.js';

/** The data of other pictures is left unread. `wants` is asked at each picture's first slice. */
export async function* intraPictures<Kept>(
  path: string,
  decoder: IntraDecoder<Kept>,
  wants: (picture: number, info: SliceInfo) => boolean | 'stop',
  options: Omit<ClipOptions, 'plan' | 'consumers'>,
): AsyncGenerator<DecodedPicture<Kept> | LostPicture> {
  const plan: ClipOptions['plan'] = (picture, info) => {
    const wish = wants(picture, info);
    return wish === 'stop' ? wish : wish && decoder.startPicture(picture, info) ? [] : 'skip';
  };
  const units = readClip(path, { ...options, plan, consumers: decoder.consumers, onUnit: decoder.add });
  try {
    while (!(await units.next()).done) yield* decoder.take();
  } finally {
    await units.return(undefined);
  }
  decoder.endPicture();
  yield* decoder.take();
}

export const describeLoss = ({ picture, lacks }: LostPicture): string =>
  `picture ${picture} cannot be decoded, as it lacks ${lacks}`;

/** Whether the stream's hash confirms the picture; null if it has none. */
export const isVerified = ({ hash }: DecodedPicture<unknown>): boolean | null =>
  hash ? hash.differing.length === 0 : null;

/** For a picture that its hash does not confirm. */
export const describeDifference = ({ hash }: DecodedPicture<unknown>): string =>
  `the stream's ${hash?.kind} differs from that of the decoded ${hash?.differing.map((at) => PLANE_NAMES[at]).join(', ')}`;
