// The `cclm` and `sao` records of a VVC picture. Their results are the model's, which the picture's hash judges.
import { lumaScale } from '../../../model/cclm/predictor/block.js';
import { IntraDecoder, type DecodedPicture } from '../../../model/picture/decoder.js';
import { ctbAt, filterAsH266 } from '../../../model/picture/loop-filters/sao.js';
import { cclmBlockAt, predictAsH266 } from '../../../model/picture/prediction/cclm.js';
import { maxOffsetShift } from '../../../model/sao/parameters.js';
import { PLANE_NAMES } from '../../../support/picture.js';
import { copyPlane, type Plane } from '../../../support/plane.js';
import type { VectorKind } from '../../engine/check/bench.js';
import { cclmKind } from '../cclm.js';
import { saoKind } from '../sao.js';
import type { StreamRecord } from './slice-records.js';

export const DECODED_KINDS: readonly VectorKind[] = [cclmKind, saoKind];

type Planes = readonly Plane[];

/** It keeps the planes that records of these kinds are cut from. They take less room than the records. */
export function decoderFor(kinds: readonly VectorKind[]): IntraDecoder<Planes> {
  const isNeeded = { reconstructed: kinds.includes(cclmKind), deblocked: kinds.includes(saoKind), sao: false };
  return new IntraDecoder((planes, stage) => (isNeeded[stage] ? planes.map(copyPlane) : []));
}

type Maker = (decoded: DecodedPicture<Planes>) => Iterable<{ place: string; fields: object }>;

const cclmRecords: Maker = function* ({ layout, stages, cclmBlocks }) {
  const { log2CtuSize, columns } = layout.format;
  for (const place of cclmBlocks) {
    const { x, y, width, height } = place;
    const block = cclmBlockAt(layout.sps, stages.reconstructed, place);
    const { cb, cr } = predictAsH266(block);
    const scale = lumaScale(block.chromaFormat);
    const address = ((y * scale.left) >> log2CtuSize) * columns + ((x * scale.above) >> log2CtuSize);
    yield {
      place: `CTU ${address}, the CCLM of the ${width}x${height} chroma block at x=${x}, y=${y}`,
      fields: { ...block, cb: { ...block.cb, ...cb }, cr: { ...block.cr, ...cr } },
    };
  }
};

const saoRecords: Maker = function* ({ layout, stages, saoCtbs }) {
  const { bitDepth } = layout.format;
  for (const place of saoCtbs) {
    const { address, component, x, y, parameters } = place;
    const ctb = ctbAt(stages.deblocked[component], place);
    const offsets = parameters.offsets.map((offset) => offset << maxOffsetShift(bitDepth));
    const output = filterAsH266(ctb, place, bitDepth);
    yield {
      place: `CTU ${address}, the SAO of ${PLANE_NAMES[component]} at x=${x}, y=${y}`,
      fields: { standard: 'vvc', bitDepth, component, ...parameters, offsets, ...ctb, output },
    };
  }
};

export function* decodedRecords(
  decoded: DecodedPicture<Planes>,
  kinds: readonly VectorKind[],
): Generator<StreamRecord> {
  const makers = [
    { kind: cclmKind, make: cclmRecords, count: decoded.cclmBlocks.length },
    { kind: saoKind, make: saoRecords, count: decoded.saoCtbs.length },
  ].filter(({ kind }) => kinds.includes(kind));
  for (const [index, { kind, make, count }] of makers.entries()) {
    let made = 0;
    for (const { place, fields } of make(decoded))
      yield {
        kind,
        place: `picture ${decoded.picture}, ${place}`,
        done: (index + ++made / count) / makers.length,
        fields,
      };
  }
}
