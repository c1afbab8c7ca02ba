import type { PredictorSettings, Selection } from '../../model/cclm/predictor-settings.js';
import { any, field, mapSignals, Module, Pipeline, uint, upTo } from '../hdl/index.js';
import type { Signal, Sink, Source } from '../hdl/index.js';
import { choose, grouped, inTurn, keepExtreme, type Cuts, type Group, type Part } from './predictor-parts.js';
import { referenceFields, type ReferenceItem } from './predictor-streams.js';

const CUTS: Cuts = { short: [], medium: ['mean'], deep: ['regroup', 'mean', 'output'] };

type Reference = Record<'luma' | 'cb' | 'cr', Signal>;
type Points = Record<'minY' | 'maxY' | 'minC' | 'maxC', Signal>;

/** Each reducer gives Cb's points and then Cr's. */
type Reducer = (m: Module, references: Source<ReferenceItem>, cuts: readonly string[]) => Reduced;
type Reduced = { points: Source<Points>; latency: number };

const COMPONENTS = ['cb', 'cr'] as const;

const samplesOf = ({ luma, cb, cr }: ReferenceItem): Reference => ({ luma, cb, cr });

const pointsOf = (low: Reference, high: Reference): Points[] =>
  COMPONENTS.map((component) => ({ minY: low.luma, maxY: high.luma, minC: low[component], maxC: high[component] }));

/** The two in order of luma. Equal ones stay as they are. */
function order<P extends { luma: Signal }>(m: Module, name: string, first: P, second: P): [P, P] {
  const swap = m.wire(`${name}_swap`, first.luma.gt(second.luma));
  return [choose(m, `${name}_low`, swap, second, first), choose(m, `${name}_high`, swap, first, second)];
}

function storePicks(m: Module, { take }: Group, item: ReferenceItem): Reference[] {
  m.comment('Store the picks. A lone one fills every slot, and a pair p0, p1 becomes p1, p0, p1, p0');
  const slot = m.register('slot', upTo(3), { reset: 0 });
  slot.load([take, item.last.mux(0, slot.add(1).low(2))]);
  const endsPair = m.wire('ends_pair', slot.eq(1).and(item.last));
  const chosen = [endsPair, slot.eq(1).and(item.last.not()), endsPair.or(slot.eq(2)), slot.eq(3)];
  return chosen.map((own, index) => {
    const enable = m.wire(`store${index}`, take.and(slot.eq(0).or(own)));
    return mapSignals(samplesOf(item), (signal, key) => m.delay(`pick${index}_${key}`, signal, { enable }));
  });
}

const groupMeans: Reducer = (m, references, cuts) => {
  const group = grouped(m, 'picks', references);
  const stored = storePicks(m, group, references.data);
  const pipe = new Pipeline(m, group.complete, { cuts });
  const picks = stored.map((pick) => mapSignals(pick, (signal) => pipe.adopt(signal)));
  m.comment('Order the even picks and the odd picks');
  const [even, odd] = [order(m, 'even', picks[0], picks[2]), order(m, 'odd', picks[1], picks[3])];
  pipe.stage('regroup', "the two lowest and the two highest: the groups of H.266's last two comparisons");
  const [outer, inner] = [order(m, 'outer', even[0], odd[1]), order(m, 'inner', even[1], odd[0])];
  pipe.stage('mean', "each group's mean");
  const means = ['min', 'max'].map((name, end) =>
    mapSignals(outer[end], (signal, key) =>
      m.wire(`${name}_${key}`, signal.add(inner[end][key as 'luma']).roundShift(1)),
    ),
  );
  pipe.stage('output');
  const [low, high] = means.map((mean) => mapSignals(mean, (signal) => pipe.tap(signal)));
  return { points: inTurn(m, 'point', pipe.finish({}), pointsOf(low, high)), latency: 1 + pipe.latency };
};

function lumaExtremesOf(m: Module, group: Group, item: ReferenceItem): Points[] {
  const low = keepExtreme(m, 'darkest', group, samplesOf(item), ['luma', 'lt']);
  return pointsOf(low, keepExtreme(m, 'brightest', group, samplesOf(item), ['luma', 'gt']));
}

const lumaExtremes: Reducer = (m, references) => {
  const group = grouped(m, 'extremes', references);
  return { points: inTurn(m, 'point', group.complete, lumaExtremesOf(m, group, references.data)), latency: 1 };
};

const lumaOrChromaExtremes: Reducer = (m, references, cuts) => {
  const group = grouped(m, 'extremes', references);
  const candidates = lumaExtremesOf(m, group, references.data).map((points, index) => {
    const component = COMPONENTS[index];
    const item = { luma: references.data.luma, chroma: references.data[component] };
    const least = keepExtreme(m, `least_${component}`, group, item, ['chroma', 'lt']);
    const most = keepExtreme(m, `most_${component}`, group, item, ['chroma', 'gt']);
    return { ...points, leastY: least.luma, leastC: least.chroma, mostY: most.luma, mostC: most.chroma };
  });
  const pipe = new Pipeline(m, inTurn(m, 'candidate', group.complete, candidates), { depth: Math.min(1, cuts.length) });
  const { minY, maxY, minC, maxC, leastY, leastC, mostY, mostC } = pipe.data;
  m.comment('Where the luma extremes give a flat or a vertical line, take the chroma extremes');
  const [low, high] = order(m, 'fallback', { luma: leastY, chroma: leastC }, { luma: mostY, chroma: mostC });
  const degenerate = m.wire('degenerate', any(minY.eq(maxY), minC.eq(maxC)));
  const fallback = { minY: low.luma, maxY: high.luma, minC: low.chroma, maxC: high.chroma };
  const points = pipe.finish(choose(m, 'point', degenerate, fallback, { minY, maxY, minC, maxC }));
  return { points, latency: 1 + pipe.latency };
};

const REDUCERS: Readonly<Record<Selection, Reducer>> = {
  vvc: groupMeans,
  extremes: lumaExtremes,
  'extremes-fallback': lumaOrChromaExtremes,
  corners: lumaExtremes,
  'unfiltered-extremes': lumaExtremes,
};

export type ReducerIo = { references: Source<ReferenceItem>; points: Sink<Points> };

export function generateReducer(settings: PredictorSettings): Part<ReducerIo> {
  const m = new Module('cclm_reducer', "Reduces a block's references to two points for Cb and two for Cr.");
  const sample = uint(settings.bitDepth);
  const references = m.inputStream('references', 'The picked neighbours', referenceFields(settings));
  const points = m.outputStream('points', 'Cb, then Cr', {
    minY: field(sample, 'Luma of the low point'),
    maxY: field(sample, 'Luma of the high point'),
    minC: field(sample, 'Chroma of the low point'),
    maxC: field(sample, 'Chroma of the high point'),
  });
  const reduced = REDUCERS[settings.selection](m, references, CUTS[settings.pipelining]);
  points.connect(reduced.points);
  return { circuit: m.finish({ references, points }, reduced.latency), latency: reduced.latency };
}
