import { traceOf, type CodedBlock } from '../../../model/cabac/residual/coded-block.js';
import { writeResidual } from '../../../model/cabac/residual/golden.js';
import { layoutOf, skipsTransform, type ResidualBlock } from '../../../model/cabac/residual/sub-blocks.js';
import { FINDINGS } from '../../../model/cabac/residual/vvc.js';
import { LANES } from '../../../rtl-gen/cabac/residual/streams.js';
import { times } from '../../../support/arrays.js';
import type { Columns } from '../../engine/check/columns.js';
import type { Item } from '../../engine/check/items.js';

/** A block with its levels, row by row, and the syntax that the model gives them. */
export interface WrittenBlock {
  readonly block: ResidualBlock;
  readonly levels: ArrayLike<number>;
  readonly coded: CodedBlock;
  readonly findings: number;
  readonly emptySubBlocks?: readonly number[];
}

type Layout = ReturnType<typeof layoutOf>;
type Levels = Pick<WrittenBlock, 'block' | 'levels' | 'emptySubBlocks'>;

/** Its levels are those that a parser gets back. */
export function written(block: ResidualBlock, levels: ArrayLike<number>): WrittenBlock {
  const { coded, parsed } = writeResidual(block, levels);
  return { block, coded, ...parsed };
}

export const opsOf = (blocks: readonly WrittenBlock[]): number[] => blocks.flatMap(({ coded }) => traceOf(coded).ops);

export function blockItem(block: ResidualBlock): Item {
  const { signHiding } = block;
  const chroma = block.component > 0;
  const log2Width = Math.log2(block.width);
  if (block.standard === 'hevc') return { chroma, signHiding, log2Size: log2Width, scan: block.scan };
  const { height, transformSkip, bdpcm, dependentQuantization, sbtZeroOut } = block;
  const log2Height = Math.log2(height);
  return { chroma, signHiding, log2Width, log2Height, transformSkip, bdpcm, dependentQuantization, sbtZeroOut };
}

const laneTables = new Map<number, Int32Array>();

/** For each lane, how far its level lies from the first of its sub-block; -1 for a lane that a 2x2 lacks. */
function laneOffsets(blockWidth: number, { log2SubWidth, log2SubHeight }: Layout): Int32Array {
  const key = (blockWidth << 6) | (log2SubWidth << 3) | log2SubHeight;
  const known = laneTables.get(key);
  if (known) return known;
  const width = 1 << log2SubWidth;
  const height = 1 << log2SubHeight;
  const stride = width * height < LANES ? 4 : width;
  const offsets = Int32Array.from({ length: LANES }, (_, lane) => {
    const across = lane % stride;
    const down = Math.floor(lane / stride);
    return across < width && down < height ? down * blockWidth + across : -1;
  });
  laneTables.set(key, offsets);
  return offsets;
}

const firstLevel = (blockWidth: number, { log2SubWidth, log2SubHeight }: Layout, x: number, y: number): number =>
  (y << log2SubHeight) * blockWidth + (x << log2SubWidth);

/** The lanes that a 2x2 lacks have `unused`. */
export function subBlockItem(
  { block, levels }: Levels,
  { x, y }: { x: number; y: number },
  last: boolean,
  unused?: number,
): Item {
  const layout = layoutOf(block);
  const offsets = laneOffsets(block.width, layout);
  const first = firstLevel(block.width, layout, x, y);
  return { x, y, values: times(LANES, (lane) => (offsets[lane] < 0 ? unused : levels[first + offsets[lane]])), last };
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

/**
 * The coded sub-blocks, in coding order, by their places in the scan. With `withFinal`, the final one always
 * counts.
 */
export function codedSubBlocks(
  { block, levels, emptySubBlocks }: Levels,
  withFinal: boolean,
  layout = layoutOf(block),
): number[] {
  const { x, y } = layout.grid;
  const offsets = laneOffsets(block.width, layout);
  const isForwards = skipsTransform(block);
  const coded: number[] = [];
  for (let count = 0; count < x.length; count++) {
    const at = isForwards ? count : x.length - 1 - count;
    const first = firstLevel(block.width, layout, x[at], y[at]);
    let isCoded = (withFinal && count === x.length - 1) || emptySubBlocks?.includes(at);
    for (let lane = 0; lane < LANES && !isCoded; lane++)
      isCoded = offsets[lane] >= 0 && levels[first + offsets[lane]] !== 0;
    if (isCoded) coded.push(at);
  }
  return coded;
}

function codedItems(own: Levels, withFinal: boolean, unused?: number): Item[] {
  const { x, y } = layoutOf(own.block).grid;
  return codedSubBlocks(own, withFinal).map((at, index, { length }) =>
    subBlockItem(own, { x: x[at], y: y[at] }, index === length - 1, unused),
  );
}

/** Writes a block's items of stream `levels`: like `parsedItems` with no error, or like `sparseItems`. */
export function levelWriter(
  columns: Columns,
  isParsed: boolean,
  hasVerdict = isParsed,
): (own: Omit<WrittenBlock, 'coded'>) => void {
  const [xs, ys, lasts] = ['x', 'y', 'last'].map((key) => columns.column(key));
  const values = times(LANES, (lane) => columns.column('values', lane));
  const errors = hasVerdict ? columns.column('error') : undefined;
  const unused = isParsed ? 0 : NaN;
  return (own) => {
    const { block, levels } = own;
    const layout = layoutOf(block);
    const offsets = laneOffsets(block.width, layout);
    let row = -1;
    for (const at of codedSubBlocks(own, isParsed, layout)) {
      row = columns.add();
      const first = firstLevel(block.width, layout, (xs[row] = layout.grid.x[at]), (ys[row] = layout.grid.y[at]));
      for (let lane = 0; lane < LANES; lane++)
        values[lane][row] = offsets[lane] < 0 ? unused : levels[first + offsets[lane]];
      lasts[row] = 0;
      if (errors) errors[row] = 0;
    }
    lasts[row] = 1;
    if (hasVerdict && block.standard === 'vvc') columns.set(row, verdictItem(own, false));
  };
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
