// Cases from a picture, for the CCLM and SAO blocks. The model is their judge.
import { quantise } from '../../model/bitstream/hevc/pcm.js';
import type { CclmBlock } from '../../model/cclm/predictor/block.js';
import { MODES } from '../../model/cclm/predictor/settings.js';
import { estimateCtu, type Estimate, type EstimatorComponent } from '../../model/sao/estimator/golden.js';
import { filterCtb } from '../../model/sao/filter/golden.js';
import type { SaoParameters } from '../../model/sao/parameters.js';
import { z } from 'zod';
import { validate, within } from '../../support/errors.js';
import { PLANE_NAMES, type Picture } from '../../support/picture.js';
import { cutTiles } from '../cclm/tiles.js';
import type { VectorKind } from '../engine/bench.js';
import type { FilePart, VectorRecord } from '../engine/record-source.js';
import { ctbsOf, withOriginals } from '../sao/picture.js';
import { saoKind } from './sao.js';

export interface PictureCtu {
  readonly bitDepth: number;
  readonly column: number;
  readonly columns: number;
  readonly components: readonly EstimatorComponent[];
  readonly estimate: Estimate;
}

export const pictureBlockKind: VectorKind<CclmBlock> = { name: 'picture-block', schema: z.custom<CclmBlock>() };
export const pictureCtuKind: VectorKind<PictureCtu> = { name: 'picture-ctu', schema: z.custom<PictureCtu>() };

export const PICTURE_CTU_SIZE = 64;
/** The picture rounded to so many bits stands for its reconstruction. */
const RECONSTRUCTED_BITS = 5;
const LAMBDA_AT_8_BITS = 8;

function* blockRecords(name: string, picture: Picture): Generator<VectorRecord> {
  for (const [index, { block, x, y }] of within(name, () => cutTiles(picture)).entries()) {
    const label = `${name}: the ${block.width}x${block.height} chroma block at x=${x}, y=${y}`;
    yield { label, kind: pictureBlockKind, parse: () => ({ ...block, mode: MODES[index % MODES.length] }) };
  }
}

function* filterRecords(label: string, { bitDepth, components, estimate }: PictureCtu): Generator<VectorRecord> {
  for (const [component, { ctb }] of components.entries()) {
    const parameters = estimate.parameters[component];
    if (parameters.type === 'off') continue;
    const { width, height, input } = ctb;
    const available = ctb.available.map((row) => Array.from(row, Number));
    const output = filterCtb(ctb, parameters, { bitDepth, offsetShift: 0 });
    const fields = {
      standard: 'vvc',
      bitDepth,
      width,
      height,
      ...parameters,
      available,
      virtualX: [],
      virtualY: [],
      input,
      output,
    };
    yield {
      label: `${label}, ${PLANE_NAMES[component]}`,
      kind: saoKind,
      parse: () => validate(saoKind.schema, fields),
    };
  }
}

function* ctuRecords(name: string, picture: Picture, wanted: readonly VectorKind[]): Generator<VectorRecord> {
  const { width, height, bitDepth } = picture;
  const [size, reconstruction] = [PICTURE_CTU_SIZE, quantise(picture, RECONSTRUCTED_BITS)];
  const row: (readonly SaoParameters[])[] = [];
  const columns = Math.ceil(width / size);
  for (let y = 0; y < height; y += size) {
    for (let column = 0; column < columns; column++) {
      const ctbs = ctbsOf(reconstruction, { x: column * size, y, width: size }, []);
      const components = withOriginals(ctbs, picture, LAMBDA_AT_8_BITS * 4 ** (bitDepth - 8), {
        left: row[column - 1],
        up: row[column],
      });
      const ctu = { bitDepth, column, columns, components, estimate: estimateCtu(components, bitDepth) };
      const label = `${name}: the CTU at x=${column * size}, y=${y}`;
      row[column] = ctu.estimate.parameters;
      if (wanted.includes(pictureCtuKind)) yield { label, kind: pictureCtuKind, parse: () => ctu };
      if (wanted.includes(saoKind)) yield* filterRecords(label, ctu);
    }
  }
}

export function pictureParts(name: string, picture: Picture): FilePart[] {
  const cost = picture.width * picture.height;
  return [
    { kinds: [pictureBlockKind], cost, read: () => blockRecords(name, picture) },
    { kinds: [pictureCtuKind, saoKind], cost, read: (wanted) => ctuRecords(name, picture, wanted) },
  ];
}
