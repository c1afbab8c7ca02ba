import {
  dependsOnDepth,
  resolveScheme,
  slopeSettings,
  type Scheme,
  type SchemeName,
  type SlopeSettings,
} from '../../../model/cclm/slope/settings.js';
import { total } from '../../../support/arrays.js';
import type { Block, Contract } from '../../block.js';
import { depthField, depthOf, spareBitsOf, type Depths } from '../../depth.js';
import { pipelineContract } from '../../pipeline-contract.js';
import {
  all,
  extract,
  field,
  flag,
  Module,
  Pipeline,
  uint,
  widthOf,
  type Circuit,
  type Fields,
  type Range,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { chainDelay, wholeChain } from './chain.js';
import { explainScheme } from './explanation.js';
import { lineThrough, type Line, type Points } from './intercept.js';
import { LIMITERS } from './limiter.js';
import { fixedNarrow, floating } from './narrow.js';
import { vvc } from './vvc.js';
import { type Divider, type Slope } from './parts.js';
import { planCuts, type StepDelays, type Steps } from './steps.js';
import { division, mantissa, mantissaOctave, noFraction, octave, singleTable, twoTables } from './wide.js';

export type SlopeIo = { points: Source<Points>; model: Sink<Line> };

/** What the predictor adds to the block: a flag that asks for a slope of -1/8, and fields that only travel along. */
export type SlopeExtras = { readonly hasFixedSlope?: boolean; readonly tags?: Fields };
type Hardware = Scheme & Depths;

const DIVIDERS: Readonly<Record<SchemeName, Divider>> = {
  'two-table': twoTables,
  vvc,
  division,
  'single-table': singleTable,
  'wide-tables': twoTables,
  'no-fraction': noFraction,
  mantissa,
  octave,
  'mantissa-octave': mantissaOctave,
  'fixed-narrow': fixedNarrow,
  floating,
};

/** The first stage begins at a port, and the others with a register's delay. */
const INPUT_LEAD = 0.15;

/** Up to this depth, which is the default, `arithmetic=operators` splits no formula. */
const PLAIN_STAGES = 3;

/** The slope, or -1/8 if it is `fixed`. A constant shift stays so where it can. */
function orFixed(m: Module, slope: Slope, fixed: Signal): Slope {
  const k = Math.max(Number(slope.k.constant ?? 0), 3);
  return {
    ...slope,
    a: m.wire('chosen_slope', fixed.mux(-(2 ** (k - 3)), slope.a)),
    k: Number(slope.k.constant) === k ? slope.k : m.wire('chosen_shift', fixed.mux(k, slope.k)),
  };
}

function deriveLine(steps: Steps, points: Points, scheme: Scheme): Line {
  const { m } = steps;
  steps.next('spans between the points', chainDelay(steps, scheme.bitDepth) - INPUT_LEAD);
  const span = (name: string, high: Signal, low: Signal, range: Range, doc: string): Signal =>
    m.wire(name, extract(wholeChain(steps, high, low, { name, operator: 'sub', bits: widthOf(range) }), 0, range), doc);
  const luma = span('luma_span', points.maxY, points.minY, points.maxY.range, 'diff in H.266');
  const chroma = span('chroma_span', points.maxC, points.minC, points.maxC.sub(points.minC).range, 'diffC in H.266');
  const spare = spareBitsOf(m, depthOf(points, scheme));
  const derived = LIMITERS[scheme.limiter](
    steps,
    DIVIDERS[scheme.scheme](steps, { luma, chroma, spare }, scheme),
    scheme,
  );
  const slope = points.fixedSlope ? orFixed(m, derived, points.fixedSlope) : derived;
  return lineThrough(steps, slope, points, scheme);
}

function openModule(scheme: Hardware, { hasFixedSlope, tags }: SlopeExtras): { m: Module; points: Source<Points> } {
  const m = new Module('cclm_slope', 'The line through two points: chroma = ((a * luma) >> k) + b.');
  const sample = uint(scheme.bitDepth);
  const points = m.inputStream('points', 'Two points, with min_y <= max_y', {
    minY: field(sample, 'Luma of the low point'),
    maxY: field(sample, 'Luma of the high point'),
    minC: field(sample, 'Chroma of the low point'),
    maxC: field(sample, 'Chroma of the high point'),
    ...depthField(
      scheme,
      dependsOnDepth(scheme) ? 'Of these points' : "Of these points. This scheme's line is the same at every depth",
    ),
    ...(hasFixedSlope && { fixedSlope: field(flag, 'Take a slope of -1/8, whatever the points say') }),
    ...tags,
  });
  return { m, points };
}

type Pace = Pick<Steps, 'stageDelay' | 'arithmetic' | 'isPlain'>;

/** Builds the datapath once to be thrown away, to learn which steps this scheme has. */
function surveySteps(scheme: Hardware, extras: SlopeExtras, pace: Pace): StepDelays {
  const { m, points } = openModule(scheme, extras);
  const delays = new Map<string, number>();
  const next = (title: string, delay: number): void => void delays.set(title, delay);
  deriveLine({ m, next, carryOn: next, beginsStage: () => false, ...pace }, points.data, scheme);
  return delays;
}

export function generateSlope(settings: SlopeSettings & Depths, extras: SlopeExtras = {}): Circuit<SlopeIo> {
  const { stages, arithmetic, anyDepth, leastDepth } = settings;
  const scheme = { ...resolveScheme(settings), anyDepth, leastDepth };
  const isPlain = arithmetic !== 'gates' && stages <= PLAIN_STAGES;
  const unbroken = surveySteps(scheme, extras, { stageDelay: Infinity, arithmetic: 'operators', isPlain });
  const pace = { stageDelay: total([...unbroken.values()]) / stages, arithmetic, isPlain };
  // One register always goes at the output.
  const cuts = planCuts(surveySteps(scheme, extras, pace), stages - 1);
  const { m, points } = openModule(scheme, extras);
  m.explain(explainScheme(scheme));
  const pipe = new Pipeline(m, points, { cuts, depth: stages });
  const steps: Steps = {
    m,
    next: (title) => pipe.stage(title, title),
    carryOn: (title) => (cuts.includes(title) ? pipe.stage(title, title) : undefined),
    beginsStage: (title) => cuts.includes(title),
    ...pace,
  };
  const line = deriveLine(steps, pipe.data, scheme);

  const model = m.outputStream('model', 'One line for each pair of points', {
    a: field(line.a.range, 'Slope'),
    k: field(line.k.range, line.k.signed ? 'Shift, to the left when negative' : 'Shift'),
    b: field(line.b.range, 'Intercept'),
    ...extras.tags,
  });
  const tags = Object.entries(pipe.data).filter(([name]) => extras.tags?.[name]);
  model.connect(pipe.finish({ ...line, ...Object.fromEntries(tags) }));
  return m.finish({ points, model }, pipe.latency);
}

function isLegal({ minY, maxY, minC, maxC, bitDepth }: Points): Signal {
  return all(minY.le(maxY), bitDepth ? maxY.or(minC).or(maxC).shr(bitDepth).eq(0) : 1);
}

const contract = ({ stages }: SlopeSettings): Contract<SlopeSettings> => ({
  ...pipelineContract('points', 'model', stages),
  legal: { points: (item) => isLegal(item as Points) },
});

/** A deep pipeline multiplies with a carry-save tree, which SAT equates with a plain product only when it is narrow. */
const PROOF_BIT_DEPTH = 4;

/** The generator of `cclm-slope`. */
export const cclmSlope: Block<SlopeSettings> = {
  name: 'cclm-slope',
  summary: 'Finds the line through two points of luma and chroma',
  settings: slopeSettings,
  presets: { default: {}, small: { stages: 1, arithmetic: 'gates' }, fast: { stages: 9, arithmetic: 'gates' } },
  generate: (settings) => generateSlope(settings),
  contract: (settings) => ({
    ...contract(settings),
    reduced: {
      to: `${settings.anyDepth ? `${PROOF_BIT_DEPTH - 1}- and ` : ''}${PROOF_BIT_DEPTH}-bit samples`,
      generate: (own) => generateSlope({ ...own, bitDepth: PROOF_BIT_DEPTH, leastDepth: PROOF_BIT_DEPTH - 1 }),
      contract,
    },
  }),
};
