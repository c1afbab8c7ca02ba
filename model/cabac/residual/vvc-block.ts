import { bitLength } from '../../integer.js';
import { bypassPrefix, type BinSource } from '../binarisations.js';
import type { Element } from '../elements.js';
import { scanOf, type Scan } from './scans.js';

/** All that the syntax of a block's levels depends on. A flag may be set on a block that it does not affect. */
export interface VvcBlock {
  readonly standard: 'vvc';
  readonly component: number;
  readonly width: number;
  readonly height: number;
  /** The block uses residual_ts_coding(). */
  readonly transformSkip: boolean;
  readonly bdpcm: boolean;
  readonly dependentQuantization: boolean;
  readonly signHiding: boolean;
  /** A sub-block transform with MTS enabled, which keeps 16 of a luma side of 32. */
  readonly sbtZeroOut: boolean;
}

/** Whether the syntax has a block of these sides, each a power of two up to 64. */
export function isVvcShape({ width, height, transformSkip }: VvcBlock): boolean {
  const shorter = Math.min(width, height);
  const longer = Math.max(width, height);
  if (transformSkip) return shorter >= 2 && longer <= 32;
  return shorter >= 2 || longer >= 16;
}

/** The region of a block that may hold coefficients, in sub-blocks. */
export interface Geometry {
  readonly log2Width: number;
  readonly log2Height: number;
  readonly log2SubWidth: number;
  readonly log2SubHeight: number;
  /** The order of the sub-blocks, and that within one. */
  readonly grid: Scan;
  readonly inner: Scan;
  /** The context bins that the region's levels may take. */
  readonly budget: number;
}

const known: (Geometry | undefined)[] = [];

function makeGeometry(log2Width: number, log2Height: number): Geometry {
  const isTiny = log2Width + log2Height <= 3;
  const log2SubWidth = isTiny ? 1 : log2Height < 2 ? 4 - log2Height : Math.min(log2Width, 2);
  const log2SubHeight = isTiny ? 1 : 4 - log2SubWidth;
  return {
    log2Width,
    log2Height,
    log2SubWidth,
    log2SubHeight,
    grid: scanOf(log2Width - log2SubWidth, log2Height - log2SubHeight),
    inner: scanOf(log2SubWidth, log2SubHeight),
    budget: (7 << (log2Width + log2Height)) >> 2,
  };
}

export function geometryOf({ width, height, component, sbtZeroOut }: VvcBlock): Geometry {
  const largest = sbtZeroOut && component === 0 && Math.max(width, height) <= 32 ? 4 : 5;
  const log2Width = Math.min(bitLength(width) - 1, largest);
  const log2Height = Math.min(bitLength(height) - 1, largest);
  return (known[6 * log2Height + log2Width] ??= makeGeometry(log2Width, log2Height));
}

/** A position is coded with contexts only while the budget has this many left. */
export const BINS_OF_A_POSITION = 4;

/**
 * Sub-blocks that are coded and yet have no level, by their places in the scan. That is legal once the budget is spent, as
 * no level is inferred then. The levels alone do not show it.
 */
export type EmptySubBlocks = number[] | undefined;

export const RICE_PREFIXES = 6;
export const LONGEST_PREFIX = 17;
export const ESCAPE_BITS = 15;

/** abs_remainder and dec_abs_level. */
export function remainderCode(source: BinSource, element: Element, rice: number): number {
  const prefix = bypassPrefix(source, element, LONGEST_PREFIX);
  if (prefix < RICE_PREFIXES) return (prefix << rice) + source.bypass(element, rice);
  const bits = prefix === LONGEST_PREFIX ? ESCAPE_BITS : prefix - 5 + rice;
  return (((1 << (prefix - 5)) + 4) << rice) + source.bypass(element, bits);
}
