import { BAND_COUNT, EDGE_CLASS_COUNT, OFFSET_COUNT, offsetLimit, TYPE_CODE } from '../../model/sao/tables.js';
import { between, field, lanes, upTo, type Field, type Range, type SignalsOf } from '../hdl/index.js';

export type ParameterFields = {
  readonly type: Field;
  readonly edgeClass: Field;
  readonly bandPosition: Field;
  readonly offsets: Field & { count: number };
};
export type ParameterSignals = SignalsOf<ParameterFields>;

export const offsetRange = (bitDepth: number): Range => between(-offsetLimit(bitDepth), offsetLimit(bitDepth));

/** One component's parameters, as the parser and the estimator give them and the filter takes them. */
export function parameterFields(bitDepth: number): ParameterFields {
  return {
    type: field(upTo(TYPE_CODE.edge), '0 off, 1 band, 2 edge'),
    edgeClass: field(upTo(EDGE_CLASS_COUNT - 1), 'Edge type: 0 horizontal, 1 vertical, 2 135 degrees, 3 45 degrees'),
    bandPosition: field(upTo(BAND_COUNT - 1), 'Band type: the band of the first offset'),
    offsets: lanes(OFFSET_COUNT, offsetRange(bitDepth), 'Signed offsets, before scaling'),
  };
}
