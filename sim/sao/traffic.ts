import type { FilterParameters } from '../../model/sao/adder/golden.js';
import { isBypassed, isPresent, type Ctb, type CtbRows } from '../../model/sao/ctb.js';
import type { Estimate, EstimatorComponent } from '../../model/sao/estimator/golden.js';
import type { EstimatorSettings } from '../../model/sao/estimator/settings.js';
import type { PooledBlock } from '../../model/sao/patent/pooled.js';
import { hasOffsetShift, type FormatSettings, type WindowSettings } from '../../model/sao/settings.js';
import {
  BAND_COUNT,
  EDGE_CLASS_COUNT,
  MAX_VIRTUAL_BOUNDARIES,
  NO_BOUNDARY,
  OFFSET_COUNT,
} from '../../model/sao/tables.js';
import { chunks, times } from '../../support/arrays.js';
import { depthItem } from '../depth.js';
import { eachItem, type Columns } from '../engine/check/columns.js';
import type { Item, Observed, Traffic } from '../engine/check/items.js';
import { parameterItem, parametersOf } from './items.js';

/** One CTB's work for the filter. */
export interface FilterTask {
  readonly ctb: Ctb;
  readonly parameters: FilterParameters;
  readonly offsetShift: number;
  /** By default the hardware's. */
  readonly bitDepth?: number;
}

export const beatsAcross = ({ width }: Pick<Ctb, 'width'>, lanes: number): number => Math.ceil(width / lanes);

/** The fields that say how a CTB's samples and offsets are to be read, as far as the hardware has them. */
export const scaleItem = (
  { offsetShift, bitDepth }: Pick<FilterTask, 'offsetShift' | 'bitDepth'>,
  format: FormatSettings,
): Item => ({
  ...(hasOffsetShift(format) && { offsetShift }),
  ...depthItem(bitDepth ?? format.bitDepth, format),
});

/** A sample of the CTB or its border. One that is not there is left open, so that the simulator makes it random. */
export function sampleAt(ctb: Ctb, x: number, y: number): number | undefined {
  return x <= ctb.width && isPresent(ctb, x, y) ? ctb.input[y + 1][x + 1] : undefined;
}

function geometryItem({ width, height, available, virtualX, virtualY }: Ctb, { standard }: WindowSettings): Item {
  const flags = available.flatMap((row) => Array.from(row));
  const padded = (boundaries: readonly number[] = []): number[] =>
    times(MAX_VIRTUAL_BOUNDARIES, (index) => boundaries[index] ?? NO_BOUNDARY);
  return {
    width,
    height,
    available: [...flags.slice(0, 4), ...flags.slice(5)],
    ...(standard === 'vvc' && { virtualX: padded(virtualX), virtualY: padded(virtualY) }),
  };
}

/** Writes the items of the `samples` stream. Whatever the hardware must ignore is left open. */
export function* writeSamples(columns: Columns, ctb: Ctb, lanes: number, original?: CtbRows): Generator<undefined> {
  const { width, height, input } = ctb;
  const [values, bypass, originals] = ['values', 'bypass', 'original'].map((key) =>
    times(key === 'original' && !original ? 0 : lanes, (lane) => columns.column(key, lane)),
  );
  const left = columns.column('left');
  const right = columns.column('right');
  for (let y = -1; y <= height; y++) {
    const isInside = y >= 0 && y < height;
    const isThere = isPresent(ctb, 0, y);
    for (let start = 0; start < width; start += lanes) {
      const row = columns.add();
      if (start === 0) left[row] = sampleAt(ctb, -1, y) ?? NaN;
      if (start + lanes >= width) right[row] = sampleAt(ctb, width, y) ?? NaN;
      for (let lane = 0, x = start; lane < lanes && x < width; lane++, x++) {
        if (isThere) values[lane][row] = input[y + 1][x + 1];
        if (isInside) bypass[lane][row] = Number(isBypassed(ctb, x, y));
        if (isInside && original) originals[lane][row] = original[y][x];
      }
    }
    if (columns.isFull) yield;
  }
}

