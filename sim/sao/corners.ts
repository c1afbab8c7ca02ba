import {
  bandOf,
  classify,
  offsetOf,
  type FilterParameters,
  type Neighbourhood,
  type SampleFormat,
} from '../../model/sao/adder/golden.js';
import type { Ctb } from '../../model/sao/ctb.js';
import {
  edgeClassCount,
  type ClassifierSettings,
  type FormatSettings,
  type WindowSettings,
} from '../../model/sao/settings.js';
import { MAX_VIRTUAL_BOUNDARIES, maxOffsetShift, OFFSET_COUNT, offsetLimit } from '../../model/sao/tables.js';
import { times } from '../../support/arrays.js';
import { depthsOf } from '../depth.js';

/** Named conditions. One that the hardware at hand cannot meet is given as `false`. */
export type Conditions<T> = Readonly<Record<string, ((subject: T) => boolean) | false>>;

export const namesOf = <T>(conditions: Conditions<T>): string[] =>
  Object.keys(conditions).filter((name) => conditions[name]);

export function metBy<T>(conditions: Conditions<T>, subject: T): string[] {
  return Object.entries(conditions).flatMap(([name, holds]) => (holds && holds(subject) ? [name] : []));
}

export interface CorrectedSample {
  readonly at: Neighbourhood;
  readonly parameters: FilterParameters;
  readonly format: SampleFormat;
}

export function sampleConditions(settings: FormatSettings & ClassifierSettings): Conditions<CorrectedSample> {
  const offset = ({ at, parameters, format }: CorrectedSample): number => offsetOf(at, parameters, format);
  const slot = ({ at, parameters, format }: CorrectedSample): number | undefined =>
    classify(at, parameters, format.bitDepth);
  const largest = offsetLimit(settings.bitDepth) << maxOffsetShift(settings.bitDepth);
  const clips = depthsOf(settings).map((depth): [string, (s: CorrectedSample) => boolean] => [
    `clipped at the top${settings.anyDepth ? ` of ${depth} bits` : ''}`,
    (s) => s.format.bitDepth === depth && s.at(0, 0) + offset(s) >= 2 ** depth,
  ]);
  const edgeClasses = times(edgeClassCount(settings), (edgeClass): [string, (s: CorrectedSample) => boolean] => [
    `edge class ${edgeClass}`,
    (s) => s.parameters.type === 'edge' && s.parameters.edgeClass === edgeClass && offset(s) !== 0,
  ]);
  return {
    ...Object.fromEntries(edgeClasses),
    'type off': (s) => s.parameters.type === 'off',
    'level sample': (s) => s.parameters.type === 'edge' && slot(s) === undefined,
    'valley lowered': (s) => s.parameters.type === 'edge' && slot(s) === 0 && offset(s) < 0,
    'last of the four bands': (s) => s.parameters.type === 'band' && slot(s) === OFFSET_COUNT - 1,
    'bands wrap around': (s) =>
      s.parameters.type === 'band' &&
      bandOf(s.at(0, 0), s.format.bitDepth) < s.parameters.bandPosition &&
      offset(s) !== 0,
    'top uniform band':
      settings.uniformBands > 0 && ((s) => s.parameters.type === 'uniform' && slot(s) === settings.uniformBands - 1),
    'largest offset': (s) => offset(s) === largest,
    'most negative offset': (s) => offset(s) === -largest,
    'clipped at zero': (s) => s.at(0, 0) + offset(s) < 0,
    ...Object.fromEntries(clips),
  };
}

const NEIGHBOURS = ['above left', 'above', 'above right', 'left', '', 'right', 'below left', 'below', 'below right'];

export function ctbConditions({ lanes, maxSize, standard }: WindowSettings): Conditions<Ctb> {
  const missing = NEIGHBOURS.map((name, index): [string, ((ctb: Ctb) => boolean) | false] => [
    `no CTB ${name}`,
    name !== '' && (({ available }) => !available[Math.floor(index / 3)][index % 3]),
  ]);
  const vvc = standard === 'vvc';
  return {
    ...Object.fromEntries(missing),
    'one column': ({ width }) => width === 1,
    'one row': ({ height }) => height === 1,
    'largest CTB': ({ width, height }) => width === maxSize && height === maxSize,
    'partial last beat': lanes > 1 && (({ width }) => width > lanes && width % lanes !== 0),
    'bypassed sample': ({ bypass = [] }) => bypass.some((row) => Array.from(row).some(Boolean)),
    'three vertical boundaries': vvc && (({ virtualX }) => new Set(virtualX).size === MAX_VIRTUAL_BOUNDARIES),
    'three horizontal boundaries': vvc && (({ virtualY }) => new Set(virtualY).size === MAX_VIRTUAL_BOUNDARIES),
    "boundary on the CTB's left edge": vvc && (({ virtualX = [] }) => virtualX.includes(0)),
    "boundary on the CTB's bottom edge": vvc && (({ virtualY = [], height }) => virtualY.includes(height)),
  };
}
