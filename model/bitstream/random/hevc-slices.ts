// Writes HEVC slice segments of random syntax, which follow each other in one picture.
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { HevcParser, HevcState } from '../hevc/parser.js';
import { infoOf, type HevcSliceInfo } from '../hevc/reader.js';
import { slice_segment_data } from '../hevc/slice-data.js';
import type { SegmentHeader } from '../hevc/slice-header.js';
import { contains, type Rectangle } from '../tiles.js';
import type { Position } from '../units.js';
import { BinChooser, type BinChoices } from './choosers.js';
import { binChoices, randomHeader, randomSets, type PictureSets, type Sides } from './hevc-choices.js';

const placeOf = ({ sps }: PictureSets, address: number): Position => ({
  x: address % sps.format.columns,
  y: Math.floor(address / sps.format.columns),
});

const tileOf = ({ tiles }: PictureSets, { x, y }: Position): Rectangle => tiles.area(tiles.tileAt(x, y));

/** For a slice or segment that began at `start`: whether the rules of tiles and wavefronts end it with this CTU, or let it end. */
function limits(sets: PictureSets, start: Position, ctu: Position): Record<'mustEnd' | 'mayEnd', boolean> {
  const tile = tileOf(sets, ctu);
  const endsRow = ctu.x === tile.right - 1;
  const endsTile = endsRow && ctu.y === tile.bottom - 1;
  const beganHere = contains(tile, start.x, start.y);
  const beganInRow = beganHere && start.x > tile.left;
  const endsPicture = ctu.x === sets.sps.format.columns - 1 && ctu.y === sets.sps.format.rows - 1;
  return {
    mustEnd:
      endsPicture ||
      (endsRow && beganInRow && sets.pps.wavefront) ||
      (endsTile && beganHere && (beganInRow || start.y > tile.top)),
    mayEnd: endsTile || beganHere,
  };
}

/** A few CTUs before the end of a row or of a tile, or at the start of one. */
function firstAddress(random: Random, { sps, tiles }: PictureSets): number {
  const { left, top, right, bottom } = tiles.area(random.int(0, tiles.count - 1));
  if (random.chance(0.5) && (right - left) * (bottom - top) < 16) return top * sps.format.columns + left;
  return Math.max(top, bottom - random.int(1, 3)) * sps.format.columns + Math.max(left, right - random.int(1, 4));
}

/** They have about `ctus` CTUs in all, unless the picture ends sooner. `wishes` take the place of the usual choices. */
export function randomHevcSlices(
  random: Random,
  largest: Sides,
  ctus: number,
  wishes: BinChoices = {},
): { info: HevcSliceInfo; bytes: Uint8Array }[] {
  const sets = randomSets(random, largest);
  const state = new HevcState();
  const slices = [];
  const endChance = random.pick([0.05, 0.2, 0.5]);
  let slice = randomHeader(random, sets, firstAddress(random, sets));
  let ctu = placeOf(sets, slice.address);
  let left = ctus;
  for (let address = slice.address; address >= 0 && left > 0; address = state.nextAddress) {
    const { mustEnd, mayEnd } = limits(sets, placeOf(sets, slice.address), ctu);
    const isDependent = slices.length > 0 && !mustEnd && (!mayEnd || random.chance(0.6));
    if (slices.length > 0 && !isDependent) slice = randomHeader(random, sets, address);
    const layout = { entryPoints: 0, extension: 0, end: 0 };
    const segment: SegmentHeader = { slice, address, isDependent, startsPicture: address === 0, layout };
    const end_of_slice_segment_flag = (): boolean => {
      const [ofSlice, own] = [slice.address, address].map((start) => limits(sets, placeOf(sets, start), ctu));
      return --left <= 0 || ofSlice.mustEnd || own.mustEnd || (own.mayEnd && random.chance(endChance));
    };
    const info = infoOf(segment);
    const consumer = { codingTreeUnit: (place: Position) => void (ctu = place), codingUnit: () => {} };
    const parser = new HevcParser(slice, info, new Uint8Array(0), state, [], consumer);
    const bins = new BinChooser(parser.bins, { ...binChoices(random), ...wishes, end_of_slice_segment_flag }, random);
    const pcmBytes = (length: number): Uint8Array =>
      bins.substreams[bins.substreams.push(Uint8Array.from(times(length, () => random.edgy(0, 255)))) - 1];
    slice_segment_data(Object.assign(parser, { bins, pcmBytes }), segment);
    slices.push({ info, bytes: Buffer.concat(bins.substreams) });
  }
  return slices;
}
