import { z } from 'zod';

export const STANDARDS = ['hevc', 'vvc'] as const;
export type Standard = (typeof STANDARDS)[number];

export function integer(min: number, max: number): z.ZodNumber {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

export const bitDepthSetting = integer(8, 16).default(10).describe('Bits per sample');
export const standardSetting = z.enum(STANDARDS).default('vvc').describe('H.265/HEVC or H.266/VVC');
