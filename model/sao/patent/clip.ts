// The order of a clip's blocks, and what each may refer to. The encoder and the parser walk it alike.
import { times } from '../../../support/arrays.js';
import type { CodedBin } from '../parser/writer.js';
import { walkCtu } from './ctu.js';
import { estimateBlock } from './estimator.js';
import type { Block, Candidates } from './merges.js';
import type { VariantParameters } from './parameters.js';
import { parseBlock, type ReadBin } from './parser.js';
import type { PatentSettings } from './settings.js';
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
export function codingOrder({ temporalCandidates }: PatentSettings, frames: number): number[] {
  const swapped = (index: number): number => (index % 2 ? Math.min(index + 1, frames - 1) : Math.max(index - 1, 0));
  return times(frames, (index) => (temporalCandidates === 'both' ? swapped(index) : index));
}

/** Calls `code` for each block in coding order, and gives the parameters that it returned. */
export function walkClip(
  settings: PatentSettings,
  { frames, columns, rows }: ClipShape,
  code: (candidates: Candidates, place: Place) => Block,
): ByBlock<VariantParameters> {
  const coded = times(frames, (): VariantParameters[][] => []);
  for (const frame of codingOrder(settings, frames)) {
    for (let ctu = 0; ctu < columns * rows; ctu++) {
      const column = ctu % columns;
      const near = (dx: number, dy: number): VariantParameters[] | undefined =>
        column + dx >= 0 && column + dx < columns ? coded[frame][ctu + dy * columns + dx] : undefined;
      const inFrame = (step: number): VariantParameters[] | undefined => coded[frame + step]?.[ctu];
      const farCandidates = (component: number): Candidates => ({
        upLeft: near(-1, -1)?.[component],
        upRight: near(1, -1)?.[component],
        previous: (inFrame(-1) ?? inFrame(-2))?.[component],
        next: inFrame(1)?.[component],
      });
      const blocks = walkCtu(
        { sharing: settings.sharing, lumaEnabled: true, chromaEnabled: true, left: near(-1, 0), up: near(0, -1) },
        (candidates, components) =>
          code({ ...candidates, ...farCandidates(components[0]) }, { frame, ctu, components }),
      );
      coded[frame].push(blocks.map(({ parameters }) => parameters));
    }
  }
  return coded;
}

/** The encoder's parameters, and each frame's bins. Components that share parameters use the first one's lambda. */
export function encodeClip(
  settings: PatentSettings,
  shape: ClipShape,
  statistics: ByBlock<BlockStatistics>,
  lambdas: readonly number[],
): { parameters: ByBlock<VariantParameters>; bins: CodedBin[][] } {
  const bins = times(shape.frames, (): CodedBin[] => []);
  const parameters = walkClip(settings, shape, (candidates, { frame, ctu, components }) => {
    const pool = components.map((component) => statistics[frame][ctu][component]);
    const block = estimateBlock(settings, candidates, { pool, lambda: lambdas[components[0]], offsetShift: 0 });
    bins[frame].push(...writeBlock(settings, candidates, block));
    return block;
  });
  return { parameters, bins };
}

/** `readers` has one for each frame's bins. */
export const parseClip = (
  settings: PatentSettings,
  shape: ClipShape,
  readers: readonly ReadBin[],
): ByBlock<VariantParameters> =>
  walkClip(settings, shape, (candidates, { frame }) => parseBlock(settings, candidates, readers[frame]));
