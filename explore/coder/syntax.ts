// The bins of splits and residuals, with VVC's contexts and the model's residual coding.
import { VVC } from '../../model/cabac/elements.js';
import { traceOf } from '../../model/cabac/residual/coded-block.js';
import { parseResidual, writeResidual } from '../../model/cabac/residual/golden.js';
import type { VvcBlock } from '../../model/cabac/residual/vvc-block.js';
import { binOf, contextBin, type BinReader, type Bins } from './bins.js';
import { ROOT_SIZE } from './tree.js';

const CODED_FLAGS = [VVC.tu_y_coded_flag, VVC.tu_cb_coded_flag, VVC.tu_cr_coded_flag];
const CR = 2;

const depthOf = (size: number): number => Math.log2(ROOT_SIZE / size);

export const splitBin = (size: number, isSplit: boolean): number =>
  contextBin(VVC.split_cu_flag, isSplit, depthOf(size));
export const parseSplit = (reader: BinReader, size: number): boolean =>
  reader.bin(VVC.split_cu_flag, depthOf(size)) === 1;

/** One component of a block. Cr's flag has a context for whether Cb has levels. */
export interface Transform {
  readonly component: number;
  readonly size: number;
  readonly afterLevels: boolean;
}

const flagIncrement = ({ component, afterLevels }: Transform): number => Number(component === CR && afterLevels);

const blockOf = ({ component, size }: Transform): VvcBlock => ({
  standard: 'vvc',
  component,
  width: size,
  height: size,
  transformSkip: false,
  bdpcm: false,
  dependentQuantization: false,
  signHiding: false,
  sbtZeroOut: false,
});

/** Sparse blocks recur within a picture and from variant to variant, and writing them is most of the coder's time. */
const written = new Map<string, Bins>();
const MOST_REMEMBERED = 200_000;

function levelBins(transform: Transform, levels: readonly number[]): Bins {
  let key = `${Math.min(transform.component, 1)} ${transform.size}`;
  for (let at = 0; at < levels.length; at++) if (levels[at] !== 0) key += String.fromCharCode(at, levels[at]);
  const known = written.get(key);
  if (known) return known;
  const { ops, bins } = traceOf(writeResidual(blockOf(transform), levels).coded);
  const string = ops.map((op, at) => binOf(op, bins[at]));
  if (written.size >= MOST_REMEMBERED) written.clear();
  written.set(key, string);
  return string;
}

export function residualBins(transform: Transform, levels?: readonly number[]): Bins {
  const flag = [contextBin(CODED_FLAGS[transform.component], levels !== undefined, flagIncrement(transform))];
  return levels ? flag.concat(levelBins(transform, levels)) : flag;
}

export function parseLevels(reader: BinReader, transform: Transform): Int32Array | undefined {
  if (!reader.bin(CODED_FLAGS[transform.component], flagIncrement(transform))) return undefined;
  return parseResidual(blockOf(transform), reader.read).levels;
}
