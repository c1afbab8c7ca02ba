import { times } from '../../../support/arrays.js';
import { BYPASS, firstContext } from '../../cabac/context-tables.js';
import type { Standard } from '../../settings.js';
import { offsetLimit, SAO_OFF, type SaoParameters } from '../parameters.js';
import { BAND_BITS, OFFSET_COUNT } from '../tables.js';
import { COMPONENT_COUNT, EDGE_CLASS_BITS, type Merge, type SaoElement } from './tables.js';

/** All that a CTU's SAO syntax depends on. */
export interface SaoScope {
  readonly standard: Standard;
  readonly bitDepth: number;
  /** Where HEVC gives chroma a depth of its own. */
  readonly chromaBitDepth?: number;
  readonly lumaEnabled: boolean;
  readonly chromaEnabled: boolean;
  /** The neighbours' parameters for Y, Cb and Cr, where they are available for merging. */
  readonly left?: readonly SaoParameters[];
  readonly up?: readonly SaoParameters[];
}

/** The parameters of a CTU's Y, Cb and Cr, and the neighbour that they were copied from. */
export interface CtuParameters {
  readonly merge: Merge;
  /** Y, Cb and Cr, after merging. */
  readonly params: readonly SaoParameters[];
}

/** Gives the next bin. `op` is a context index or BYPASS. */
export type BinReader = (op: number, element: SaoElement) => number;

export const CR = 2;
export const isEnabled = (scope: Pick<SaoScope, 'lumaEnabled' | 'chromaEnabled'>, component: number): boolean =>
  component === 0 ? scope.lumaEnabled : scope.chromaEnabled;

export const componentDepth = (
  { bitDepth, chromaBitDepth = bitDepth }: Pick<SaoScope, 'bitDepth' | 'chromaBitDepth'>,
  component: number,
): number => (component === 0 ? bitDepth : chromaBitDepth);

/** The neighbours that get a merge flag, in coding order. */
export function mergeCandidates(scope: SaoScope): ('left' | 'up')[] {
  return scope.lumaEnabled || scope.chromaEnabled ? (['left', 'up'] as const).filter((side) => scope[side]) : [];
}

/** Reads a CTU's SAO parameters in the syntax of HEVC and VVC. */
export function parseSao(scope: SaoScope, read: BinReader): CtuParameters {
  const merge = mergeCandidates(scope).find((side) =>
    read(firstContext(scope.standard, 'sao_merge_flag'), `sao_merge_${side}_flag`),
  );
  if (merge) return { merge, params: scope[merge] as SaoParameters[] };
  const params: SaoParameters[] = [];
  for (let component = 0; component < COMPONENT_COUNT; component++) {
    const shared = component === CR ? params[CR - 1] : undefined;
    const bitDepth = componentDepth(scope, component);
    params.push(isEnabled(scope, component) ? parseComponent(scope.standard, bitDepth, read, shared) : SAO_OFF);
  }
  return { merge: 'none', params };
}

/** Cr has its own offsets and band position, but takes its type and edge class from `shared`. */
function parseComponent(standard: Standard, bitDepth: number, read: BinReader, shared?: SaoParameters): SaoParameters {
  const readNumber = (bits: number, element: SaoElement): number =>
    times(bits, () => read(BYPASS, element)).reduce((high, bit) => 2 * high + bit);
  const type =
    shared?.type ??
    (read(firstContext(standard, 'sao_type_idx'), 'sao_type_idx')
      ? read(BYPASS, 'sao_type_idx')
        ? 'edge'
        : 'band'
      : 'off');
  if (type === 'off') return SAO_OFF;
  const magnitudes = times(OFFSET_COUNT, () => {
    let magnitude = 0;
    while (magnitude < offsetLimit(bitDepth) && read(BYPASS, 'sao_offset_abs')) magnitude++;
    return magnitude;
  });
  const isNegative = (index: number): boolean =>
    type === 'band' ? read(BYPASS, 'sao_offset_sign') === 1 : index >= OFFSET_COUNT / 2;
  const offsets = magnitudes.map((magnitude, index) => (magnitude && isNegative(index) ? -magnitude : magnitude));
  if (type === 'band') return { type, bandPosition: readNumber(BAND_BITS, 'sao_band_position'), offsets };
  return {
    type,
    edgeClass: shared?.type === 'edge' ? shared.edgeClass : readNumber(EDGE_CLASS_BITS, 'sao_eo_class'),
    offsets,
  };
}
