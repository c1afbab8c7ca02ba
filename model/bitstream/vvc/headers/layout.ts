import { times, total } from '../../../../support/arrays.js';
import { InputError } from '../../../../support/errors.js';
import { indexBits, inRange, type BitReader } from '../../bit-reader.js';
import { formatOf, type Format } from '../../slice.js';
import { contains, TileGrid, type Rectangle } from '../../tiles.js';
import type { Pps } from './pps.js';
import type { Sps } from './sps.js';

/** A picture's size, tiles and slices, which take both its PPS and its SPS. */
export class Layout {
  readonly format: Format;
  readonly tiles: TileGrid;
  /** Left out if slices are runs of tiles. */
  private readonly rectangles: readonly Rectangle[] | undefined;
  /** By subpicture. */
  private readonly sliceCounts: readonly number[];

  constructor(
    readonly sps: Sps,
    readonly pps: Pps,
  ) {
    const width = inRange("the PPS's width", pps.width, 1, sps.format.width);
    const height = inRange("the PPS's height", pps.height, 1, sps.format.height);
    const { columns, rows } = (this.format = formatOf(
      { ...sps.format, width, height },
      Math.max(8, 1 << sps.minCodingSize),
    ));
    const {
      log2CtuSize = sps.log2CtuSize,
      tiles = new TileGrid([0, columns], [0, rows]),
      slices = 'subpictures',
    } = pps.partition ?? {};
    if (log2CtuSize !== sps.log2CtuSize) throw new InputError('the PPS and its SPS differ in the size of a CTU');
    const subpictures = sps.subpictures?.areas.length
      ? sps.subpictures.areas
      : [tiles.area(0, tiles.columns, tiles.rows)];
    if (subpictures.some(({ right, bottom }) => right > columns || bottom > rows))
      throw new InputError('a subpicture lies outside the picture');
    const rectangles = slices === 'raster' ? undefined : slices === 'subpictures' ? subpictures : slices;
    this.sliceCounts = subpictures.map(
      (area) => rectangles?.filter(({ left, top }) => contains(area, left, top)).length ?? 0,
    );
    [this.tiles, this.rectangles] = [tiles, rectangles];
  }

  /** Reads a slice header's address. It gives the slice's part of each tile that it touches, in coding order. */
  sliceAreas(bits: BitReader, subpicture: number): Rectangle[] {
    const { sps, tiles, rectangles, sliceCounts } = this;
    const count = rectangles ? sliceCounts[subpicture] : tiles.count;
    const address = bits.fixed('sh_slice_address', indexBits(count), count - 1);
    bits.skip('sh_extra_bit', sps.extraSliceBits);
    if (rectangles) {
      const index = address + total(sliceCounts.slice(0, subpicture));
      return tiles.cut(rectangles[inRange("the slice's number", index, 0, rectangles.length - 1)]);
    }
    const more = count - address > 1 ? bits.unsigned('sh_num_tiles_in_slice_minus1', count - address - 1) : 0;
    return times(more + 1, (index) => tiles.area(address + index));
  }

  /** Reads sh_subpic_id, and gives CurrSubpicIdx. */
  subpictureIndex(bits: BitReader): number {
    const { subpictures } = this.sps;
    if (!subpictures) return 0;
    const id = bits.fixed('sh_subpic_id', subpictures.idBits);
    const index = subpictures.hasExplicitIds ? ((this.pps.subpictureIds ?? subpictures.ids)?.indexOf(id) ?? -1) : id;
    if (index < 0 || index >= this.sliceCounts.length)
      throw new InputError(`sh_subpic_id is ${id}, which no subpicture has`);
    return index;
  }
}
