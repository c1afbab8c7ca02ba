// A slice's parts, as the records of vector files.
import type {
  CtuPlace,
  Detail,
  ResidualSpan,
  SaoSpan,
  SliceDetails,
  SliceInfo,
  Span,
  SplitSpan,
} from '../../../model/bitstream/slice.js';
import type { Slice } from '../../../model/bitstream/stream.js';
import type { Structure } from '../../../model/cabac/core/golden.js';
import { ELEMENTS } from '../../../model/cabac/elements.js';
import { lackedTools, SLICE_DETAILS } from '../../../model/cabac/slice/golden.js';
import type { Leaf } from '../../../model/cabac/split/contexts.js';
import { times } from '../../../support/arrays.js';
import type { VectorKind } from '../../engine/check/bench.js';
import type { CtuDepths } from '../../sao/parser/depths.js';
import { cabacKind, type CabacRecord } from '../cabac.js';
import { coreKind, describeResidual, describeSplit } from '../core.js';
import { residualKind } from '../residual.js';
import { saoSyntaxKind } from '../sao-syntax.js';
import { sliceDataKind } from '../slice-data.js';
import { splitKind } from '../split.js';

/** It has the `fields` of a vector file, or else is a substream as it stands. */
type Content = { readonly fields: object } | { readonly substream: CabacRecord };

/** A record, where in the stream it is from, and the share of its slice or picture that it completes. */
export type StreamRecord = { readonly kind: VectorKind; readonly place: string; readonly done: number } & Content;

const ctuName = ({ format }: SliceInfo, { x, y }: CtuPlace): string => `CTU ${y * format.columns + x}`;

function traceOf({ log }: SliceDetails, { from, to }: Span): { ops: number[]; bins: string } {
  return { ops: Array.from(log.ops.subarray(from, to)), bins: log.bins.subarray(from, to).join('') };
}

function splitFields({ standard }: SliceInfo, { node, split }: SplitSpan): object {
  const leaf = ({ width, height, qtDepth }: Leaf): object =>
    standard === 'hevc' ? { qtDepth } : { width, height, qtDepth };
  const { mttDepth, allowed, left, above } = node;
  return {
    ...leaf(node),
    ...(standard === 'vvc' && { mttDepth, allowed }),
    left: left && leaf(left),
    above: above && leaf(above),
    split,
  };
}

/** Chroma's depth is stated where there is chroma, and it is not luma's. */
function saoDepths({ format: { bitDepth, chromaBitDepth, chromaFormat } }: SliceInfo): CtuDepths {
  return { bitDepth, ...(chromaFormat > 0 && chromaBitDepth !== bitDepth && { chromaBitDepth }) };
}

function saoFields(info: SliceInfo, { ctu, scope, params }: SaoSpan): object {
  const { format } = info;
  const { left, up, lumaEnabled, chromaEnabled } = scope;
  const place = { ctbX: ctu.x, ctbY: ctu.y, columns: format.columns };
  return {
    ...saoDepths(info),
    ...place,
    leftAvailable: left !== undefined,
    upAvailable: up !== undefined,
    lumaEnabled,
    chromaEnabled,
    params,
  };
}

function residualFields(_: SliceInfo, { block, levels }: ResidualSpan): object {
  const { width, height } = block;
  return {
    ...block,
    coefficients: times(height, (row) => Array.from(levels.subarray(row * width, (row + 1) * width))),
  };
}

/** `to` is the bin of the slice at which a record ends. */
type Maker = (info: SliceInfo, details: SliceDetails) => Iterable<{ place: string; to: number } & Content>;

const spanMaker = <S extends Span>(
  spansOf: (details: SliceDetails) => readonly S[],
  describe: (span: S) => string,
  fieldsOf: (info: SliceInfo, span: S) => object,
): Maker =>
  function* (info, details) {
    for (const span of spansOf(details)) {
      yield {
        place: `${ctuName(info, span.ctu)}, ${describe(span)}`,
        to: span.to,
        fields: { standard: info.standard, ...fieldsOf(info, span), ...traceOf(details, span) },
      };
    }
  };

function substreamsOf(
  info: SliceInfo,
  { substreams, ctus, log }: SliceDetails,
): { place: string; from: number; to: number; substream: CabacRecord }[] {
  return substreams.map(({ from, ...substream }, index) => {
    const locate = (bin: number): string => ctuName(info, ctus.findLast((ctu) => ctu.from <= from + bin) ?? ctus[0]);
    const elementOf = (bin: number): string | undefined =>
      Object.values(ELEMENTS[info.standard]).find(({ id }) => id === log.elements[from + bin])?.name;
    const own = { ...substream, wavefront: info.wavefront, locate, elementOf };
    return { place: `substream ${index}`, from, to: from + substream.ops.length, substream: own };
  });
}

