import {
  COMPONENTS,
  signalsPairs,
  type PredictorSettings,
  type Selection,
} from '../../../model/cclm/predictor/settings.js';
import { all, any, Module, Pipeline } from '../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../hdl/index.js';
import { choose, grouped, inTurn, keepExtreme, type Cuts } from './parts.js';
import { signalledPair } from './variants/pairs.js';
import {
  bundle,
  lumaExtremesOf,
  order,
  pointsOf,
  storePicks,
  unbundle,
  type Reducer,
  type Reference,
} from './points.js';
import { outerMeans, ranksPicks } from './variants/ranker.js';
import { pointFields, referenceFields, type PointsItem as Points, type ReferenceItem } from './streams.js';

const CUTS: Cuts = { short: [], medium: ['output'], deep: ['mean', 'output'] };

function mean(m: Module, name: string, first: Reference, second: Reference): Reference {
  const of = (key: keyof Reference): Signal => m.wire(`${name}_${key}`, first[key].add(second[key]).roundShift(1));
  return { luma: of('luma'), cb: of('cb'), cr: of('cr') };
}

const groupMeans: Reducer = (m, references, cuts) => {
  const pipe = new Pipeline(m, storePicks(m, references), { cuts });
  const picks = unbundle(pipe.data);
  const exceeds = (i: number, j: number): Signal => picks[i].luma.gt(picks[j].luma);
  m.comment('Order the even picks, and the odd picks');
  const even = order(m, 'even', exceeds(0, 2), picks[0], picks[2]);
  const odd = order(m, 'odd', exceeds(1, 3), picks[1], picks[3]);
  m.comment("Two more exchanges give H.266's groups, ties included. Their comparisons need not wait for that order");
  const crossed = [0, 2].flatMap((i) => [1, 3].map((j) => m.wire(`pick${i}_exceeds_pick${j}`, exceeds(i, j))));
  const outer = order(m, 'outer', all(...crossed), even[0], odd[1]);
  const inner = order(m, 'inner', any(...crossed), even[1], odd[0]);
  pipe.stage('mean', "each group's mean");
  const means = [mean(m, 'min', outer[0], inner[0]), mean(m, 'max', outer[1], inner[1])];
  pipe.stage('output');
  const result = pipe.finish(bundle(means));
  const [low, high] = unbundle(result.data);
  return { points: inTurn(m, 'point', result, pointsOf(low, high)), latency: 1 + pipe.latency };
};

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
  const [low, high] = order(
    m,
    'fallback',
    leastY.gt(mostY),
    { luma: leastY, chroma: leastC },
    { luma: mostY, chroma: mostC },
  );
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

export function generateReducer(settings: PredictorSettings): Circuit<ReducerIo> {
  const m = new Module('cclm_reducer', "Reduces a block's references to two points for Cb and two for Cr.");
  const references = m.inputStream('references', 'The picked neighbours', referenceFields(settings));
  const points = m.outputStream('points', 'Cb, then Cr', pointFields(settings));
  const reducer = signalsPairs(settings)
    ? signalledPair
    : ranksPicks(settings)
      ? outerMeans
      : REDUCERS[settings.selection];
  const reduced = reducer(m, references, CUTS[settings.pipelining], settings);
  points.connect(reduced.points);
  return m.finish({ references, points }, reduced.latency);
}
