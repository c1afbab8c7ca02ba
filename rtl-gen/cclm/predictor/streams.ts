import {
  hasCollocated,
  type ChromaFormat,
  type Component,
  type PredictorVariant,
} from '../../../model/cclm/predictor/settings.js';
import type { PairFit } from '../../../model/cclm/predictor/variants/typed-settings.js';
import { dependsOnDepth } from '../../../model/cclm/slope/settings.js';
import { depthField, type DepthField } from '../../depth.js';
import { between, enumeration, field, flag, lanes, uint, upTo, type Field, type Signal } from '../../hdl/index.js';
import type { Module, SignalsOf, Source } from '../../hdl/index.js';

type Laned = ReturnType<typeof lanes>;

/** The rows and columns of neighbours that a block may send. */
export const neighbourLines = ({ twoModels }: PredictorVariant): number => (twoModels ? twoModels.templateLines : 1);

/** The most neighbours that a block uses. */
export const mostReferences = (variant: PredictorVariant): number => 2 * variant.maxSize * neighbourLines(variant);

export const Format = enumeration('format', { YUV_420: '4:2:0', YUV_422: '4:2:2', YUV_444: '4:4:4' }, 1);

export const Mode = enumeration('mode', {
  LT: 'Left and above',
  T: 'Above and above-right',
  L: 'Left and below-left',
});

export const Origin = enumeration('source', {
  LUMA: 'Predict Cb and Cr from luma',
  CB: 'Predict Cr from Cb',
  CR: 'Predict Cb from Cr',
});

export const Filter = enumeration('filter', {
  H266: "H.266's filter",
  RIGHT_PAIR: "The mean of a position's right two luma samples",
  LOWER_PAIR: 'The mean of its lower two',
  FOUR_TAP: 'The mean of all four',
  UPPER_PAIR: 'The mean of its upper two',
});

const pairField = ({ candidates }: PairFit): Field =>
  field(upTo(candidates - 1), 'The pair of picks to use, counted from the longest');

/** The optional ones exist only in hardware that has the choice. */
type ShapeFields = Record<'log2Width' | 'log2Height', Field> &
  Partial<Record<'format' | 'collocated' | 'source' | 'filter', Field>> &
  DepthField;

function geometryFields(variant: PredictorVariant): ShapeFields {
  return {
    log2Width: field(between(2, Math.log2(variant.maxSize)), 'Log2 of the width in chroma samples'),
    log2Height: field(between(1, Math.log2(variant.maxSize)), 'Log2 of the height in chroma samples'),
    ...depthField(variant, 'Of the luma and the chroma'),
    ...(variant.chromaFormat === 'any' && { format: field(Format, 'Chroma format') }),
    ...(hasCollocated(variant) && { collocated: field(flag, 'Chroma is vertically collocated; read in 4:2:0 only') }),
    ...(variant.source === 'any' && { source: field(Origin, 'The component to predict from') }),
    ...(variant.signalled === 'filters' && { filter: field(Filter, 'The luma filter; read in 4:2:0 only') }),
  };
}

type BlockFields = ShapeFields &
  Record<'mode' | 'atCtuTop' | 'aboveCount' | 'leftCount', Field> &
  Partial<Record<'twoModels' | 'pair', Field>>;
export type BlockItem = SignalsOf<BlockFields>;

export function blockFields(variant: PredictorVariant): BlockFields {
  return {
    ...geometryFields(variant),
    mode: field(Mode, 'The neighbours to use'),
    atCtuTop: field(flag, 'The block touches the top edge of its CTU'),
    aboveCount: field(upTo(2 * variant.maxSize), 'Chroma neighbours above and above-right: 0, or at least the width'),
    leftCount: field(upTo(2 * variant.maxSize), 'Chroma neighbours left and below-left: 0, or at least the height'),
    ...(variant.twoModels && {
      twoModels: field(flag, 'Fit one line to the darker and one to the brighter samples'),
    }),
    ...(variant.signalled === 'pairs' && { pair: pairField(variant.fit) }),
  };
}

/** What the down-sampler needs to know of a block. */
type LayoutFields = ShapeFields & Record<'hasAbove' | 'hasLeft', Field>;
export type LayoutItem = SignalsOf<LayoutFields>;

export function layoutFields(variant: PredictorVariant): LayoutFields {
  return {
    ...geometryFields(variant),
    hasAbove: field(flag, 'The row above is available'),
    hasLeft: field(flag, 'The column to the left is available'),
  };
}

/** A block's chroma format, as flags. They are constants where the settings leave no choice. */
export type Sampling = Record<'halfWidth' | 'halfHeight' | 'collocated', Signal>;

export function samplingOf(m: Module, shape: SignalsOf<ShapeFields>, { chromaFormat }: PredictorVariant): Sampling {
  const stated = shape.format ?? Format[`YUV_${chromaFormat as ChromaFormat}`];
  // One chroma component has the other's resolution.
  const format = shape.source
    ? m.wire('source_format', shape.source.eq(Origin.LUMA).mux(stated, Format.YUV_444))
    : stated;
  const halfHeight = m.wire('is_420', format.eq(Format.YUV_420), 'SubHeightC is 2');
  return {
    halfWidth: m.wire('is_subsampled', format.ne(Format.YUV_444), 'SubWidthC is 2'),
    halfHeight,
    collocated: m.wire(
      'is_collocated',
      halfHeight.and(shape.collocated ?? 0),
      'sps_chroma_vertical_collocated_flag: the filter is a cross',
    ),
  };
}

