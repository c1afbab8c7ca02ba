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
import type { Leaf } from '../../../model/cabac/split/contexts.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import type { VectorKind } from '../../engine/bench.js';
import { cabacKind, type CabacRecord } from '../cabac.js';
import { coreKind } from '../core.js';
import { residualKind } from '../residual.js';
import { saoSyntaxKind } from '../sao-syntax.js';
import { splitKind } from '../split.js';

/** A record, and where in the stream it is from. It has the `fields` of a vector file, or else is a substream as it stands. */
export type StreamRecord = { readonly kind: VectorKind; readonly place: string } & (
  { readonly fields: object } | { readonly substream: CabacRecord }
);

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

function saoFields({ format }: SliceInfo, { ctu, scope, params }: SaoSpan): object {
  const { bitDepth, left, up, lumaEnabled, chromaEnabled } = scope;
  const place = { ctbX: ctu.x, ctbY: ctu.y, columns: format.columns };
  return {
    bitDepth,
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

type Maker = (
  info: SliceInfo,
  details: SliceDetails,
) => Iterable<{ place: string } & ({ fields: object } | { substream: CabacRecord })>;

const spanMaker = <S extends Span>(
  spansOf: (details: SliceDetails) => readonly S[],
  syntax: string,
  fieldsOf: (info: SliceInfo, span: S) => object,
): Maker =>
  function* (info, details) {
    for (const span of spansOf(details)) {
      yield {
        place: `${ctuName(info, span.ctu)}, ${syntax}`,
        fields: { standard: info.standard, ...fieldsOf(info, span), ...traceOf(details, span) },
      };
    }
  };

function substreamsOf(
  info: SliceInfo,
  { substreams, ctus, log }: SliceDetails,
): { place: string; from: number; substream: CabacRecord }[] {
  return substreams.map(({ from, ...substream }, index) => {
    const locate = (bin: number): string => {
      const element = Object.values(ELEMENTS[info.standard]).find(({ id }) => id === log.elements[from + bin]);
      return `${ctuName(info, ctus.findLast((ctu) => ctu.from <= from + bin) ?? ctus[0])}, ${element?.name}`;
    };
    return { place: `substream ${index}`, from, substream: { ...substream, wavefront: info.wavefront, locate } };
  });
}

const hasUnequalDepths = ({ format, saoChroma }: SliceInfo): boolean =>
  saoChroma && offsetLimit(format.bitDepth) !== offsetLimit(format.chromaBitDepth);

const usesExtensions = ({ block }: ResidualSpan): boolean =>
  block.standard === 'hevc' && block.extensions !== undefined;

/** What the core's parsers lack is left among the plain bins. */
const coreSubstreams: Maker = function* (info, details) {
  const all: Structure[] = [
    ...details.residuals
      .filter((span) => !usesExtensions(span))
      .map((span) => ({ unit: 'residual', ...span }) as const),
    ...details.splits.map((span) => ({ unit: 'split', ...span }) as const),
    ...(hasUnequalDepths(info) ? [] : details.sao).map(
      (span) => ({ unit: 'sao', column: span.ctu.x, ...span }) as const,
    ),
  ].sort((a, b) => a.from - b.from || a.to - b.to);
  const { bitDepth, columns } = info.format;
  for (const { place, from, substream } of substreamsOf(info, details)) {
    const count = all.findIndex((structure) => structure.from >= from + substream.ops.length);
    const structures = all
      .splice(0, count < 0 ? all.length : count)
      .map((own) => ({ ...own, from: own.from - from, to: own.to - from }));
    yield { place, substream: { ...substream, structures, bitDepth, columns } };
  }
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
  { kind: splitKind, details: ['splits'], make: spanMaker(({ splits }) => splits, 'the split flags', splitFields) },
  {
    kind: saoSyntaxKind,
    details: ['sao'],
    make: spanMaker(({ sao }) => sao, 'the SAO syntax', saoFields),
    obstacle: (info) => hasUnequalDepths(info) && 'unequal luma and chroma depths',
  },
  {
    kind: residualKind,
    details: ['residuals'],
    make: spanMaker(({ residuals }) => residuals, 'a residual block', residualFields),
  },
  { kind: coreKind, details: ['splits', 'sao', 'residuals'], make: coreSubstreams, obstacle: alignment },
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
      yield { ...record, kind, place: `picture ${picture}, slice ${number}, ${record.place}` };
  }
}
