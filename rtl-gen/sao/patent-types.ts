import { edgeClassCount, variantsOf, type ClassifierSettings, type SchemeSettings } from '../../model/sao/settings.js';
import { EDGE_CLASS_COUNT, EDGE_SHAPES, OFFSET_COUNT } from '../../model/sao/tables.js';
import { any, priority, type Module, type Signal } from '../hdl/index.js';
import { LINE_NAMES } from './classify.js';
import { EDGE_CLASSES, SaoType } from './codes.js';
import type { ParameterSignals } from './fields.js';

export interface PatentType {
  readonly name: string;
  /** The number of its offsets. */
  readonly length: number;
  /** The bands have none. */
  readonly edgeClass?: number;
}

/** The types beside off, in the order of their codes: the four lines, the bands, the cross and the ring. */
export function patentTypes(classifiers: ClassifierSettings): PatentType[] {
  const edges = [...LINE_NAMES, 'cross', 'ring']
    .slice(0, edgeClassCount(classifiers))
    .map((name, edgeClass) => ({ name, length: OFFSET_COUNT * EDGE_SHAPES[edgeClass].length, edgeClass }));
  const bands = classifiers.uniformBands > 0 ? [{ name: 'band', length: classifiers.uniformBands }] : [];
  return [...edges.slice(0, EDGE_CLASS_COUNT), ...bands, ...edges.slice(EDGE_CLASS_COUNT)];
}

/** A type on the filter's ports. `holds` tells the types after the lines apart; otherwise it is `line`. */
export function typeSignals(
  classifiers: ClassifierSettings,
  holds: (type: PatentType, index: number) => Signal,
  line: Signal,
): Pick<ParameterSignals, 'type' | 'edgeClass'> {
  const wide = patentTypes(classifiers)
    .map((type, index) => ({ edgeClass: type.edgeClass, when: () => holds(type, index) }))
    .slice(EDGE_CLASS_COUNT);
  const isBands = any(...wide.flatMap(({ edgeClass, when }) => (edgeClass ? [] : [when()])));
  const shapes = wide.flatMap(({ edgeClass, when }) => (edgeClass ? [[when(), EDGE_CLASSES[edgeClass]] as const] : []));
  return { type: isBands.mux(SaoType.UNIFORM_BANDS, SaoType.EDGE), edgeClass: priority(shapes, line) };
}

/** For a proof on small settings: the same types, with shorter lists of offsets. */
export const fewestBands = ({ uniformBands }: SchemeSettings): SchemeSettings =>
  uniformBands ? { uniformBands: 2 } : {};

export type Side = 'luma' | 'left' | 'up';

/** The candidates for merging and prediction, nearest first. */
export const sidesOf = (settings: SchemeSettings): Side[] =>
  variantsOf(settings).lumaCandidate ? ['luma', 'left', 'up'] : ['left', 'up'];

/** A number that types have in common if they have as many offsets and, with `byKind`, are all edges or all bands. */
export function familyOf(
  classifiers: ClassifierSettings,
  byKind: boolean,
  holds: (type: PatentType, index: number) => Signal,
): Signal {
  const types = patentTypes(classifiers);
  const keys = types.map(({ length, edgeClass }) => (byKind && edgeClass === undefined ? 'bands' : length));
  const families = [...new Set(keys)];
  const others = types.flatMap((type, at) =>
    keys[at] === keys[0] ? [] : [[holds(type, at), families.indexOf(keys[at])] as const],
  );
  return priority(others, 0);
}

/** Chroma's prediction from a luma offset: half of it, rounded up. */
export const halve = (m: Module, offset: Signal): Signal => m.wire('rounded_luma_offset', offset.add(1)).shr(1);
