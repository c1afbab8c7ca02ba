import { InputError } from '../../../support/errors.js';
import { HEVC } from '../../cabac/elements.js';
import type { Split } from '../../cabac/split/tables.js';
import type { Start } from '../../cabac/substream.js';
import { contains, type Rectangle } from '../tiles.js';
import { coding_unit } from './coding-unit.js';
import type { HevcParser } from './parser.js';
import type { SegmentHeader } from './slice-header.js';
import { CodingUnit } from './units.js';

const EITHER: readonly Split[] = ['none', 'qt'];

function coding_quadtree(p: HevcParser, x: number, y: number, log2Size: number, qtDepth: number): void {
  const { sps, pps, state } = p;
  const { width, height } = sps.format;
  const size = 1 << log2Size;
  const left = state.units.left(p, x, y);
  const above = state.units.above(p, x, y);
  const splits =
    log2Size > sps.minCodingSize &&
    (x + size > width ||
      y + size > height ||
      p.split({ width: size, height: size, qtDepth, mttDepth: 0, btDepth: 0, allowed: EITHER, left, above }) === 'qt');
  if (qtDepth <= (pps.qpDeltaDepth ?? -1)) p.hasQpDelta = false;
  if (qtDepth <= (pps.range.chromaQpOffsets?.depth ?? -1)) p.hasChromaQpOffset = false;
  if (!splits) {
    const unit = new CodingUnit(x, y, log2Size, qtDepth);
    coding_unit(p, unit, left, above);
    p.consumer?.codingUnit(unit);
    return state.units.cover(x, y, size, size, unit);
  }
  for (let quarter = 0; quarter < 4; quarter++) {
    const partX = x + (quarter & 1) * (size >> 1);
    const partY = y + (quarter >> 1) * (size >> 1);
    if (partX < width && partY < height) coding_quadtree(p, partX, partY, log2Size - 1, qtDepth + 1);
  }
}

function coding_tree_unit(p: HevcParser, x: number, y: number): void {
  const { log2CtuSize } = p.sps.format;
  const sao = p.sao();
  p.consumer?.codingTreeUnit({ x, y, sao });
  coding_quadtree(p, x << log2CtuSize, y << log2CtuSize, log2CtuSize, 0);
}

function startSubstream(p: HevcParser, start: Start): void {
  const { riceStatistics, savedStatistics } = p.state;
  p.startSubstream(start);
  if (start === 'init') riceStatistics.fill(0);
  if (start === 'restore') riceStatistics.set(savedStatistics);
}

/** Whether a CTU that comes before the present one is in its tile and its slice. */
function isAvailable({ header, sps }: HevcParser, tile: Rectangle, x: number, y: number): boolean {
  const { columns } = sps.format;
  const startsInTile = contains(tile, header.address % columns, Math.floor(header.address / columns));
  return contains(tile, x, y) && (!startsInTile || y * columns + x >= header.address);
}

export function slice_segment_data(p: HevcParser, { address, isDependent }: SegmentHeader): void {
  const { header, state, pps } = p;
  const { columns } = p.sps.format;
  let x = address % columns;
  let y = Math.floor(address / columns);
  let tileNumber = header.tiles.tileAt(x, y);
  let tile = header.tiles.area(tileNumber);
  if (isDependent && address !== state.nextAddress) {
    p.startCtu(x, y, false, false);
    throw new InputError('the slice segment before this dependent one is missing');
  }
  for (let isFirst = true, startsSubstream = true; ; isFirst = false) {
    const startsTile = x === tile.left && y === tile.top;
    const startsRow = x === tile.left && pps.wavefront;
    if (startsSubstream && startsRow && !startsTile)
      startSubstream(p, isAvailable(p, tile, x + 1, y - 1) ? 'restore' : 'init');
    else if (startsSubstream) startSubstream(p, isFirst && isDependent && !startsTile ? 'continue' : 'init');
    p.startCtu(x, y, isAvailable(p, tile, x - 1, y), isAvailable(p, tile, x, y - 1));
    coding_tree_unit(p, x, y);
    if (pps.wavefront && x === tile.left + 1) {
      p.saveContexts();
      state.savedStatistics.set(state.riceStatistics);
    }
    const ends = p.bins.terminate(HEVC.end_of_slice_segment_flag);
    if (++x === tile.right) [x, y] = [tile.left, y + 1];
    const endsTile = y === tile.bottom;
    if (endsTile && ++tileNumber < header.tiles.count) ({ left: x, top: y } = tile = header.tiles.area(tileNumber));
    state.nextAddress = tileNumber < header.tiles.count ? y * columns + x : -1;
    if (ends) return p.endSubstream();
    if (state.nextAddress < 0)
      throw new InputError("the slice goes on past the picture's last CTU: its data is damaged");
    startsSubstream = endsTile || (pps.wavefront && x === tile.left);
    if (startsSubstream) p.endSubstream(HEVC.end_of_subset_one_bit);
  }
}
