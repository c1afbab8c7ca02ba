// For hardware in which each item brings its own bit depth. Its samples lie in the low bits of ports of the full depth.
import { LEAST_BIT_DEPTH, type DepthSettings } from '../model/settings.js';
import { times } from '../support/arrays.js';
import { between, constant, field, lookup, uint, type Field, type Module, type Signal } from './hdl/index.js';

/** A proof's samples may be narrower than any that the settings give. */
export type Depths = Readonly<DepthSettings & { leastDepth?: number }>;

export type DepthField = { readonly bitDepth?: Field };
export type WithDepth = { readonly bitDepth?: Signal };

export const depthField = ({ bitDepth, anyDepth, leastDepth = LEAST_BIT_DEPTH }: Depths, doc: string): DepthField =>
  anyDepth ? { bitDepth: field(between(leastDepth, bitDepth), doc) } : {};

/** An item's depth, which without `anyDepth` is a constant. */
export const depthOf = (item: WithDepth, { bitDepth }: Depths): Signal => item.bitDepth ?? constant(bitDepth);

/** The bits of a port above the item's samples. It has fewer bits than the depth, and is what most formulas need. */
export const spareBitsOf = (m: Module, depth: Signal, name = 'spare_bits'): Signal =>
  m.wire(name, constant(depth.range.max).sub(depth), 'The top bits of a sample that its bit depth leaves at 0');

/** What `valueAt` gives for the item's depth. */
export function byDepth(
  m: Module,
  name: string,
  spare: Signal,
  { bitDepth }: Depths,
  valueAt: (depth: number) => number,
  doc: string,
): Signal {
  const values = times(Number(spare.range.max) + 1, (bits) => valueAt(bitDepth - bits));
  return m.wire(name, lookup(name, values, spare, { doc: `${doc}, by spare_bits` }), doc);
}

export const largestSample = (m: Module, spare: Signal, { bitDepth }: Depths): Signal =>
  m.wire('largest_sample', constant(uint(bitDepth).max).shr(spare), '(1 << BitDepth) - 1');

/** The sample, shifted up until it fills its port. */
export const atFullDepth = (m: Module, name: string, sample: Signal, spare: Signal): Signal =>
  spare.constant === 0n ? sample : m.wire(name, sample.shl(spare).narrow(sample.range), 'Shifted up to the full depth');
