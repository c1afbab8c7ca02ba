// The order of a clip's blocks, and what each may refer to. The encoder and the parser walk it alike.
import { times } from '../../../support/arrays.js';
import type { CodedBin } from '../parser/writer.js';
import { groupsOf } from '../settings.js';
import { estimateBlock } from './estimator.js';
import type { Scope, StudyParameters } from './parameters.js';
import { parseBlock, type ReadBin } from './parser.js';
import type { StudySettings } from './settings.js';
import type { BlockStatistics } from './statistics.js';
import { writeBlock } from './writer.js';

export interface ClipShape {
  readonly frames: number;
  /** In CTUs. */
  readonly columns: number;
  readonly rows: number;
}

/** By frame in display order, then CTU in raster order, then component. */
export type ByBlock<T> = readonly (readonly (readonly T[])[])[];

interface Place {
  readonly frame: number;
  readonly ctu: number;
  /** Those that take this block's parameters. */
  readonly components: readonly number[];
}

/** A next frame can only be a candidate if it is coded earlier, so the order is then 0, 2, 1, 4, 3 and so on. */
export function codingOrder({ temporalCandidates }: StudySettings, frames: number): number[] {
  const swapped = (index: number): number => (index % 2 ? Math.min(index + 1, frames - 1) : Math.max(index - 1, 0));
  return times(frames, (index) => (temporalCandidates === 'both' ? swapped(index) : index));
}

function scopeOf(settings: StudySettings, columns: number, coded: ByBlock<StudyParameters>, place: Place): Scope {
  const { frame, ctu, components } = place;
  const component = components[0];
  const column = ctu % columns;
  const near = (dx: number, dy: number): StudyParameters | undefined =>
    column + dx >= 0 && column + dx < columns ? coded[frame][ctu + dy * columns + dx]?.[component] : undefined;
  const luma = component > 0 ? coded[frame][ctu][0] : undefined;
  const previous = coded[frame - 1]?.[ctu] ?? coded[frame - 2]?.[ctu];
  const candidates = [
    settings.lumaCandidate && luma,
    near(-1, 0),
    near(0, -1),
    settings.cornerCandidates && near(-1, -1),
    settings.cornerCandidates && near(1, -1),
    settings.temporalCandidates !== 'none' && previous?.[component],
    settings.temporalCandidates === 'both' && coded[frame + 1]?.[ctu]?.[component],
  ];
  return { luma, candidates: candidates.filter((candidate) => typeof candidate === 'object') };
}

/** Calls `code` for each block in coding order, and gives what it returned. */
export function walkClip(
  settings: StudySettings,
  { frames, columns, rows }: ClipShape,
  code: (scope: Scope, place: Place) => StudyParameters,
): ByBlock<StudyParameters> {
  const coded = times(frames, (): StudyParameters[][] => []);
  const groups = groupsOf({ sharing: settings.sharing });
  for (const frame of codingOrder(settings, frames)) {
    for (let ctu = 0; ctu < columns * rows; ctu++) {
      coded[frame].push([]);
      for (const components of groups) {
        const place = { frame, ctu, components };
        const parameters = code(scopeOf(settings, columns, coded, place), place);
        coded[frame][ctu].push(...components.map(() => parameters));
      }
    }
  }
  return coded;
}

/** The encoder's parameters, and each frame's bins. Components that share parameters use the first one's lambda. */
export function encodeClip(
  settings: StudySettings,
  shape: ClipShape,
  statistics: ByBlock<BlockStatistics>,
  lambdas: readonly number[],
): { parameters: ByBlock<StudyParameters>; bins: CodedBin[][] } {
  const bins = times(shape.frames, (): CodedBin[] => []);
  const parameters = walkClip(settings, shape, (scope, { frame, ctu, components }) => {
    const pool = components.map((component) => statistics[frame][ctu][component]);
    const block = estimateBlock(settings, scope, pool, lambdas[components[0]]);
    bins[frame].push(...writeBlock(settings, scope, block));
    return block.parameters;
  });
  return { parameters, bins };
}

/** `readers` has one for each frame's bins. */
export const parseClip = (
  settings: StudySettings,
  shape: ClipShape,
  readers: readonly ReadBin[],
): ByBlock<StudyParameters> =>
  walkClip(settings, shape, (scope, { frame }) => parseBlock(settings, scope, readers[frame]).parameters);
