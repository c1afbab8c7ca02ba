// The PPS's tiles and rectangular slices.
import { times, total } from '../../../../support/arrays.js';
import { inRange, type BitReader } from '../../bit-reader.js';
import { edgesOf, TileGrid, type Rectangle } from '../../tiles.js';
import { MAX_SLICES } from './subpictures.js';

export interface Partition {
  readonly log2CtuSize: number;
  readonly tiles: TileGrid;
  /** The rectangles; or one for each subpicture; or runs of tiles that each slice header gives. */
  readonly slices: readonly Rectangle[] | 'subpictures' | 'raster';
  readonly filtersAcrossTiles: boolean;
  readonly filtersAcrossSlices: boolean;
}

/** The sizes given, the last of them while it fits, and the remainder. */
function fill(length: number, sizes: readonly number[]): number[] {
  const rest = length - inRange('the CTUs that the tiles or slices take', total(sizes), 1, length);
  const last = sizes[sizes.length - 1];
  return [...sizes, ...times(Math.floor(rest / last), () => last), ...(rest % last ? [rest % last] : [])];
}

function slicesInTile(bits: BitReader, tile: Rectangle): Rectangle[] {
  const height = tile.bottom - tile.top;
  const count = height > 1 ? bits.unsigned('pps_num_exp_slices_in_tile', height - 1) : 0;
  if (count === 0) return [tile];
  const edges = edgesOf(
    fill(
      height,
      times(count, () => bits.unsigned('pps_exp_slice_height_in_ctus_minus1') + 1),
    ),
    tile.top,
  );
  return edges.slice(1).map((bottom, index) => ({ ...tile, top: edges[index], bottom }));
}

function rectangularSlices(bits: BitReader, tiles: TileGrid): Rectangle[] {
  const count = bits.unsigned('pps_num_slices_in_pic_minus1', MAX_SLICES - 1) + 1;
  const hasDeltas = count > 2 && bits.flag('pps_tile_idx_delta_present_flag');
  const slices: Rectangle[] = [];
  let tile = 0;
  let down = 1;
  while (slices.length < count) {
    inRange("a slice's first tile", tile, 0, tiles.count - 1);
    const column = tile % tiles.columns;
    const columnsLeft = tiles.columns - column;
    const rowsLeft = tiles.rows - Math.floor(tile / tiles.columns);
    if (slices.length === count - 1) return [...slices, tiles.area(tile, columnsLeft, rowsLeft)];
    const across = columnsLeft > 1 ? bits.unsigned('pps_slice_width_in_tiles_minus1', columnsLeft - 1) + 1 : 1;
    if (rowsLeft === 1) down = 1;
    else if (hasDeltas || column === 0) down = bits.unsigned('pps_slice_height_in_tiles_minus1') + 1;
    const area = tiles.area(tile, across, inRange("a slice's height in tiles", down, 1, rowsLeft));
    slices.push(...(across * down === 1 ? slicesInTile(bits, area) : [area]));
    if (hasDeltas && slices.length < count) tile += bits.signed('pps_tile_idx_delta_val');
    else tile += across + (across === columnsLeft ? (down - 1) * tiles.columns : 0);
  }
  inRange('the number of slices', slices.length, count, count);
  return slices;
}

/** `sides` are the picture's width and height. */
export function picturePartition(bits: BitReader, sides: readonly number[]): Partition {
  const log2CtuSize = bits.fixed('pps_log2_ctu_size_minus5', 2, 2) + 5;
  const ctus = sides.map((side) => Math.ceil(side / 2 ** log2CtuSize));
  const counts = ctus.map((side) => bits.unsigned('pps_num_exp_tile_columns_ or rows_minus1', side - 1) + 1);
  const [columnEdges, rowEdges] = ctus.map((side, index) =>
    edgesOf(
      fill(
        side,
        times(counts[index], () => bits.unsigned('pps_tile_column_width_ or row_height_minus1') + 1),
      ),
    ),
  );
  const tiles = new TileGrid(columnEdges, rowEdges);
  const filtersAcrossTiles = tiles.count > 1 && bits.flag('pps_loop_filter_across_tiles_enabled_flag');
  const isRaster = tiles.count > 1 && !bits.flag('pps_rect_slice_flag');
  const slices = isRaster
    ? 'raster'
    : bits.flag('pps_single_slice_per_subpic_flag')
      ? 'subpictures'
      : rectangularSlices(bits, tiles);
  const filtersAcrossSlices =
    (typeof slices === 'string' || slices.length > 1) && bits.flag('pps_loop_filter_across_slices_enabled_flag');
  return { log2CtuSize, tiles, slices, filtersAcrossTiles, filtersAcrossSlices };
}
