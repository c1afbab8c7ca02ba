import type { CclmBlock } from '../../../model/cclm/predictor/block.js';
import { selectPoints } from '../../../model/cclm/predictor/selection.js';
import { resolveScheme, type Scheme, type SlopeSettings } from '../../../model/cclm/slope/settings.js';
import { deriveModel, lineThrough, type LinearModel, type Points } from '../../../model/cclm/slope/golden.js';
import { cclmSlope } from '../../../rtl-gen/cclm/slope/generator.js';
import { total } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import { depthCorners, depthFor, depthsOf } from '../../depth.js';
import { checkModel, vectorReader, type Bench, type Case } from '../../engine/check/bench.js';
import { pictureBlockKind } from '../../records/picture.js';
import { blockOf, cclmKind } from '../../records/cclm.js';
import { slopeKind } from '../../records/cclm-slope.js';
import { h266Slope } from '../h266.js';
import { everySpanPair, randomPoints } from './stimulus.js';

interface Corner {
  /** Whether the scheme has this corner; by default all do. */
  exists?(scheme: Scheme): boolean;
  hit(lumaSpan: number, chromaSpan: number, line: LinearModel, scheme: Scheme): boolean;
}

const topOf = ({ bitDepth }: Scheme): number => (1 << bitDepth) - 1;

const CORNERS: Readonly<Record<string, Corner>> = {
  'equal points': { hit: (luma, chroma) => luma === 0 && chroma === 0 },
  'vertical line': { hit: (luma, chroma) => luma === 0 && chroma !== 0 },
  'flat chroma': { hit: (luma, chroma) => luma !== 0 && chroma === 0 },
  'falling line': { hit: (_luma, _chroma, { a }) => a < 0 },
  'steepest rise': { hit: (luma, chroma, _line, scheme) => luma === 1 && chroma === topOf(scheme) },
  'steepest fall': { hit: (luma, chroma, _line, scheme) => luma === 1 && chroma === -topOf(scheme) },
  'full luma span': { hit: (luma, _chroma, _line, scheme) => luma === topOf(scheme) },
  'slope saturated': {
    exists: ({ scheme }) => scheme === 'vvc',
    hit: (luma, chroma, { a, k }) => k === 1 && Math.abs(a) === 15 && Math.abs(chroma) > 8 * luma,
  },
  'slope clipped': {
    exists: ({ limiter, scheme }) => scheme === 'two-table' && (limiter === 'clip' || limiter === 'both'),
    hit: (luma, chroma, { a, k }) => a === -2 * 2 ** k && chroma < -3 * luma,
  },
  'negative shift': {
    exists: ({ scheme, slopeBits, bitDepth }) => scheme === 'floating' && slopeBits <= bitDepth,
    hit: (_luma, _chroma, { k }) => k < 0,
  },
};

const cornersOf = (scheme: Scheme): string[] =>
  Object.keys(CORNERS).filter((name) => CORNERS[name].exists?.(scheme) ?? true);

type CaseMaker = (bitDepth: number, points: Points[], lines?: LinearModel[]) => Case;

/** Makes cases of pairs of points and the lines that they should give. A corner is named by the first case to reach it. */
function caseMaker(settings: SlopeSettings): CaseMaker {
  const schemes = new Map(depthsOf(settings).map((bitDepth) => [bitDepth, resolveScheme({ ...settings, bitDepth })]));
  let unseen = cornersOf(resolveScheme(settings));
  return (bitDepth, points, given) => {
    const scheme = schemes.get(bitDepth) as Scheme;
    const lines = given ?? points.map((pair) => lineThrough(pair, scheme));
    const corners = unseen.filter((name) => {
      const { hit } = CORNERS[name];
      return points.some(({ minY, maxY, minC, maxC }, index) => hit(maxY - minY, maxC - minC, lines[index], scheme));
    });
    if (corners.length > 0) unseen = unseen.filter((name) => !corners.includes(name));
    return {
      inputs: { points: settings.anyDepth ? points.map((pair) => ({ ...pair, bitDepth })) : points },
      expected: { model: lines },
      units: points.length,
      corners: [...corners, ...depthCorners(settings, [bitDepth])],
    };
  };
}

/** A case whose expected lines come from a record, and judge the model too. */
function recordedCase(
  settings: SlopeSettings,
  bitDepth: number,
  points: Record<string, Points>,
  recorded: Record<string, LinearModel>,
): Case {
  const names = Object.keys(points);
  const lines = names.map((name) => ({ a: recorded[name].a, k: recorded[name].k, b: recorded[name].b }));
  const differences = names.map((name, index) =>
    checkModel(name, deriveModel(points[name], { ...settings, bitDepth }), lines[index]),
  );
  return { ...caseMaker(settings)(bitDepth, Object.values(points), lines), modelMismatch: differences.find(Boolean) };
}

/** Both components' points of a block, judged by the model. */
function blockCases(settings: SlopeSettings): (block: CclmBlock) => Case {
  const makeCase = caseMaker(settings);
  return (block) => makeCase(block.bitDepth, Object.values(selectPoints(block, 'vvc')));
}

/** Each depth has its own stimulus, and they take turns at random. */
function* randomCases(settings: SlopeSettings, random: Random): Generator<Case> {
  const toCase = caseMaker(settings);
  const sources = depthsOf(settings).map((bitDepth) => ({
    bitDepth,
    points: randomPoints({ ...settings, bitDepth }, random),
  }));
  while (sources.length > 0) {
    const turn = sources.length > 1 ? random.int(0, sources.length - 1) : 0;
    const { done, value } = sources[turn].points.next();
    if (done) sources.splice(turn, 1);
    else yield toCase(sources[turn].bitDepth, [value]);
  }
}

export const cclmSlopeBench: Bench<SlopeSettings> = {
  block: cclmSlope,
  unit: 'slopes',
  vectors: [
    vectorReader({
      kind: slopeKind,
      requires: ({ bitDepth }, settings) => depthFor(bitDepth, settings),
      open: (settings) => ({
        toCase: ({ minY, maxY, minC, maxC, ...line }) =>
          recordedCase(settings, line.bitDepth, { line: { minY, maxY, minC, maxC } }, { line }),
      }),
    }),
    vectorReader({
      kind: cclmKind,
      requires: ({ bitDepth }, settings) => depthFor(bitDepth, settings),
      open: (settings) => ({
        toCase: (record) =>
          recordedCase(settings, record.bitDepth, selectPoints(blockOf(record), 'vvc'), {
            cb: record.cb,
            cr: record.cr,
          }),
      }),
      method: {
        requires: (settings: SlopeSettings) => h266Slope(settings),
        openOther(settings) {
          const toCase = blockCases(settings);
          return { toCase: (record) => toCase(blockOf(record)) };
        },
      },
    }),
    vectorReader({
      kind: pictureBlockKind,
      requires: ({ bitDepth }, settings) => depthFor(bitDepth, settings),
      open: (settings) => ({ toCase: blockCases(settings) }),
    }),
  ],
  corners: (settings) => [...cornersOf(resolveScheme(settings)), ...depthCorners(settings)],
  random: randomCases,
  *exhaustive(settings) {
    const toCase = caseMaker(settings);
    // The largest comes first, as it may be refused.
    const depths = depthsOf(settings).toReversed();
    const allRows = total(depths.map((bitDepth) => 2 ** bitDepth));
    let rows = 0;
    for (const bitDepth of depths)
      for (const row of everySpanPair({ ...settings, bitDepth }))
        yield { ...toCase(bitDepth, row), done: ++rows / allRows };
  },
};
