import type { FilterParameters } from '../../model/sao/adder/golden.js';
import { SAO_OFF, type SaoParameters } from '../../model/sao/parameters.js';
import { SAO_TYPES, TYPE_CODE, UNIFORM_CODE } from '../../model/sao/tables.js';
import type { Item, Observed } from '../engine/check/items.js';

/** The fields that the type makes no use of are left out: random on an input, not compared on an output. */
export function parameterItem(parameters: FilterParameters): Item {
  return { ...parameters, type: parameters.type === 'uniform' ? UNIFORM_CODE : TYPE_CODE[parameters.type] };
}

export function parametersOf(item: Observed): SaoParameters {
  const type = SAO_TYPES[item.type as number];
  const offsets = item.offsets as number[];
  if (type === 'band') return { type, bandPosition: item.bandPosition as number, offsets };
  return type === 'edge' ? { type, edgeClass: item.edgeClass as number, offsets } : SAO_OFF;
}
