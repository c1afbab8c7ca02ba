import { classifiersOf, isPatent, variantsOf } from '../../../model/sao/settings.js';
import { wholeOf, type Whole } from '../../hdl/arrays.js';
import { all, any, field, flag, type Field, type Module, type Signal, type SignalsOf } from '../../hdl/index.js';
import { EDGE_CLASSES, SaoType } from '../codes.js';
import { fieldsIf, parameterFields, type ParameterFields, type ParameterSignals } from '../fields.js';
import { familyOf, patentTypes, type PatentType, type Side } from '../patent-types.js';
import type { Sized } from './limits.js';

export type NeighbourFields = {
  [K in keyof ParameterFields as `${Side}${Capitalize<K>}`]: ParameterFields[K];
} & Record<`${Side}Available`, Field>;
export type Neighbours = SignalsOf<NeighbourFields>;

export function neighbourFields(side: Side, settings: Sized): Partial<NeighbourFields> {
  const { type, edgeClass, bandPosition, offsets } = parameterFields(settings.bitDepth, classifiersOf(settings));
  return {
    [`${side}Available`]: field(
      flag,
      side === 'luma' ? 'This is a chroma CTB, and these are its luma' : `The CTU may merge ${side}`,
    ),
    [`${side}Type`]: type,
    [`${side}EdgeClass`]: edgeClass,
    ...fieldsIf(!isPatent(settings), { [`${side}BandPosition`]: bandPosition }),
    [`${side}Offsets`]: offsets,
  };
}

/** Whether that neighbour is available and has these parameters, in the fields that their type uses. */
export type Comparison = (theirs: Neighbours, side: Side) => Signal;

/** Whether the offsets from `from` up to `end` equal that neighbour's. */
type OffsetTest = (from: number, end: number) => Signal;

function offsetTest(ours: readonly Signal[], theirs: Neighbours, side: Side): OffsetTest {
  const [a, b] = [ours, theirs[`${side}Offsets`]].map((offsets) => (wholeOf(offsets) as Whole).signal);
  const { width } = ours[0];
  return (from, end) => a.bits(end * width - 1, from * width).eq(b.bits(end * width - 1, from * width));
}

function comparison(m: Module, ours: ParameterSignals, sameClasses: Comparison, sameOffsets: Comparison): Comparison {
  return (theirs, side) => {
    const classes = m.wire(`${side}_same_classes`, sameClasses(theirs, side));
    const offsets = m.wire(`${side}_same_offsets`, sameOffsets(theirs, side));
    const sameDetails = ours.type.eq(SaoType.OFF).or(classes.and(offsets));
    return all(theirs[`${side}Available`], ours.type.eq(theirs[`${side}Type`]), sameDetails);
  };
}

export function standardComparison(m: Module, ours: ParameterSignals): Comparison {
  const sameClasses: Comparison = (theirs, side) =>
    ours.type
      .eq(SaoType.BAND)
      .mux(ours.bandPosition.eq(theirs[`${side}BandPosition`]), ours.edgeClass.eq(theirs[`${side}EdgeClass`]));
  return comparison(m, ours, sameClasses, (theirs, side) =>
    offsetTest(ours.offsets, theirs, side)(0, ours.offsets.length),
  );
}

/** The types with which this one may share offsets. `byKind` also keeps edges and bands apart. */
export function familyOnPort(
  { type, edgeClass }: Pick<ParameterSignals, 'type' | 'edgeClass'>,
  settings: Sized,
  byKind = variantsOf(settings).merge === 'same-kind',
): Signal {
  return familyOf(classifiersOf(settings), byKind, (own) => isType({ type, edgeClass }, own));
}

function isType({ type, edgeClass }: Pick<ParameterSignals, 'type' | 'edgeClass'>, own: PatentType): Signal {
  if (own.edgeClass === undefined) return type.eq(SaoType.UNIFORM_BANDS);
  return type.eq(SaoType.EDGE).and(edgeClass.eq(EDGE_CLASSES[own.edgeClass]));
}

export function neighbourOf(theirs: Neighbours, side: Side): Omit<ParameterSignals, 'bandPosition'> & { on: Signal } {
  const type = theirs[`${side}Type`];
  const on = theirs[`${side}Available`].and(type.ne(SaoType.OFF));
  return { on, type, edgeClass: theirs[`${side}EdgeClass`], offsets: theirs[`${side}Offsets`] };
}

/** The SAO patent's types differ in length, so the offsets are compared in runs, from one length to the next. */
export function patentComparison(m: Module, ours: ParameterSignals, settings: Sized): Comparison {
  const types = patentTypes(classifiersOf(settings));
  const { merge } = variantsOf(settings);
  const lengths = [...new Set(types.map(({ length }) => length))].sort((a, b) => a - b);
  const runs = lengths.map((end, at) => {
    const from = lengths[at - 1] ?? 0;
    const users = types.filter(({ length }) => length >= end);
    const used = at === 0 ? all() : m.wire(`uses_offset${from}`, any(...users.map((own) => isType(ours, own))));
    return { from, end, used };
  });
  const sameOffsets: Comparison = (theirs, side) => {
    const same = offsetTest(ours.offsets, theirs, side);
    return all(
      ...runs.map(({ from, end, used }) =>
        used.not().or(m.wire(`${side}_same_${from}_to_${end - 1}`, same(from, end))),
      ),
    );
  };
  const sameClasses: Comparison = (theirs, side) =>
    ours.type.ne(SaoType.EDGE).or(ours.edgeClass.eq(theirs[`${side}EdgeClass`]));
  if (merge === 'whole') return comparison(m, ours, sameClasses, sameOffsets);
  if (merge === 'type') return comparison(m, ours, sameClasses, () => all());
  const family = m.wire('chosen_family', familyOnPort(ours, settings));
  return (neighbours, side) => {
    const theirs = neighbourOf(neighbours, side);
    const suits = m.wire(
      `${side}_suits`,
      all(theirs.on, ours.type.ne(SaoType.OFF), family.eq(familyOnPort(theirs, settings))),
    );
    return suits.and(sameOffsets(neighbours, side));
  };
}