const sampleBeats = (ctb: Ctb, lanes: number, original?: CtbRows): Item[] => [
  ...eachItem((columns) => writeSamples(columns, ctb, lanes, original)),
];

/** The filter's inputs other than the samples. */
export function filterSetup({ ctb, parameters, ...scale }: FilterTask, settings: WindowSettings): Traffic {
  return {
    ctb: [{ ...geometryItem(ctb, settings), ...scaleItem(scale, settings) }],
    parameters: [parameterItem(parameters)],
  };
}

export const filterInputs = (task: FilterTask, settings: WindowSettings): Traffic => ({
  ...filterSetup(task, settings),
  samples: sampleBeats(task.ctb, settings.lanes),
});

/** How many items the filter gives for a CTB. */
export function filterCounts(ctb: Ctb, { lanes }: WindowSettings): { filtered: number } {
  return { filtered: ctb.height * beatsAcross(ctb, lanes) };
}

/** One CTB's rows, from its items of the `filtered` stream. */
export function filteredRows(items: readonly Observed[], ctb: Ctb, { lanes }: WindowSettings): number[][] {
  return chunks(items, beatsAcross(ctb, lanes)).map((row) => row.flatMap(({ values }) => values).slice(0, ctb.width));
}

function neighbourItem(side: 'luma' | 'left' | 'up', parameters: FilterParameters | undefined): Item {
  const fields = Object.entries({ available: parameters !== undefined, ...(parameters && parameterItem(parameters)) });
  return Object.fromEntries(fields.map(([key, value]) => [side + key[0].toUpperCase() + key.slice(1), value]));
}

const ctbInputs = (
  ctbs: readonly Pick<EstimatorComponent, 'ctb' | 'original' | 'bitDepth'>[],
  settings: WindowSettings,
): Traffic => ({
  ctb: ctbs.map(({ ctb, bitDepth = settings.bitDepth }) => ({
    ...geometryItem(ctb, settings),
    ...depthItem(bitDepth, settings),
  })),
  samples: ctbs.flatMap(({ ctb, original }) => sampleBeats(ctb, settings.lanes, original)),
});

/** For one CTU: its Y alone, or its Y, Cb and Cr. */
export function estimatorInputs(components: readonly EstimatorComponent[], settings: WindowSettings): Traffic {
  return {
    ...ctbInputs(components, settings),
    search: components.map(({ lambda, ...scale }, index) => ({
      lambda,
      lumaOnly: index === 0 ? components.length === 1 : undefined,
      ...scaleItem(scale, settings),
    })),
    neighbours: components.map(({ left, up }) => ({ ...neighbourItem('left', left), ...neighbourItem('up', up) })),
  };
}

/** The same in the SAO patent's scheme. */
export function patentInputs(blocks: readonly PooledBlock[], settings: EstimatorSettings): Traffic {
  const usesLuma = [settings.lumaCandidate, settings.chromaFromLuma].includes(true);
  return {
    ...ctbInputs(blocks.flat(), settings),
    search: blocks.map(([{ lambda, ...scale }]) => ({ lambda, ...scaleItem(scale, settings) })),
    neighbours: blocks.map(([{ luma, left, up }]) => ({
      ...(usesLuma && neighbourItem('luma', luma)),
      ...neighbourItem('left', left),
      ...neighbourItem('up', up),
    })),
  };
}

/** How many items the estimator gives for a CTU. */
export function estimatorCounts({ length }: readonly EstimatorComponent[]): { parameters: number; statistics: number } {
  return { parameters: length, statistics: length * (EDGE_CLASS_COUNT * OFFSET_COUNT + BAND_COUNT) };
}

/** One CTU's result, from its items of the `parameters` stream. */
export function estimateOf(items: readonly Observed[]): Estimate {
  return {
    parameters: items.map(parametersOf),
    costs: items.map(({ cost }) => cost as number),
    mergeLeft: items.some(({ mergeLeft }) => mergeLeft === 1),
    mergeUp: items.some(({ mergeUp }) => mergeUp === 1),
  };
}
