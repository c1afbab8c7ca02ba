// Cases from a picture, for the CCLM and SAO blocks. The model is their judge.
import { quantise } from '../../model/bitstream/hevc/pcm.js';
import type { CclmBlock } from '../../model/cclm/predictor/block.js';
import { MODES } from '../../model/cclm/predictor/settings.js';
import { estimateCtu, type Estimate, type EstimatorComponent } from '../../model/sao/estimator/golden.js';
import { filterCtb } from '../../model/sao/filter/golden.js';
import type { SaoParameters } from '../../model/sao/parameters.js';
import { z } from 'zod';
import { within } from '../../support/errors.js';
import { PLANE_NAMES, type Picture } from '../../support/picture.js';
import { cutTiles } from '../cclm/tiles.js';
import type { VectorKind } from '../engine/check/bench.js';
import type { FilePart, VectorRecord } from '../engine/regression/record-source.js';
import { ctbsOf, withOriginals } from '../sao/picture.js';
import { SAMPLES_OF_A_COST, saoKind } from './sao.js';

export interface PictureCtu {
  readonly bitDepth: number;
  readonly column: number;
  readonly columns: number;
  readonly components: readonly EstimatorComponent[];
  readonly estimate: Estimate;
}

export const pictureBlockKind: VectorKind<CclmBlock> = {
  name: 'picture-block',
  madeFrom: 'a Y4M picture',
  schema: z.custom<CclmBlock>(),
};
export const pictureCtuKind: VectorKind<PictureCtu> = {
  name: 'picture-ctu',
  madeFrom: 'a Y4M picture',
  schema: z.custom<PictureCtu>(),
};

export const PICTURE_CTU_SIZE = 64;
/** The picture rounded to so many bits stands for its reconstruction. */
const RECONSTRUCTED_BITS = 5;
const LAMBDA_AT_8_BITS = 8;

function* blockRecords(name: string, picture: Picture): Generator<VectorRecord> {
  const tiles = within(name, () => cutTiles(picture));
  for (const [index, { block, x, y }] of tiles.entries()) {
    const label = `${name}: the ${block.width}x${block.height} chroma block at x=${x}, y=${y}`;
    const record = { ...block, mode: MODES[index % MODES.length] };
    yield { label, kind: pictureBlockKind, done: (index + 1) / tiles.length, parse: () => record };
  }
}

function* filterRecords(
  label: string,
  done: number,
  { bitDepth, components, estimate }: PictureCtu,
): Generator<VectorRecord> {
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
    yield { label: `${label}, ${PLANE_NAMES[component]}`, kind: saoKind, done, parse: () => fields };
  }
}

function* ctuRecords(name: string, picture: Picture, wanted: readonly string[]): Generator<VectorRecord> {
  const { width, height, bitDepth } = picture;
  const size = PICTURE_CTU_SIZE;
  const reconstruction = quantise(picture, RECONSTRUCTED_BITS);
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
      const done = Math.min(1, (y + (size * (column + 1)) / columns) / height);
      if (wanted.includes(pictureCtuKind.name)) yield { label, kind: pictureCtuKind, done, parse: () => ctu };
      if (wanted.includes(saoKind.name)) yield* filterRecords(label, done, ctu);
    }
  }
}

/** The extent of these parts. */
export const WHOLE_PICTURE = 'picture';

export function pictureParts({ width, height }: Pick<Picture, 'width' | 'height'>): FilePart[] {
  const common = { cost: Math.ceil((width * height) / SAMPLES_OF_A_COST), extent: WHOLE_PICTURE };
  return [
    { kinds: [pictureBlockKind.name], ...common },
    { kinds: [pictureCtuKind.name, saoKind.name], ...common },
  ];
}

export const pictureRecords = (name: string, picture: Picture, kinds: readonly string[]): Iterable<VectorRecord> =>
  kinds.includes(pictureBlockKind.name) ? blockRecords(name, picture) : ctuRecords(name, picture, kinds);
