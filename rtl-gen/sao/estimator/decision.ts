import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import {
  all,
  field,
  flag,
  Module,
  registerSlice,
  Source,
  type Circuit,
  type Field,
  type Register,
  type Signal,
  type SignalsOf,
  type Sink,
} from '../../hdl/index.js';
import { chooseParameters } from './choice.js';
import {
  offsetShiftField,
  offsetShiftOf,
  parameterFields,
  type ParameterFields,
  type ParameterSignals,
} from '../fields.js';
import { costRange, findMeanOffsets, lambdaRange } from './mean-offset.js';
import { LAST_VISIT, statisticFields, Visit, type Statistic } from './statistic-fields.js';
import { SaoType } from '../codes.js';

type Side = 'left' | 'up';
type NeighbourFields = { [K in keyof ParameterFields as `${Side}${Capitalize<K>}`]: ParameterFields[K] } & Record<
  `${Side}Available`,
  Field
>;
type SearchFields = Record<'lambda' | 'offsetShift' | 'lumaOnly', Field>;
type ResultFields = ParameterFields & Record<'cost' | 'last' | 'mergeLeft' | 'mergeUp', Field>;

/** The streams that the estimator hands on to the decision. */
export type DecisionStreams = {
  search: Source<SignalsOf<SearchFields>>;
  neighbours: Source<SignalsOf<NeighbourFields>>;
  parameters: Sink<SignalsOf<ResultFields>>;
};

function neighbourFields(side: Side, bitDepth: number): Partial<NeighbourFields> {
  const { type, edgeClass, bandPosition, offsets } = parameterFields(bitDepth);
  return {
    [`${side}Available`]: field(flag, `The CTU may merge ${side}`),
    [`${side}Type`]: type,
    [`${side}EdgeClass`]: edgeClass,
    [`${side}BandPosition`]: bandPosition,
    [`${side}Offsets`]: offsets,
  };
}

export function declareDecisionStreams(m: Module, settings: EstimatorSettings): DecisionStreams {
  const { bitDepth } = settings;
  return {
    search: m.inputStream('search', 'One item for each CTB', {
      lambda: field(lambdaRange(bitDepth), 'The squared error that one bit is worth'),
      lumaOnly: field(flag, 'On a luma CTB: no Cb and Cr follow'),
      ...offsetShiftField(settings),
    }),
    neighbours: m.inputStream('neighbours', "For each CTB: the same component's parameters to the left and above", {
      ...neighbourFields('left', bitDepth),
      ...neighbourFields('up', bitDepth),
    } as NeighbourFields),
    parameters: m.outputStream('parameters', 'One item for each CTB', {
      ...parameterFields(bitDepth),
      cost: field(costRange(settings, 2), 'Distortion + lambda * bits, against SAO off; for Cb and Cr, of both'),
      last: field(flag, "The CTU's last component"),
      mergeLeft: field(flag, "With last: every component equals the left CTU's"),
      mergeUp: field(flag, "With last: every component equals the upper CTU's"),
    }),
  };
}

function equalsNeighbour(m: Module, ours: ParameterSignals, theirs: SignalsOf<NeighbourFields>, side: Side): Signal {
  const sameClasses = ours.type
    .eq(SaoType.BAND)
    .mux(ours.bandPosition.eq(theirs[`${side}BandPosition`]), ours.edgeClass.eq(theirs[`${side}EdgeClass`]));
  const sameOffsets = ours.offsets.map((offset, slot) => offset.eq(theirs[`${side}Offsets`][slot]));
  const sameDetails = ours.type
    .eq(SaoType.OFF)
    .or(all(m.wire(`${side}_same_classes`, sameClasses), m.wire(`${side}_same_offsets`, all(...sameOffsets))));
  return all(theirs[`${side}Available`], ours.type.eq(theirs[`${side}Type`]), sameDetails);
}

export function generateDecision(
  settings: EstimatorSettings,
): Circuit<DecisionStreams & { totals: Source<Statistic> }> {
  const m = new Module('sao_decision', "Turns each CTB's statistics into the cheapest parameters for its CTU.");
  const totals = m.inputStream('totals', 'From sao_statistics', statisticFields(settings, LAST_VISIT));
  const { search, neighbours, parameters } = declareDecisionStreams(m, settings);
  const state = (name: string): Register => m.register(name, flag, { reset: 0 });
  const [isCb, isCr, closed, decided, showCb] = ['is_cb', 'is_cr', 'closed', 'decided', 'show_cb'].map(state);

  m.comment('One component at a time: its totals are let in, and the next wait until its result has left');
  const current = registerSlice(m, 'current', search);
  const { lambda, lumaOnly } = current.data;
  const open = m.wire('admitting', current.valid.and(closed.not()));
  const admitted = new Source(m.wire('admitted', totals.valid.and(open)), m.forward('offset_ready', flag), totals.data);
  totals.ready.drive(admitted.ready.and(open));

  m.comment('An offset for each category and band, raised by one a cycle');
  const priced = findMeanOffsets(m, admitted, { lambda, offsetShift: offsetShiftOf(current.data, settings) }, settings);
  const start = m.wire('start', admitted.fire.and(totals.data.index.eq(0)));
  const choice = chooseParameters(m, priced, { start, isCb, isCr, showCb, lambda }, settings);

  m.comment("Results. Cb's waits for Cr's decision");
  const ready = m.forward('result_ready', flag);
  const offered = m.wire('offered', decided.and(isCb.not()));
  const sent = m.wire('sent', all(offered, neighbours.valid, ready));
  const last = m.wire('last', isCr.mux(showCb.not(), lumaOnly));
  const finished = m.wire('finished', decided.and(isCb).or(sent.and(showCb.not())));
  neighbours.ready.drive(offered.and(ready));
  current.ready.drive(finished);
  closed.load([finished, 0], [admitted.fire.and(totals.data.index.eq(Visit.last)), 1]);
  decided.load([finished, 0], [choice.finishing, 1]);
  showCb.load([sent, 0], [choice.finishing, isCr]);
  isCb.load([finished, all(isCb.not(), isCr.not(), lumaOnly.not())]);
  isCr.load([finished, isCb]);

  m.comment('A CTU can merge if every one of its components equals the neighbour');
  const merges = (side: Side): Signal => {
    const soFar = m.register(`${side}_equal_so_far`, flag, { reset: 1 });
    const equal = m.wire(`${side}_equal`, soFar.and(equalsNeighbour(m, choice.parameters, neighbours.data, side)));
    soFar.load([sent, equal.or(last)]);
    return equal.and(last);
  };
  const item = { ...choice.parameters, cost: choice.cost, last, mergeLeft: merges('left'), mergeUp: merges('up') };

  m.comment('Output');
  parameters.connect(registerSlice(m, 'output', new Source(offered.and(neighbours.valid), ready, item)));
  return m.finish({ totals, search, neighbours, parameters }, 'a cycle for each total and each step of its offset');
}
