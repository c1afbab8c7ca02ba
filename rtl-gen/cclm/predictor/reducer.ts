import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import type { ReducedFit } from '../../../model/cclm/predictor/variants/built-settings.js';
import { all, any, Module, Pipeline } from '../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../hdl/index.js';
import { inTurn, type Cuts } from './parts.js';
import { bundle, order, pointsOf, storePicks, unbundle, type Reduced, type Reducer, type Reference } from './points.js';
import { pointFields, referenceFields, type PointsItem as Points, type ReferenceItem } from './streams.js';
import { lumaExtremes, lumaOrChromaExtremes } from './variants/extremes.js';
import { signalledPair } from './variants/pairs.js';
import { outerMeans } from './variants/ranker.js';

const CUTS: Cuts = { short: [], medium: ['output'], deep: ['mean', 'output'] };

const EXPLANATIONS: Readonly<Record<ReducedFit['kind'], string>> = {
  vvc: "It stores the four picks, and parts them into the two darker and the two brighter ones: H.266's minGrpIdx and maxGrpIdx. Each point is the rounded mean of a group.",
  'ranked-sets':
    'It sorts the picks by luma in a row of registers, and adds up the darkest and the brightest set as the row empties. Serial dividers then give their means, which are the points.',
  pairs:
    'It stores the four picks, and ranks their six pairs by size. The points are the two picks of the pair whose rank the block names.',
  'extremes-fallback':
    'It keeps the references with the least and the greatest luma, Cb and Cr. The luma extremes are the points, unless their line is flat or vertical: then the chroma extremes are.',
  extremes: 'It keeps the darkest and the brightest reference so far. After the last one, those are the points.',
  corners:
    'A block has two references, at the ends of its sides. The darker is the low point, and the brighter the high one.',
  'unfiltered-extremes':
    'The picker has chosen two references by their unfiltered luma. This puts them in the order of their filtered luma.',
};

function mean(m: Module, name: 'min' | 'max', first: Reference, second: Reference): Reference {
  const of = (key: keyof Reference, doc: string): Signal =>
    m.wire(`${name}_${key}`, first[key].add(second[key]).roundShift(1), doc);
  return { luma: of('luma', `${name}Y`), cb: of('cb', `${name}C of Cb`), cr: of('cr', `${name}C of Cr`) };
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
  const outer = order(m, 'outer', all(...crossed), even[0], odd[1], "The even pair's low exceeds the odd pair's high");
  const inner = order(m, 'inner', any(...crossed), even[1], odd[0], "The even pair's high exceeds the odd pair's low");
  pipe.stage('mean', "each group's mean");
  const means = [mean(m, 'min', outer[0], inner[0]), mean(m, 'max', outer[1], inner[1])];
  pipe.stage('output');
  const result = pipe.finish(bundle(means));
  const [low, high] = unbundle(result.data);
  return { points: inTurn(m, 'point', result, pointsOf(low, high)), latency: 1 + pipe.latency };
};

function reduce(m: Module, references: Source<ReferenceItem>, variant: PredictorVariant, fit: ReducedFit): Reduced {
  const cuts = CUTS[variant.pipelining];
  switch (fit.kind) {
    case 'vvc':
      return groupMeans(m, references, cuts);
    case 'ranked-sets':
      return outerMeans(m, references, fit, variant);
    case 'pairs':
      return signalledPair(m, references, cuts, fit);
    case 'extremes-fallback':
      return lumaOrChromaExtremes(m, references, cuts);
    case 'extremes':
    case 'corners':
    case 'unfiltered-extremes':
      return lumaExtremes(m, references, cuts);
  }
}

export type ReducerIo = { references: Source<ReferenceItem>; points: Sink<Points> };

export function generateReducer(variant: PredictorVariant, fit: ReducedFit): Circuit<ReducerIo> {
  const m = new Module('cclm_reducer', "Reduces a block's references to two points for Cb and two for Cr.");
  m.explain(`${EXPLANATIONS[fit.kind]} Cb's points leave first, and then Cr's.`);
  const references = m.inputStream('references', 'The picked neighbours', referenceFields(variant));
  const points = m.outputStream('points', 'Cb, then Cr', pointFields(variant));
  const reduced = reduce(m, references, variant, fit);
  points.connect(reduced.points);
  return m.finish({ references, points }, reduced.latency);
}
