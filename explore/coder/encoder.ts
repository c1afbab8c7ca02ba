import type { CclmVariant } from '../../model/cclm/predictor/variants/typed-settings.js';
import type { Picture } from '../../support/picture.js';
import { chromaChannel } from './chroma.js';
import { asCoded, cropped, emptyPicture, writeHeader } from './format.js';
import { LumaChannel } from './luma.js';
import { encodeChannel, type Tree } from './search.js';

export interface CodedPicture {
  readonly bytes: Uint8Array;
  /** At the coder's bit depth: compare it with `asCoded(picture)`. */
  readonly reconstruction: Picture;
}

/**
 * Codes luma and chooses the chroma tree, once for any number of CCLM variants. The tree is chosen with CCLM off, so it
 * favours none of them. Without a variant, CCLM stays off.
 */
export function pictureEncoder(picture: Picture, qp: number): (cclm?: CclmVariant) => CodedPicture {
  const header = { width: picture.width, height: picture.height, qp };
  const luma = new LumaChannel(emptyPicture(header), qp);
  const original = asCoded(picture, luma.picture.width, luma.picture.height);
  const start = writeHeader(header).concat(encodeChannel(original, luma).bytes);
  const withChroma = (cclm?: CclmVariant, given?: readonly Tree[]): CodedPicture & { trees: Tree[] } => {
    const chroma = chromaChannel(luma, cclm);
    const { bytes, trees } = encodeChannel(original, chroma, given);
    return { bytes: Uint8Array.from(start.concat(bytes)), reconstruction: cropped(chroma.picture, header), trees };
  };
  const withoutCclm = withChroma();
  return (cclm) => (cclm ? withChroma(cclm, withoutCclm.trees) : withoutCclm);
}
