import {
  edgeClassCount,
  hasOffsetShift,
  offsetCount,
  type ClassifierSettings,
  type FormatSettings,
} from '../../model/sao/settings.js';
import { BAND_COUNT, maxOffsetShift, offsetLimit, TYPE_CODE, UNIFORM_CODE } from '../../model/sao/tables.js';
import {
  between,
  constant,
  field,
  lanes,
  upTo,
  type Field,
  type Signal,
  type Range,
  type SignalsOf,
} from '../hdl/index.js';

export type ParameterFields = {
  readonly type: Field;
  readonly edgeClass: Field;
  readonly bandPosition: Field;
  readonly offsets: Field & { count: number };
};
export type ParameterSignals = SignalsOf<ParameterFields>;

export const offsetRange = (bitDepth: number): Range => between(-offsetLimit(bitDepth), offsetLimit(bitDepth));

const STANDARD_CLASSIFIERS: ClassifierSettings = { edgeShapes: 'lines', uniformBands: 0 };
const TYPE_NAMES = ['off', 'band', 'edge', 'uniform bands'];
const EDGE_CLASS_NAMES = ['horizontal', 'vertical', '135 degrees', '45 degrees', 'cross', 'ring'];

function choice(names: readonly string[], lead = ''): Field {
  return field(upTo(names.length - 1), lead + names.map((name, code) => `${code} ${name}`).join(', '));
}

/** One component's parameters, as the parser and the estimator give them and the filter takes them. */
export function parameterFields(bitDepth: number, classifiers = STANDARD_CLASSIFIERS): ParameterFields {
  const lastType = classifiers.uniformBands > 0 ? UNIFORM_CODE : TYPE_CODE.edge;
  return {
    type: choice(TYPE_NAMES.slice(0, lastType + 1)),
    edgeClass: choice(EDGE_CLASS_NAMES.slice(0, edgeClassCount(classifiers)), 'Edge type: '),
    bandPosition: field(upTo(BAND_COUNT - 1), 'Band type: the band of the first offset'),
    offsets: lanes(offsetCount(classifiers), offsetRange(bitDepth), 'Signed offsets, before scaling'),
  };
}

/** Fields that only some settings have. Their signals are typed as present: read them under the same condition. */
export const fieldsIf = <F extends object>(present: boolean, fields: F): F => (present ? fields : ({} as F));

export function offsetShiftField(format: FormatSettings): { offsetShift: Field } {
  const shifts = upTo(maxOffsetShift(format.bitDepth));
  return fieldsIf(hasOffsetShift(format), { offsetShift: field(shifts, 'log2_sao_offset_scale') });
}

/** How far offsets are shifted left: the item's field where there is one, and otherwise a constant. */
export function offsetShiftOf(item: { readonly offsetShift: Signal }, format: FormatSettings): Signal {
  return hasOffsetShift(format) ? item.offsetShift : constant(maxOffsetShift(format.bitDepth));
}
