import { hasOffsetShift, offsetCount, type ClassifierSettings, type FormatSettings } from '../../model/sao/settings.js';
import { BAND_COUNT, maxOffsetShift, offsetLimit } from '../../model/sao/tables.js';
import { byDepth, type Depths } from '../depth.js';
import {
  at,
  between,
  field,
  lanes,
  localparam,
  upTo,
  type Field,
  type Module,
  type Range,
  type Signal,
  type SignalsOf,
} from '../hdl/index.js';
import { EdgeClass, SaoType } from './codes.js';

export type ParameterFields = {
  readonly type: Field;
  readonly edgeClass: Field;
  readonly bandPosition: Field;
  readonly offsets: Field & { count: number };
};
export type ParameterSignals = SignalsOf<ParameterFields>;

export const offsetRange = (bitDepth: number): Range => between(-offsetLimit(bitDepth), offsetLimit(bitDepth));

const STANDARD_CLASSIFIERS: ClassifierSettings = { edgeShapes: 'lines', uniformBands: 0 };
const LAST_EDGE_CLASS = { lines: 'DIAGONAL_45', cross: 'CROSS', ring: 'RING' } as const;

/** One component's parameters, as the parser and the estimator give them and the filter takes them. */
export function parameterFields(bitDepth: number, classifiers = STANDARD_CLASSIFIERS): ParameterFields {
  return {
    type: field(SaoType.through(classifiers.uniformBands > 0 ? 'UNIFORM_BANDS' : 'EDGE'), 'Type'),
    edgeClass: field(EdgeClass.through(LAST_EDGE_CLASS[classifiers.edgeShapes]), 'Edge type'),
    bandPosition: field(upTo(BAND_COUNT - 1), 'Band type: the band of the first offset'),
    offsets: lanes(offsetCount(classifiers), offsetRange(bitDepth), 'Signed offsets, before scaling'),
  };
}

/** A port's offsets as an array, which a signal can index without a shifter. */
export function indexable(m: Module, name: string, offsets: readonly Signal[]): Signal[] {
  const entry = m.loop('entry', offsets.length);
  return entry.each(m.wire(name, at(offsets, entry)));
}

/** Fields that only some settings have. Their signals are typed as present: read them under the same condition. */
export const fieldsIf = <F extends object>(present: boolean, fields: F): F => (present ? fields : ({} as F));

export function offsetShiftField(format: FormatSettings): { offsetShift: Field } {
  const shifts = upTo(maxOffsetShift(format.bitDepth));
  return fieldsIf(hasOffsetShift(format), { offsetShift: field(shifts, 'log2_sao_offset_scale') });
}

/** How far offsets are shifted left: the item's field where there is one, and otherwise what its depth says. */
export function offsetShiftOf(
  m: Module,
  item: { readonly offsetShift: Signal },
  spare: Signal,
  format: FormatSettings,
): Signal {
  return hasOffsetShift(format)
    ? item.offsetShift
    : byDepth(m, 'offset_scale', spare, format, maxOffsetShift, 'log2OffsetScale');
}

export const offsetLimitOf = (m: Module, name: string, spare: Signal, format: Depths): Signal =>
  spare.constant === undefined
    ? byDepth(m, name, spare, format, offsetLimit, 'The largest magnitude of an offset')
    : localparam('MAX_OFFSET', offsetLimit(format.bitDepth), 'The largest magnitude');
