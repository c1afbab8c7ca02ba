import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { classifiersOf, isPatent } from '../../../model/sao/settings.js';
import { all, any, field, flag, type Field, type Module, type Signal, type SignalsOf } from '../../hdl/index.js';
import { EDGE_CLASSES, SaoType } from '../codes.js';
import { fieldsIf, parameterFields, type ParameterFields, type ParameterSignals } from '../fields.js';
import { patentTypes, type PatentType } from '../patent-types.js';

export type Side = 'left' | 'up';
export type NeighbourFields = {
  [K in keyof ParameterFields as `${Side}${Capitalize<K>}`]: ParameterFields[K];
} & Record<`${Side}Available`, Field>;
type Neighbours = SignalsOf<NeighbourFields>;

export function neighbourFields(side: Side, settings: EstimatorSettings): Partial<NeighbourFields> {
  const { type, edgeClass, bandPosition, offsets } = parameterFields(settings.bitDepth, classifiersOf(settings));
  return {
    [`${side}Available`]: field(flag, `The CTU may merge ${side}`),
    [`${side}Type`]: type,
    [`${side}EdgeClass`]: edgeClass,
    ...fieldsIf(!isPatent(settings), { [`${side}BandPosition`]: bandPosition }),
    [`${side}Offsets`]: offsets,
  };
}

/** Whether that neighbour is available and has these parameters, in the fields that their type uses. */
export type Comparison = (theirs: Neighbours, side: Side) => Signal;

function comparison(
  m: Module,
  ours: ParameterSignals,
  sameClasses: Comparison,
  sameOffsets: (equal: readonly Signal[], side: Side) => Signal,
): Comparison {
  return (theirs, side) => {
    const classes = m.wire(`${side}_same_classes`, sameClasses(theirs, side));
    const equal = ours.offsets.map((offset, slot) => offset.eq(theirs[`${side}Offsets`][slot]));
    const sameDetails = ours.type
      .eq(SaoType.OFF)
      .or(all(classes, m.wire(`${side}_same_offsets`, sameOffsets(equal, side))));
    return all(theirs[`${side}Available`], ours.type.eq(theirs[`${side}Type`]), sameDetails);
  };
}

export function standardComparison(m: Module, ours: ParameterSignals): Comparison {
  const sameClasses: Comparison = (theirs, side) =>
    ours.type
      .eq(SaoType.BAND)
      .mux(ours.bandPosition.eq(theirs[`${side}BandPosition`]), ours.edgeClass.eq(theirs[`${side}EdgeClass`]));
  return comparison(m, ours, sameClasses, (equal) => all(...equal));
}

/** The patent's types differ in length, so the offsets are compared in runs, from one length to the next. */
export function patentComparison(m: Module, ours: ParameterSignals, settings: EstimatorSettings): Comparison {
  const types = patentTypes(classifiersOf(settings));
  const isEdge = m.wire('chose_edge', ours.type.eq(SaoType.EDGE));
  const chose = ({ edgeClass }: PatentType): Signal =>
    edgeClass === undefined ? isEdge.not() : isEdge.and(ours.edgeClass.eq(EDGE_CLASSES[edgeClass]));
  const lengths = [...new Set(types.map(({ length }) => length))].sort((a, b) => a - b);
  const runs = lengths.map((end, at) => {
    const [from, users] = [lengths[at - 1] ?? 0, types.filter(({ length }) => length >= end)];
    return { from, end, used: at === 0 ? all() : m.wire(`uses_offset${from}`, any(...users.map(chose))) };
  });
  return comparison(
    m,
    ours,
    (theirs, side) => isEdge.not().or(ours.edgeClass.eq(theirs[`${side}EdgeClass`])),
    (equal, side) =>
      all(
        ...runs.map(({ from, end, used }) =>
          used.not().or(m.wire(`${side}_same_${from}_to_${end - 1}`, all(...equal.slice(from, end)))),
        ),
      ),
  );
}
