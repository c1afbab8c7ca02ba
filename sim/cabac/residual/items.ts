import { traceOf, type CodedBlock } from '../../../model/cabac/residual/coded-block.js';
import { writeResidual } from '../../../model/cabac/residual/golden.js';
import { layoutOf, skipsTransform, type ResidualBlock } from '../../../model/cabac/residual/sub-blocks.js';
import { FINDINGS } from '../../../model/cabac/residual/vvc.js';
import { LANES } from '../../../rtl-gen/cabac/residual/streams.js';
import { times } from '../../../support/arrays.js';
import type { Item } from '../../engine/items.js';

/** A block with its levels, row by row, and the syntax that the model gives them. */
export interface WrittenBlock {
  readonly block: ResidualBlock;
  readonly levels: ArrayLike<number>;
  readonly coded: CodedBlock;
  readonly findings: number;
}

type Levels = Pick<WrittenBlock, 'block' | 'levels'>;

/** Its levels are those that a parser gets back. */
export function written(block: ResidualBlock, levels: ArrayLike<number>): WrittenBlock {
  const { coded, parsed } = writeResidual(block, levels);
  return { block, coded, ...parsed };
}

export const opsOf = (blocks: readonly WrittenBlock[]): number[] => blocks.flatMap(({ coded }) => traceOf(coded).ops);

export function blockItem(block: ResidualBlock): Item {
  const common = { chroma: block.component > 0, signHiding: block.signHiding };
  if (block.standard === 'hevc') return { ...common, log2Size: Math.log2(block.width), scan: block.scan };
  const { width, height, transformSkip, bdpcm, dependentQuantization, sbtZeroOut } = block;
  const sides = { log2Width: Math.log2(width), log2Height: Math.log2(height) };
  return { ...common, ...sides, transformSkip, bdpcm, dependentQuantization, sbtZeroOut };
}

/** The lanes that a 2x2 lacks have `unused`. */
export function subBlockItem(
  { block, levels }: Levels,
  { x, y }: { x: number; y: number },
  last: boolean,
  unused?: number,
): Item {
  const { log2SubWidth, log2SubHeight } = layoutOf(block);
  const [width, height] = [1 << log2SubWidth, 1 << log2SubHeight];
  const stride = width * height < LANES ? 4 : width;
  const values = times(LANES, (lane) => {
    const [across, down] = [lane % stride, Math.floor(lane / stride)];
    return across < width && down < height ? levels[(y * height + down) * block.width + x * width + across] : unused;
  });
  return { x, y, values, last };
}

export function verdictItem(
  { block, findings }: Pick<WrittenBlock, 'block' | 'findings'>,
  error: boolean | undefined,
): Item {
  if (block.standard === 'hevc') return { error };
  const leaves = (finding: number): boolean => (findings & finding) === 0;
  return {
    error,
    lfnstDcOnly: leaves(FINDINGS.lfnstBeyondDc),
    lfnstZeroOut: leaves(FINDINGS.lfnstOutsideRegion),
    mtsDcOnly: leaves(FINDINGS.mtsBeyondDc),
    mtsZeroOut: leaves(FINDINGS.mtsOutsideRegion),
  };
}

/** The items of the sub-blocks that have a level, in coding order. With `withFinal`, the final one always has one. */
function codedItems({ block, levels }: Levels, withFinal: boolean, unused?: number): Item[] {
  const { grid } = layoutOf(block);
  const all = Array.from(grid.x, (x, at) => subBlockItem({ block, levels }, { x, y: grid.y[at] }, false, unused));
  if (!skipsTransform(block)) all.reverse();
  const kept = all.filter(
    ({ values }, at) => (values as number[]).some(Boolean) || (withFinal && at === all.length - 1),
  );
  return kept.with(-1, { ...kept.at(-1), last: true });
}

/** What a parser gives. `errorAt` is the flag for the sub-block that an item is of. */
export function parsedItems(
  own: Omit<WrittenBlock, 'coded'>,
  errorAt: (item: Item) => boolean | undefined = () => false,
): Item[] {
  return codedItems(own, true, 0).map((item) => ({
    ...item,
    ...(item.last ? verdictItem(own, errorAt(item)) : { error: errorAt(item) }),
  }));
}

/** What a binariser takes. */
export const sparseItems = (own: Levels): Item[] => codedItems(own, false);
