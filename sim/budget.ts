// The figures by which to choose a block: one row for each, in the docs and on the page of `check --html`.
import { formatSettings } from '../rtl-gen/configure.js';
import { groupsOf, total } from '../support/arrays.js';
import { InputError } from '../support/errors.js';
import { threeDigits, type Cell } from '../support/tables.js';
import type { AsicFigures } from '../synth/asic.js';
import type { Target } from './engine/check/bench.js';
import type { NamedJob } from './stimulus.js';

/** Units a cycle. */
export interface Rate {
  /** Of all the streams together. */
  readonly mean: number;
  readonly contextBins?: number;
  /** From the slowest to the fastest. */
  readonly streams: readonly { readonly name: string; readonly rate: number }[];
}

export function rateOf(jobs: readonly NamedJob[], target: Target): Rate {
  if (jobs.length === 0)
    throw new InputError(`${target.bench.block.name}: no stream fits ${formatSettings(target.settings)}`);
  const perCycle = (some: readonly NamedJob[], count?: string): number => {
    const tallies = some.map(({ runs: [run] }) => run.tally);
    return (
      total(tallies.map(({ units, counts }) => (count ? (counts[count] ?? 0) : units))) /
      total(tallies.map(({ cycles }) => cycles))
    );
  };
  const streams = groupsOf(jobs, ({ source }) => source).map(([name, own]) => ({ name, rate: perCycle(own) }));
  return {
    mean: perCycle(jobs),
    contextBins: perCycle(jobs, 'contextBins') || undefined,
    streams: streams.sort((a, b) => a.rate - b.rate),
  };
}

const PIXELS = 3840 * 2160 * 60;
const SAMPLES = 1.5 * PIXELS;
/** Level 5.1, Main tier, in both standards. */
const BITS = 40e6;
const BIT_DEPTH = 10;

/** How many of each unit a second of 4K60 video in 4:2:0 can have. */
const NEEDS: Readonly<Record<string, number | undefined>> = {
  samples: SAMPLES,
  positions: PIXELS / 4,
  // Two slopes for every 4x4 chroma block.
  slopes: PIXELS / 32,
  // The standards allow 32 bins for 3 bytes, and one for every 32 bits of the raw picture (the RawMinCuBits term).
  bins: (BITS * 4) / 3 + (SAMPLES * BIT_DEPTH) / 32,
};

/** In MHz, for one instance at this rate. */
export function clockFor4K60(unit: string, perCycle: number): number | undefined {
  const needed = NEEDS[unit];
  return needed && Math.ceil(needed / perCycle / 1e6);
}

export function formatRate({ mean, streams }: Rate, unit: string): string {
  const [slowest, fastest] = [streams[0], streams[streams.length - 1]].map(({ rate }) => rate.toFixed(2));
  return `${mean.toFixed(2)} ${unit}${slowest === fastest ? '' : ` (${slowest} to ${fastest})`}`;
}

export const BUDGET_HEADS = [
  'Gates',
  'Of those, storage',
  'RAM bits',
  'Period, ns',
  'Energy, pJ',
  'In a cycle',
  'Clock for 4K60, MHz',
];

/** The cells under `BUDGET_HEADS`. */
export function budgetCells(figures: Partial<AsicFigures>, rate: Rate, unit: string): Cell[] {
  const { totalGates, storageGates, ramBits, periodWithRamNs, power } = figures;
  const energy = power && threeDigits(power.energyPj);
  return [
    totalGates,
    storageGates,
    ramBits,
    periodWithRamNs,
    energy,
    formatRate(rate, unit),
    clockFor4K60(unit, rate.mean),
  ];
}
