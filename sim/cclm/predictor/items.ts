import { lumaScale, type CclmBlock, type Component, type Side } from '../../../model/cclm/predictor/block.js';
import {
  CHROMA_FORMATS,
  COMPONENTS,
  hasCollocated,
  MODES,
  type PredictorVariant,
} from '../../../model/cclm/predictor/settings.js';
import { chunks, times } from '../../../support/arrays.js';
import type { Rows } from '../../../support/plane.js';
import { depthItem } from '../../depth.js';
import type { Item, Traffic } from '../../engine/check/items.js';

// Samples are only cut into beats here. Whatever a block lacks is left out, so the harness fills it with noise.

function blockItem(block: CclmBlock, variant: PredictorVariant): Item {
  return {
    log2Width: Math.log2(block.width),
    log2Height: Math.log2(block.height),
    ...depthItem(block.bitDepth, variant),
    ...(variant.chromaFormat === 'any' && !block.source && { format: CHROMA_FORMATS.indexOf(block.chromaFormat) + 1 }),
    ...(variant.source === 'any' && { source: block.source ? COMPONENTS.indexOf(block.source) + 1 : 0 }),
    ...(variant.twoModels && { twoModels: block.twoModels ?? false }),
    ...(hasCollocated(variant) && { collocated: block.verticalCollocated }),
    ...(variant.signalled === 'filters' && { filter: block.option ?? 0 }),
    ...(variant.signalled === 'pairs' && { pair: block.option ?? 0 }),
    mode: MODES.indexOf(block.mode),
    atCtuTop: block.atCtuTop,
    aboveCount: block.cb.above.length,
    leftCount: block.cb.left.length,
  };
}

/** `block` has the samples around the side's line of chroma, and `nearest` indexes the luma line that is sent as near. */
function sideItems(block: CclmBlock, side: Side, lanes: number, nearest = 2): Item[] {
  const { lumaAbove, lumaLeft, lumaCorner } = block;
  const [far, middle, near] = times(3, (index) => {
    const line = nearest - 2 + index;
    const samples = side === 'above' ? (lumaAbove[line] ?? []) : lumaLeft.map((row) => row[line]);
    return chunks(samples, lanes * lumaScale(block.chromaFormat)[side]);
  });
  const corner = [nearest, nearest - 1].map((line) =>
    side === 'above' ? lumaCorner[line]?.at(-1) : lumaCorner.at(-1)?.[line],
  );
  const cr = chunks(block.cr[side], lanes);
  return chunks(block.cb[side], lanes).map((cb, beat) => ({
    ...(!block.source && {
      near: near[beat],
      middle: middle[beat],
      far: far[beat],
      corner: beat === 0 ? corner : undefined,
    }),
    cb,
    cr: cr[beat],
  }));
}

function lumaItems({ chromaFormat, height, luma, lumaAbove, lumaLeft }: CclmBlock, lanes: number): Item[] {
  const scale = lumaScale(chromaFormat);
  const above = chunks(lumaAbove[2]?.filter((_, column) => column % 2 === 0) ?? [], lanes);
  return times(height, (y) => {
    const rows = times(scale.left, (phase) => scale.left * y + phase);
    const [upper, lower] = rows.map((row) => chunks(luma[row], lanes * scale.above));
    return upper.map((samples, beat) => ({
      upper: samples,
      lower: lower?.[beat],
      left: beat === 0 ? rows.map((row) => lumaLeft[row]?.[2]) : undefined,
      above: y === 0 ? above[beat] : undefined,
    }));
  }).flat();
}

export function predictorInputs(block: CclmBlock, variant: PredictorVariant): Traffic {
  const sides = ({ LT: ['above', 'left'], T: ['above'], L: ['left'] } as const)[block.mode];
  const second = variant.twoModels?.templateLines === 2 && block.twoModels && block.secondLine;
  const secondLine = (side: Side): Item[] => {
    if (!second || (side === 'above' && block.atCtuTop)) return [];
    const across = lumaScale(block.chromaFormat)[side === 'above' ? 'left' : 'above'];
    return sideItems({ ...block, ...second }, side, variant.lanes, block.source ? 2 : 4 - across);
  };
  return {
    block: [blockItem(block, variant)],
    neighbours: [...sides.flatMap((side) => sideItems(block, side, variant.lanes)), ...sides.flatMap(secondLine)],
    luma: lumaItems(block, variant.lanes),
  };
}

export function chromaItems(planes: Record<Component, { pred: Rows }>, lanes: number): Item[] {
  return planes.cb.pred.flatMap((row, y, rows) => {
    const cr = chunks(planes.cr.pred[y], lanes);
    return chunks(row, lanes).map((cb, beat) => {
      const endOfRow = beat === cr.length - 1;
      return { cb, cr: cr[beat], endOfRow, last: endOfRow && y === rows.length - 1 };
    });
  });
}
