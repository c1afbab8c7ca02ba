import type { TwoModelVariant } from '../../../../model/cclm/predictor/settings.js';
import type { Fallback } from '../../../../model/cclm/predictor/variants/typed-settings.js';
import { choose, field, flag, Module, nameAll, Pipeline, repeat, StateMachine } from '../../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../../hdl/index.js';
import { groupExtremes, sideEnds, type GroupsFound } from './groups.js';
import type { Cuts } from '../parts.js';
import { pointFields, referenceFields, tagFields, type PointsItem, type ReferenceItem, type Tags } from '../streams.js';

const CUTS: Cuts = { short: [], medium: ['test', 'output'], deep: ['test', 'choose', 'output'] };

/** One component's points in both groups, darker first, and the model that is wanted of them. */
type Groups = Record<keyof PointsItem, readonly Signal[]> & Tags & { hasBright: Signal };

export type GroupPoints = PointsItem & Tags & { fixedSlope?: Signal };

/** Four items for each block: the brighter model's Cb and Cr, and then the darker one's. */
function inFourTurns(m: Module, { complete, dark, bright, hasBright, threshold }: GroupsFound): Source<Groups> {
  m.comment('Each block leaves as four items');
  const machine = new StateMachine(m, 'turn', {
    BRIGHT_CB: "The brighter model's points for Cb",
    BRIGHT_CR: 'Its points for Cr',
    DARK_CB: "The darker model's points for Cb",
    DARK_CR: 'Its points for Cr',
  });
  const { to, is } = machine;
  const turns = repeat(m, 'turn', complete, is.DARK_CR);
  const next = machine.next('turn_d', {
    BRIGHT_CB: to.BRIGHT_CR,
    BRIGHT_CR: to.DARK_CB,
    DARK_CB: to.DARK_CR,
    DARK_CR: to.BRIGHT_CB,
  });
  machine.state.load([turns.fire, next]);
  const isCr = m.wire('cr_turn', is.BRIGHT_CR.or(is.DARK_CR));
  const [p, q] = Object.entries({ dark, bright }).map(([name, [cb, cr]]) => choose(m, name, [[isCr, cr]], cb));
  return turns.map(() => ({
    minY: [p.minY, q.minY],
    maxY: [p.maxY, q.maxY],
    minC: [p.minC, q.minC],
    maxC: [p.maxC, q.maxC],
    bright: m.wire('brighter_turn', is.BRIGHT_CB.or(is.BRIGHT_CR)),
    hasBright,
    threshold,
  }));
}

function isAbnormal(m: Module, groups: Groups, group: number, { abnormalSlope }: Fallback): Signal {
  const name = ['dark', 'bright'][group];
  const [minY, maxY, minC, maxC] = [groups.minY, groups.maxY, groups.minC, groups.maxC].map((both) => both[group]);
  if (abnormalSlope === 'zero') return m.wire(`${name}_abnormal`, minY.eq(maxY).or(minC.eq(maxC)));
  const rise = m.wire(`${name}_rise`, m.wire(`${name}_chroma_span`, maxC.sub(minC)).abs());
  const tenfold = m.wire(`${name}_tenfold_rise`, rise.mul(10));
  return m.wire(`${name}_abnormal`, minY.eq(maxY).or(tenfold.lt(m.wire(`${name}_luma_span`, maxY.sub(minY)))));
}

/** Whether the low and the high point come from the brighter group. An empty one always gives way to the darker. */
function sources({ bright, hasBright }: Groups, abnormal: readonly Signal[], fallback?: Fallback): Signal[] {
  const own = hasBright.and(bright);
  if (fallback?.kind === 'one-model') {
    const merged = abnormal[0].or(abnormal[1]);
    return [own.and(merged.not()), hasBright.and(bright.or(merged))];
  }
  const both = fallback?.kind === 'other-model' ? hasBright.and(abnormal[1].not()).and(bright.or(abnormal[0])) : own;
  return [both, both];
}

function choosePoints(m: Module, source: Source<Groups>, variant: TwoModelVariant): Source<GroupPoints> {
  const { fallback } = variant.twoModels;
  const cuts = CUTS[variant.pipelining].filter((cut) => fallback || cut === 'output');
  const pipe = new Pipeline(m, source, { cuts });
  const groups = pipe.data;
  pipe.stage('test', fallback ? "test each group's slope" : undefined);
  const abnormal = fallback ? [0, 1].map((group) => isAbnormal(m, groups, group, fallback)) : [];
  pipe.stage('choose', 'choose the points');
  const [low, high] = sources(groups, abnormal, fallback).map((from, index) =>
    m.wire(`${['low', 'high'][index]}_is_bright`, from),
  );
  const of = (from: Signal, [dark, bright]: readonly Signal[]): Signal => from.mux(bright, dark);
  const chosen = {
    minY: of(low, groups.minY),
    maxY: of(high, groups.maxY),
    minC: of(low, groups.minC),
    maxC: of(high, groups.maxC),
    ...(fallback?.kind === 'fixed-slope' && { fixedSlope: of(low, abnormal) }),
  };
  const named = nameAll(m, 'chosen', chosen);
  pipe.stage('output');
  return pipe.finish({ ...named, bright: groups.bright, threshold: groups.threshold });
}

export type GrouperIo = { references: Source<ReferenceItem>; points: Sink<GroupPoints> };

export function generateGrouper(variant: TwoModelVariant): Circuit<GrouperIo> {
  const m = new Module(
    'cclm_grouper',
    "Parts a block's references at a luma threshold, and finds two points in each group.",
  );
  const atFixedPlaces = variant.twoModels.groups.kind === 'fixed-places';
  m.explain(
    (atFixedPlaces
      ? "The darker model's points are the two ends of the left side, and the brighter one's those of the side above. The threshold is found beside them."
      : 'Each reference meets the threshold, after a wait in RAM if that is not known yet. The darkest and the brightest on either side of it are the points of that group.') +
      ' A block then leaves as four pairs of points. An empty brighter group takes those of the darker one.' +
      (variant.twoModels.fallback
        ? " Each group's slope is tested on the way, and an abnormal one gives way to the fallback."
        : ''),
  );
  const references = m.inputStream('references', 'Every neighbour in use', referenceFields(variant));
  const points = m.outputStream('points', "The brighter model's Cb and Cr, then the darker one's", {
    ...pointFields(variant),
    ...tagFields(variant),
    ...(variant.twoModels.fallback?.kind === 'fixed-slope' && { fixedSlope: field(flag, 'Their slope is abnormal') }),
  });
  const found = (atFixedPlaces ? sideEnds : groupExtremes)(m, references, variant);
  points.connect(choosePoints(m, inFourTurns(m, found), variant));
  return m.finish({ references, points }, 'as the threshold needs');
}