type NeighbourFields = Record<'near' | 'middle' | 'far' | 'corner' | 'cb' | 'cr', Laned>;
export type NeighbourItem = SignalsOf<NeighbourFields>;

export function neighbourFields({ lanes: count, bitDepth }: PredictorVariant): NeighbourFields {
  const sample = uint(bitDepth);
  return {
    near: lanes(2 * count, sample, 'Luma of row -1 or column -1'),
    middle: lanes(2 * count, sample, 'Luma of row -2 or column -2'),
    far: lanes(2 * count, sample, 'Luma of row -3 or column -3'),
    corner: lanes(2, sample, "The samples of near and middle at place -1; read on a side's first beat"),
    cb: lanes(count, sample, 'Cb of row -1 or column -1'),
    cr: lanes(count, sample, 'Cr of row -1 or column -1'),
  };
}

type LumaFields = Record<'upper' | 'lower' | 'left' | 'above', Laned>;
export type LumaItem = SignalsOf<LumaFields>;

export function lumaFields({ lanes: count, bitDepth }: PredictorVariant): LumaFields {
  const sample = uint(bitDepth);
  return {
    upper: lanes(2 * count, sample, 'Luma of row 2y in 4:2:0, otherwise of row y'),
    lower: lanes(2 * count, sample, 'Luma of row 2y + 1; read in 4:2:0 only'),
    left: lanes(2, sample, "The samples of upper and lower in column -1; read on a row's first beat"),
    above: lanes(count, sample, 'Luma of row -1 in the even columns; read in the first row of a collocated block'),
  };
}

export const framingFields = {
  endOfRow: field(flag, 'The last beat of a row'),
  last: field(flag, 'The last beat of the block'),
};

type SampleFields = typeof framingFields & { luma: Laned } & DepthField;
export type SampleItem = SignalsOf<SampleFields>;

export function sampleFields(variant: PredictorVariant): SampleFields {
  return {
    luma: lanes(variant.lanes, uint(variant.bitDepth), 'Luma at chroma resolution'),
    ...depthField(variant, "The block's"),
    ...framingFields,
  };
}

type ChromaFields = typeof framingFields & Record<'cb' | 'cr', Laned>;
export type ChromaItem = SignalsOf<ChromaFields>;

export function chromaFields({ lanes: count, bitDepth }: PredictorVariant): ChromaFields {
  const sample = uint(bitDepth);
  return { cb: lanes(count, sample, 'Predicted Cb'), cr: lanes(count, sample, 'Predicted Cr'), ...framingFields };
}

const NOTES = ['twoModels', 'earlierSide', 'laterSide', 'pair', 'bitDepth'] as const;

/** What some settings send along with each neighbour, from the block to its fitting. */
export type Notes = Partial<Record<(typeof NOTES)[number], Signal>>;

export const notesOf = (item: Notes): Notes =>
  Object.fromEntries(NOTES.filter((name) => item[name]).map((name) => [name, item[name]]));

type ReferenceFields = Record<'luma' | 'cb' | 'cr' | 'last', Field> & Partial<Record<keyof Notes, Field>>;
export type ReferenceItem = SignalsOf<ReferenceFields>;

export function referenceFields(variant: PredictorVariant): ReferenceFields {
  const sample = uint(variant.bitDepth);
  return {
    luma: field(sample, 'Down-sampled luma'),
    cb: field(sample, 'Cb at the same position'),
    cr: field(sample, 'Cr at the same position'),
    last: field(flag, "The block's last reference"),
    ...(variant.twoModels && {
      twoModels: field(flag, 'The block has two models'),
      earlierSide: field(flag, 'It lies above, or on the only side in use'),
      laterSide: field(flag, 'It lies on the left, or on the only side in use'),
    }),
    ...(variant.signalled === 'pairs' && { pair: pairField(variant.fit) }),
  };
}

type PointFields = Record<'minY' | 'maxY' | 'minC' | 'maxC', Field>;
export type PointsItem = SignalsOf<PointFields>;

export function pointFields({ bitDepth }: PredictorVariant): PointFields {
  const sample = uint(bitDepth);
  return {
    minY: field(sample, 'Luma of the low point'),
    maxY: field(sample, 'Luma of the high point'),
    minC: field(sample, 'Chroma of the low point'),
    maxC: field(sample, 'Chroma of the high point'),
  };
}

/** With two models, these go with the points and with their line. */
type TagFields = Record<'bright' | 'threshold', Field>;
export type Tags = SignalsOf<TagFields>;

export type Line<T = Signal> = Record<'a' | 'k' | 'b', T>;

export type LineItem = Line & Partial<Tags>;

/** A block's lines. The keys are those of `lineKey`. */
export type BlockLines = Readonly<Record<string, Signal>> & Partial<Tags>;

/** With two models, those without `isBright` are the darker one's. */
export const lineKey = (component: Component, key: keyof Line, isBright = false): string =>
  `${isBright ? 'bright_' : ''}${component}_${key}`;

/** The latency is from a block's last reference to its first line. */
export type FittedLines = { lines: Source<LineItem>; latency: number };

export const tagFields = ({ bitDepth }: PredictorVariant): TagFields => ({
  bright: field(flag, 'This is of the brighter model, whose Cb and Cr come first'),
  threshold: field(uint(bitDepth), 'The brighter model serves luma above this'),
});

export const slopeNeedsDepth = ({ anyDepth, slope }: PredictorVariant): boolean => anyDepth && dependsOnDepth(slope);
