// The bins of a palette block depend on the predictor's size, but on none of its colours.
import { times } from '../../../support/arrays.js';
import { expGolomb, truncatedBinary } from '../../cabac/binarisations.js';
import { VVC } from '../../cabac/elements.js';
import type { BinReader } from '../bin-reader.js';
import { inRange } from '../bit-reader.js';
import type { VvcParser } from './parser.js';
import type { CodingUnit, PaletteSyntax } from './units.js';

const GROUP_SIZE = 16;
/** run_copy_flag's ctxInc in a run that copies from above, by the run's length. */
const COPY_RUN_CONTEXTS = [5, 6, 6, 7, 7];

/** A block's indices, along a scan that snakes through lines of `length`. */
class IndexMap {
  readonly indices: Uint8Array;
  private readonly copies: Uint8Array;
  private readonly continues: Uint8Array;
  private runStart = 0;

  constructor(
    size: number,
    private readonly length: number,
    private readonly maxIndex: number,
  ) {
    [this.indices, this.copies, this.continues] = [new Uint8Array(size), new Uint8Array(size), new Uint8Array(size)];
  }

  /** The place beside this one on the line before. */
  private up(place: number): number {
    return 2 * (place - (place % this.length)) - 1 - place;
  }

  readRuns(bins: BinReader, from: number, to: number): void {
    const { copies, continues } = this;
    for (let place = Math.max(from, 1); place < to; place++) {
      const run = Math.min(place - this.runStart - 1, 4);
      continues[place] = bins.bin(VVC.run_copy_flag, copies[place - 1] ? COPY_RUN_CONTEXTS[run] : run);
      if (continues[place]) copies[place] = copies[place - 1];
      else if (place >= this.length && !copies[place - 1])
        copies[place] = bins.bin(VVC.copy_above_palette_indices_flag);
      if (!continues[place]) this.runStart = place;
    }
  }

  readIndices(bins: BinReader, from: number, to: number): void {
    const { indices, copies, continues, maxIndex } = this;
    for (let place = from; place < to; place++) {
      if (copies[place]) indices[place] = indices[this.up(place)];
      else if (continues[place]) indices[place] = indices[place - 1];
      else if (place === 0) indices[place] = truncatedBinary(bins, VVC.palette_idx_idc, maxIndex + 1);
      else {
        // The index that would have continued the last run cannot come.
        const coded = truncatedBinary(bins, VVC.palette_idx_idc, maxIndex);
        indices[place] = coded >= indices[copies[place - 1] ? this.up(place) : place - 1] ? coded + 1 : coded;
      }
    }
  }
}

/** The most entries of a predictor. */
export const maxPredictorSize = (isDual: boolean): number => (isDual ? 31 : 63);

function paletteEntries(
  { bins, palettes, isDual, info }: VvcParser,
  { tree }: CodingUnit,
  components: number,
): Pick<PaletteSyntax, 'reused' | 'newEntries'> {
  const which = tree === 'chroma' ? 1 : 0;
  const maxEntries = tree === 'single' ? 31 : 15;
  const reused: number[] = [];
  for (let index = 0; index < palettes[which] && reused.length < maxEntries; index++) {
    const run = expGolomb(bins, VVC.palette_predictor_run, 0);
    if (run === 1) break;
    index = inRange('the index of a reused palette entry', index + Math.max(run - 1, 0), 0, palettes[which] - 1);
    reused.push(index);
  }
  const fresh = reused.length < maxEntries ? expGolomb(bins, VVC.num_signalled_palette_entries, 0) : 0;
  inRange('num_signalled_palette_entries', fresh, 0, maxEntries - reused.length);
  palettes[which] = Math.min(palettes[which] + fresh, maxPredictorSize(isDual));
  const entry = (): number => bins.bypass(VVC.new_palette_entries, info.format.bitDepth);
  return { reused, newEntries: times(components, () => times(fresh, entry)) };
}

/** Where a place of the scan lies in the block, counted row by row. */
function rasterPlace(place: number, width: number, height: number, isTransposed: boolean): number {
  const length = isTransposed ? height : width;
  const line = Math.floor(place / length);
  const along = line % 2 ? length - 1 - (place % length) : place % length;
  return isTransposed ? along * width + line : line * width + along;
}

/** The result is made only for a consumer. */
export function palette_coding(p: VvcParser, unit: CodingUnit): PaletteSyntax | undefined {
  const { bins, chromaShift } = p;
  const { tree } = unit;
  const components = tree === 'chroma' ? 2 : tree === 'single' && p.sps.hasChroma ? 3 : 1;
  const width = tree === 'chroma' ? unit.width >> chromaShift.x : unit.width;
  const height = tree === 'chroma' ? unit.height >> chromaShift.y : unit.height;
  const { reused, newEntries } = paletteEntries(p, unit, components);
  const entries = reused.length + newEntries[0].length;
  const hasEscapes = entries === 0 || bins.bypass(VVC.palette_escape_val_present_flag) === 1;
  const maxIndex = hasEscapes ? entries : entries - 1;
  const isTransposed = maxIndex > 0 && bins.bin(VVC.palette_transpose_flag) === 1;
  p.qpFields(unit, hasEscapes, hasEscapes);
  const hasChromaSample = (at: number): boolean => !(at & chromaShift.x) && !(Math.floor(at / width) & chromaShift.y);
  const map = new IndexMap(width * height, isTransposed ? height : width, maxIndex);
  const escapes = times(hasEscapes && p.consumer ? components : 0, () => new Int32Array(width * height));
  for (let from = 0; from < width * height; from += GROUP_SIZE) {
    if (maxIndex > 0) map.readRuns(bins, from, from + GROUP_SIZE);
    if (maxIndex > 0) map.readIndices(bins, from, from + GROUP_SIZE);
    for (let component = 0; hasEscapes && component < components; component++) {
      const isSubsampled = tree === 'single' && component > 0;
      for (let place = from; place < from + GROUP_SIZE; place++) {
        if (map.indices[place] !== maxIndex) continue;
        const at = rasterPlace(place, width, height, isTransposed);
        if (isSubsampled && !hasChromaSample(at)) continue;
        const value = expGolomb(bins, VVC.palette_escape_val, 5);
        if (p.consumer) escapes[component][at] = value;
      }
    }
  }
  if (!p.consumer) return undefined;
  const indices = new Uint8Array(width * height);
  for (let place = 0; place < indices.length; place++)
    indices[rasterPlace(place, width, height, isTransposed)] = map.indices[place];
  return { reused, newEntries, hasEscapes, isTransposed, indices, escapes };
}
