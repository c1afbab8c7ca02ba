// What the readers of both standards give.
import { InputError } from '../../support/errors.js';
import type { ContextSet } from '../cabac/context/golden.js';
import type { HevcBlock } from '../cabac/residual/hevc.js';
import type { EmptySubBlocks, VvcBlock } from '../cabac/residual/vvc-block.js';
import type { SplitNode } from '../cabac/split/contexts.js';
import type { Split } from '../cabac/split/tables.js';
import type { Substream } from '../cabac/substream.js';
import type { CtuParameters, SaoScope } from '../sao/parser/golden.js';
import type { Standard } from '../settings.js';
import type { BinLog } from './bin-reader.js';
import type { NalUnit } from './nal-units.js';
import type { CtuUnits } from './units.js';

/** Above the highest level of either standard. */
export const MAX_SIDE = 32_768;
const MAX_AREA = 2 ** 27;

export const CHROMA_FORMATS = ['4:0:0', '4:2:0', '4:2:2', '4:4:4'] as const;
/** By slice_type. */
export const SLICE_TYPES = ['B', 'P', 'I'] as const;
export type SliceType = (typeof SLICE_TYPES)[number];

export interface Format {
  /** As coded, before any cropping. */
  readonly width: number;
  readonly height: number;
  /** chroma_format_idc. */
  readonly chromaFormat: number;
  readonly bitDepth: number;
  readonly chromaBitDepth: number;
  readonly log2CtuSize: number;
  /** In CTUs. */
  readonly columns: number;
  readonly rows: number;
}

/** `unit` is what the sides must be multiples of. */
export function formatOf(fields: Omit<Format, 'columns' | 'rows'>, unit: number): Format {
  const { width, height, chromaFormat, bitDepth, chromaBitDepth, log2CtuSize } = fields;
  const inCtus = (side: number): number => (side + (1 << log2CtuSize) - 1) >> log2CtuSize;
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_AREA) {
    throw new InputError(
      `a picture of ${width}x${height} is beyond the limit of ${MAX_SIDE} a side and ${MAX_AREA} samples`,
    );
  }
  if (width * height === 0 || width % unit || height % unit)
    throw new InputError(`a picture of ${width}x${height} is not made of blocks of ${unit}`);
  return {
    width,
    height,
    chromaFormat,
    bitDepth,
    chromaBitDepth,
    log2CtuSize,
    columns: inCtus(width),
    rows: inCtus(height),
  };
}

/** log2 of the luma samples to one of chroma. */
export const chromaShifts = ({ chromaFormat }: Format): { x: number; y: number } => ({
  x: chromaFormat === 1 || chromaFormat === 2 ? 1 : 0,
  y: chromaFormat === 1 ? 1 : 0,
});

/** Of Y, and of Cb and Cr where there are any. */
export function planeSizes(format: Format): { width: number; height: number }[] {
  const { width, height } = format;
  const chroma = { width: width >> chromaShifts(format).x, height: height >> chromaShifts(format).y };
  return format.chromaFormat === 0 ? [{ width, height }] : [{ width, height }, chroma, chroma];
}

export const initTypeOf = (type: SliceType, cabacInit: boolean): number =>
  type === 'I' ? 0 : (type === 'P') !== cabacInit ? 1 : 2;

/** The names of the tools that are on. */
export const toolsOn = (tools: Readonly<Record<string, unknown>>): string[] =>
  Object.keys(tools).filter((name) => tools[name]);

/** What a slice's header tells. In HEVC, this is a slice segment. */
export interface SliceInfo {
  readonly standard: Standard;
  readonly startsPicture: boolean;
  readonly format: Format;
  /** Three times the picture's with separate colour planes. */
  readonly pictureCtus: number;
  readonly type: SliceType;
  readonly sliceQp: number;
  readonly initType: number;
  readonly wavefront: boolean;
  readonly saoLuma: boolean;
  readonly saoChroma: boolean;
  readonly alignsBypass: boolean;
  /** Those that no flag in the slice data shows. */
  readonly tools: readonly string[];
}

/** A CTU's column and row. */
export interface CtuPlace {
  readonly x: number;
  readonly y: number;
}

/** The bins of one syntax structure, as places in the slice's log. */
export interface Span {
  readonly ctu: CtuPlace;
  readonly from: number;
  readonly to: number;
}

export type SplitSpan = Span & { readonly node: SplitNode; readonly split: Split };
export type SaoSpan = Span & CtuParameters & { readonly scope: SaoScope };
export type ResidualSpan = Span & {
  readonly block: HevcBlock | VvcBlock;
  /** Of its top left corner, in luma samples. */
  readonly x: number;
  readonly y: number;
  readonly levels: Int16Array | Int32Array;
  /** VVC's `FINDINGS`. */
  readonly findings: number;
  readonly emptySubBlocks?: EmptySubBlocks;
};

/** What to keep of a slice's data, beyond its counts. All else needs the bins too, and brings them. */
export type Detail = 'bins' | 'splits' | 'sao' | 'residuals' | 'units';

export interface SliceDetails {
  readonly log: BinLog;
  /** The slice data, without emulation prevention. */
  readonly bytes: Uint8Array;
  /** With `units`: all that a consumer is handed. */
  readonly units: CtuUnits[];
  /** Each with its first bin in the log, and the contexts that it starts with. */
  readonly substreams: (Substream & { readonly from: number; readonly contexts: ContextSet })[];
  readonly ctus: (CtuPlace & { readonly from: number })[];
  readonly splits: SplitSpan[];
  readonly sao: SaoSpan[];
  readonly residuals: ResidualSpan[];
  /** With `sao`: the coding units that SAO must leave alone, in luma samples. */
  readonly exempt: { readonly x: number; readonly y: number; readonly size: number }[];
}

export interface SliceData {
  readonly ctus: number;
  /** Residual blocks. */
  readonly blocks: number;
  /** `SLOTS` for each syntax element. */
  readonly tally: Float64Array;
  readonly details?: SliceDetails;
}

/** A slice whose header has been read. Its data may be left unread, if that of the whole picture is. */
export interface OpenSlice {
  readonly info: SliceInfo;
  parse(keep: readonly Detail[]): SliceData;
}

/** Why a slice was passed over. */
export type Omission =
  'lack their parameter sets' | 'lack the start of their slice or picture' | 'belong to further layers';

/** Thrown by a header that needs what the stream has not brought. */
export class Unreadable extends Error {
  constructor(readonly reason: Omission = 'lack their parameter sets') {
    super(reason);
  }
}

/** Takes one standard's units in order. */
export interface UnitReader {
  /** What messages call the unit: "slice", "SPS" and so on. Nothing, if it is of no interest. */
  kindOf(unit: NalUnit): string | undefined;
  read(unit: NalUnit): OpenSlice | undefined;
}
