// A study's measurements as BD-rates against each comparison's anchor.
import { commandFor } from '../../rtl-gen/configure.js';
import { buildDesign } from '../../rtl-gen/design.js';
import { total } from '../../support/arrays.js';
import { InputError } from '../../support/errors.js';
import { PLANE_NAMES } from '../../support/picture.js';
import { mapWithProgress } from '../../support/tools.js';
import { measureSize } from '../../synth/storage/generic.js';
import { PEAK } from '../coder/format.js';
import { bdRate, isCurve, type CurvePoint } from './bjontegaard.js';
import { measurePoints } from './measure.js';
import { mean, spreadOf } from './spread.js';
import { QPS, type Clip, type Entry, type RatePoint, type Study } from './study.js';

export const RATES = ['y', 'u', 'v', 'weighted'] as const;
/** In per cent. `weighted` is (6 Y + U + V) / 8. */
export type Rates<Value = number> = Readonly<Record<(typeof RATES)[number], Value>>;

/** Whether the weighted mean is further from zero than its spread. With one picture that is unknown. */
export type Verdict = 'anchor' | 'gain' | 'tie' | 'loss' | 'unknown';

export interface RateRow<Variant = unknown> extends Omit<Entry<Variant>, 'hardware'> {
  /** Counted from 1; the label in the plots. */
  readonly number: number;
  /** The title of its comparison. */
  readonly comparison: string;
  /** The mean over the pictures. */
  readonly bdRate: Rates;
  /** Half the 95% interval of that mean. */
  readonly spread: Rates<number | null>;
  readonly byPicture: readonly Rates[];
  readonly verdict: Verdict;
  /** Without RAM. */
  readonly gates: number | null;
  /** With all storage. The tables and plots show these. */
  readonly totalGates: number | null;
  readonly command: string | null;
}

export interface RateReport<Variant = unknown> {
  readonly pictures: readonly { name: string; width: number; height: number; bitDepth: number; frames: number }[];
  readonly qps: readonly number[];
  readonly comparisons: readonly { title: string; note: string; anchor: string }[];
  readonly rows: readonly RateRow<Variant>[];
}

const eachRate = <Value>(valueOf: (rate: keyof Rates) => Value): Rates<Value> =>
  Object.fromEntries(RATES.map((rate) => [rate, valueOf(rate)])) as Rates<Value>;

/** `points` are by QP. Every plane's curve has the bits of the whole picture. */
function curveOf({ name, frames }: Clip, points: readonly RatePoint[], plane: number): CurvePoint[] {
  const samples = frames.length * frames[0].planes[plane].samples.length;
  const curve = points.map(({ bits, squaredErrors }) => ({
    bits,
    psnr: 10 * Math.log10((PEAK ** 2 * samples) / squaredErrors[plane]),
  }));
  if (isCurve(curve)) return curve;
  throw new InputError(
    `${name}: its bits and ${PLANE_NAMES[plane]} PSNR do not fall with each rise in QP, so it has no BD-rate. Is it grey, flat or tiny?`,
  );
}

function ratesOf(clip: Clip, anchor: readonly RatePoint[], test: readonly RatePoint[]): Rates {
  const [y, u, v] = PLANE_NAMES.map((planeName, plane) => {
    const rate = bdRate(curveOf(clip, anchor, plane), curveOf(clip, test, plane));
    if (rate !== undefined) return rate;
    throw new InputError(`${clip.name}: two variants have no ${planeName} PSNR in common, so they have no BD-rate`);
  });
  return { y, u, v, weighted: (6 * y + u + v) / 8 };
}

export function verdictOf(rate: number, spread: number | null): Verdict {
  if (spread === null) return 'unknown';
  return Math.abs(rate) <= spread ? 'tie' : rate < 0 ? 'gain' : 'loss';
}

async function hardwareOf({ hardware }: Entry<unknown>): Promise<Pick<RateRow, 'gates' | 'totalGates' | 'command'>> {
  const figures = await Promise.all(
    (hardware ?? []).map(({ block, settings }) => measureSize(buildDesign(block, settings))),
  );
  return {
    gates: hardware ? total(figures.map(({ gates }) => gates)) : null,
    totalGates: hardware ? total(figures.map(({ totalGates = NaN }) => totalGates)) : null,
    command: hardware?.map(({ block, settings }) => commandFor('gen', block, settings)).join(' && ') ?? null,
  };
}

export interface StudyOptions {
  /** Without them, nothing is synthesized. */
  readonly gates?: boolean;
  onProgress?(step: string): void;
}

/** Codes the clips with every entry, and synthesizes those that are in RTL. */
export async function runStudy<Variant>(
  { meterModule, comparisons }: Study<Variant>,
  clips: readonly Clip[],
  { gates = true, onProgress }: StudyOptions = {},
): Promise<RateReport<Variant>> {
  const listed = comparisons.flatMap((comparison) =>
    [comparison.anchor, ...comparison.entries].map((entry) => ({ comparison, entry })),
  );
  const texts = [...new Set(listed.map(({ entry }) => JSON.stringify(entry.settings)))];
  const points = await measurePoints(
    meterModule,
    clips,
    texts.map((text) => JSON.parse(text)),
    onProgress,
  );
  const pointsOf = ({ settings }: Entry<Variant>, clip: number): RatePoint[] =>
    points[clip].map((byVariant) => byVariant[texts.indexOf(JSON.stringify(settings))]);

  const rows = listed.map(({ comparison: { title, anchor }, entry }, at) => {
    const { name, family, settings } = entry;
    const byPicture = clips.map((clip, index) => ratesOf(clip, pointsOf(anchor, index), pointsOf(entry, index)));
    const means = eachRate((rate) => mean(byPicture.map((rates) => rates[rate])));
    const spread = eachRate((rate) => spreadOf(byPicture.map((rates) => rates[rate])));
    const verdict = entry === anchor ? 'anchor' : verdictOf(means.weighted, spread.weighted);
    return { number: at + 1, comparison: title, name, family, settings, bdRate: means, spread, verdict, byPicture };
  });
  const built = gates ? listed.map(({ entry }) => entry).filter(({ hardware }) => hardware) : [];
  const figures = await mapWithProgress(built, onProgress, ({ name }) => `synthesize ${name}`, hardwareOf);
  return {
    pictures: clips.map(({ name, frames }) => {
      const [{ width, height, bitDepth }] = frames;
      return { name, width, height, bitDepth, frames: frames.length };
    }),
    qps: QPS,
    comparisons: comparisons.map(({ title, note, anchor }) => ({ title, note, anchor: anchor.name })),
    rows: rows.map((row, at) => ({
      ...row,
      ...(figures[built.indexOf(listed[at].entry)] ?? { gates: null, totalGates: null, command: null }),
    })),
  };
}
