import { times } from '../../../support/arrays.js';
import { BYPASS, firstContext } from '../../cabac/context-tables.js';
import { offsetLimit, sameParameters, type SaoParameters } from '../parameters.js';
import { EDGE_CLASS_BITS } from './tables.js';
import {
  CR,
  componentDepth,
  isEnabled,
  mergeCandidates,
  parseSao,
  type CtuParameters,
  type SaoScope,
} from './golden.js';
import { BAND_BITS } from '../tables.js';

/** A bin, and its context index or BYPASS. */
export interface CodedBin {
  /** A context index or BYPASS. */
  readonly op: number;
  readonly bin: number;
}

const bypass = (bin: number | boolean): CodedBin => ({ op: BYPASS, bin: Number(bin) });
const fixedLength = (value: number, bits: number): CodedBin[] =>
  times(bits, (i) => bypass((value >> (bits - 1 - i)) & 1));

/** A CTU's bins. It throws on parameters that the syntax cannot carry, such as an edge offset of the wrong sign. */
export function writeSao(scope: SaoScope, ctu: CtuParameters): CodedBin[] {
  const bins = ctuBins(scope, ctu);
  let next = 0;
  const { merge, params } = parseSao(scope, () => bins[next++]?.bin ?? 0);
  if (merge !== ctu.merge || !params.every((parsed, component) => sameParameters(parsed, ctu.params[component]))) {
    throw new RangeError(`the SAO syntax cannot carry ${JSON.stringify(ctu)}`);
  }
  return bins;
}

function ctuBins(scope: SaoScope, { merge, params }: CtuParameters): CodedBin[] {
  const flags: CodedBin[] = [];
  for (const side of mergeCandidates(scope)) {
    flags.push({ op: firstContext(scope.standard, 'sao_merge_flag'), bin: Number(side === merge) });
    if (side === merge) return flags;
  }
  return flags.concat(...params.map((own, index) => (isEnabled(scope, index) ? componentBins(scope, own, index) : [])));
}

function componentBins(scope: SaoScope, parameters: SaoParameters, component: number): CodedBin[] {
  const limit = offsetLimit(componentDepth(scope, component));
  const unlessShared = (...bins: CodedBin[]): CodedBin[] => (component === CR ? [] : bins);
  const op = firstContext(scope.standard, 'sao_type_idx');
  if (parameters.type === 'off') return unlessShared({ op, bin: 0 });
  const type = unlessShared({ op, bin: 1 }, bypass(parameters.type === 'edge'));
  const magnitudes = parameters.offsets
    .map(Math.abs)
    .flatMap((magnitude) => times(Math.min(magnitude + 1, limit), (i) => bypass(i < magnitude)));
  if (parameters.type === 'edge') {
    return [...type, ...magnitudes, ...unlessShared(...fixedLength(parameters.edgeClass, EDGE_CLASS_BITS))];
  }
  const signs = parameters.offsets.filter((offset) => offset !== 0).map((offset) => bypass(offset < 0));
  return [...type, ...magnitudes, ...signs, ...fixedLength(parameters.bandPosition, BAND_BITS)];
}
