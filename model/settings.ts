import { z } from 'zod';

export const STANDARDS = ['hevc', 'vvc'] as const;
/** HEVC (H.265) or VVC (H.266). */
export type Standard = (typeof STANDARDS)[number];

export function integer(min: number, max: number): z.ZodNumber {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

export const LEAST_BIT_DEPTH = 8;
export const bitDepthSetting = integer(LEAST_BIT_DEPTH, 16).default(10).describe('Bits per sample');
export const anyDepthSetting = z.boolean().default(false).describe('Every depth from 8 to bitDepth, told on a port');

/** A program may leave `anyDepth` out. */
export type DepthSettings = { bitDepth: number; anyDepth?: boolean };
/** What a schema gives, for programs that leave out some of it. */
export type MayLack<S, K extends keyof S> = Omit<S, K> & Partial<Pick<S, K>>;

export const standardSetting = z.enum(STANDARDS).default('vvc').describe('H.265/HEVC or H.266/VVC');
