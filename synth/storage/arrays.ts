import { isDeepStrictEqual } from 'node:util';
import { emitDesign, type Design } from '../../rtl-gen/design.js';
import type { ArrayInfo, RamInfo, Verilog } from '../../rtl-gen/hdl/index.js';
import { hasRam } from '../../rtl-gen/hdl/graph.js';
import { total } from '../../support/arrays.js';

/** Verilog, with what its generator knows of it. */
export type Source = Verilog & Partial<Design>;

/** A design as it goes into a chip: each array is a module of flip-flops, or one with a macro. */
export interface ForChip extends Verilog {
  readonly arrays: readonly ArrayInfo[];
  /** The modules that the source calls RAM: all of the arrays if they were inline, and else only the macros. */
  readonly rams: readonly RamInfo[];
  readonly ramBits: number;
}

/** One array of a design, with all its instances. */
export interface ArrayFigures {
  readonly module: string;
  readonly depth: number;
  readonly width: number;
  readonly instances: number;
  /** "flip-flops", "model", or the user's macro. */
  readonly builtFrom: string;
  /** With the logic that gives a macro's old word, where the block needs that. */
  readonly gates?: number;
  /** For a macro: its times, and the longest access time with which the block meets its clock. */
  readonly accessNs?: number;
  readonly setupNs?: number;
  readonly affordsNs?: number;
}

export interface StorageFigures {
  /** The logic and all storage. */
  readonly totalGates: number;
  /** The arrays' share of that. */
  readonly storageGates: number;
  readonly storage: readonly ArrayFigures[];
}

const bitsOf = ({ depth, width, instances, readPorts = 1 }: RamInfo & Partial<ArrayInfo>): number =>
  depth * width * instances.length * readPorts;

/** Nothing, for inline Verilog that is not as the generator wrote it: only the generator knows what its arrays need. */
export function forChip(source: Source): ForChip | undefined {
  const { top, files, circuit, style } = source;
  if (!circuit || !style) return undefined;
  const isInline = style.memories === 'inline' && hasRam(circuit);
  if (isInline && !isDeepStrictEqual(emitDesign(source as Design).files, files)) return undefined;
  const design = isInline ? emitDesign({ ...(source as Design), style: { ...style, memories: 'modules' } }) : source;
  const { arrays = [] } = design;
  const rams = isInline ? arrays : (design.rams ?? []);
  return { top, files: design.files, arrays, rams, ramBits: total(rams.map(bitsOf)) };
}

export const describeArray = (
  { module, depth, width, instances, ram }: ArrayInfo,
  macro = 'model',
): Omit<ArrayFigures, 'gates'> => ({
  module,
  depth,
  width,
  instances: instances.length,
  builtFrom: ram ? macro : 'flip-flops',
});