const usesExtensions = ({ block }: ResidualSpan): boolean =>
  block.standard === 'hevc' && block.extensions !== undefined;

/** Hands out a slice's structures in order. What the core's parsers lack is left among the plain bins. */
function structureTaker(details: SliceDetails): (start: number, end: number) => Structure[] {
  const { splits, sao } = details;
  const residuals = details.residuals.filter((span) => !usesExtensions(span));
  const next = { residual: 0, split: 0, sao: 0 };
  // A structure with no bins comes before one that starts at the same bin.
  const rank = (span?: Span): number => (span ? 2 * span.from + Number(span.to > span.from) : Infinity);
  return (start, end) => {
    const structures: Structure[] = [];
    for (;;) {
      const residual = residuals[next.residual];
      const split = splits[next.split];
      const ctb = sao[next.sao];
      const first = Math.min(rank(residual), rank(split), rank(ctb));
      if (first >= 2 * end) return structures;
      if (rank(residual) === first) {
        const { from, to, block, x, y, levels, findings, emptySubBlocks } = residuals[next.residual++];
        structures.push({
          unit: 'residual',
          from: from - start,
          to: to - start,
          block,
          x,
          y,
          levels,
          findings,
          emptySubBlocks,
        });
      } else if (rank(split) === first) {
        const { from, to, node } = splits[next.split++];
        structures.push({ unit: 'split', from: from - start, to: to - start, node, split: split.split });
      } else {
        const { from, to, ctu, scope, merge, params } = sao[next.sao++];
        structures.push({ unit: 'sao', from: from - start, to: to - start, column: ctu.x, scope, merge, params });
      }
    }
  };
}

const coreSubstreams: Maker = function* (info, details) {
  const take = structureTaker(details);
  const format = { ...saoDepths(info), columns: info.format.columns };
  for (const { place, from, to, substream } of substreamsOf(info, details))
    yield { place, to, substream: { ...substream, structures: take(from, to), ...format } };
};

interface SliceKind {
  readonly kind: VectorKind;
  readonly details: readonly Detail[];
  readonly make: Maker;
  /** Why a slice has no records of this kind, though it has the syntax. */
  obstacle?(info: SliceInfo): string | false;
}

const alignment: SliceKind['obstacle'] = ({ alignsBypass }) => alignsBypass && 'bypass alignment';

export const SLICE_KINDS: readonly SliceKind[] = [
  { kind: cabacKind, details: ['bins'], make: substreamsOf, obstacle: alignment },
  { kind: splitKind, details: ['splits'], make: spanMaker(({ splits }) => splits, describeSplit, splitFields) },
  {
    kind: saoSyntaxKind,
    details: ['sao'],
    make: spanMaker(
      ({ sao }) => sao,
      () => 'the SAO syntax',
      saoFields,
    ),
  },
  {
    kind: residualKind,
    details: ['residuals'],
    make: spanMaker(({ residuals }) => residuals, describeResidual, residualFields),
  },
  { kind: coreKind, details: ['splits', 'sao', 'residuals'], make: coreSubstreams, obstacle: alignment },
  {
    kind: sliceDataKind,
    details: SLICE_DETAILS,
    make: (info, details) => [{ place: 'its data', to: details.log.length, fields: { info, ...details } }],
    obstacle: (info) => lackedTools(info).join(' and '),
  },
];

const chosen = (kinds: readonly VectorKind[]): SliceKind[] => SLICE_KINDS.filter(({ kind }) => kinds.includes(kind));

export const detailsFor = (kinds: readonly VectorKind[]): Detail[] => chosen(kinds).flatMap(({ details }) => details);

/** A line for each of the kinds that such a slice cannot give. */
export const obstaclesIn = (info: SliceInfo, kinds: readonly VectorKind[]): string[] =>
  chosen(kinds).flatMap(({ kind, obstacle }) =>
    obstacle?.(info) ? `slices with ${obstacle(info)} give no ${kind.name} records, as the blocks lack that` : [],
  );

export function* sliceRecords(
  { picture, number, info, data }: Slice,
  kinds: readonly VectorKind[],
): Generator<StreamRecord> {
  if (!data?.details) return;
  for (const { kind, make, obstacle } of chosen(kinds)) {
    if (obstacle?.(info)) continue;
    for (const record of make(info, data.details))
      yield {
        ...record,
        kind,
        done: record.to / data.details.log.length,
        place: `picture ${picture}, slice ${number}, ${record.place}`,
      };
  }
}
