// The bits and the errors of a clip with each SAO variant, on one run of the intra coder.
import type { CodedBin } from '../../model/sao/parser/writer.js';
import type { PatentChanges } from '../../model/sao/patent/settings.js';
import { total } from '../../support/arrays.js';
import { PLANE_NAMES } from '../../support/picture.js';
import { planeErrors, type Meter } from '../bd-rate/study.js';
import { binOf, BinWriter } from '../coder/bins.js';
import { pictureEncoder } from '../coder/encoder.js';
import { asCoded } from '../coder/format.js';
import { CodedClip } from './clip.js';
import { patentSao, standardSao } from './schemes.js';

export type SaoVariant = { readonly scheme: 'off' | 'standard' } | ({ readonly scheme: 'patent' } & PatentChanges);

/** What the bins add to an arithmetic code. Its flush and padding are left out: a slice has those anyway. */
export function codedBits(bins: readonly CodedBin[], qp: number): number {
  const upToStopBit = (some: readonly CodedBin[]): number => {
    const writer = new BinWriter(qp);
    writer.write(some.map(({ op, bin }) => binOf(op, bin)));
    const bytes = writer.finish();
    const last = bytes[bytes.length - 1];
    return 8 * bytes.length - Math.log2(last & -last);
  };
  return upToStopBit(bins) - upToStopBit([]);
}

// An intra coder predicts from samples before SAO, so no variant changes what it codes.
export const meter: Meter<SaoVariant> = (frames, qp) => {
  const originals = frames.map((frame) => asCoded(frame));
  const coded = frames.map((frame) => pictureEncoder(frame, qp)());
  const reconstructions = coded.map(({ reconstruction }) => reconstruction);
  const pictureBits = 8 * total(coded.map(({ bytes }) => bytes.length));
  const errorsBefore = originals.map((original, frame) => planeErrors(original, reconstructions[frame]));
  const clip = new CodedClip(originals, reconstructions, qp);
  return ({ scheme, ...changes }) => {
    const sao = scheme === 'patent' ? patentSao(clip, changes) : scheme === 'standard' ? standardSao(clip) : [];
    const terms = [...errorsBefore, ...sao.flatMap(({ errorChanges }) => errorChanges)];
    return {
      bits: pictureBits + total(sao.map(({ bins }) => codedBits(bins, qp))),
      squaredErrors: PLANE_NAMES.map((_, plane) => total(terms.map((term) => term[plane]))),
    };
  };
};
