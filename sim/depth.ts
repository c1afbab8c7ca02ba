// For the benches of hardware in which each item may bring its own bit depth.
import { LEAST_BIT_DEPTH, type DepthSettings } from '../model/settings.js';
import { times } from '../support/arrays.js';
import type { Random } from '../support/random.js';
import type { Item } from './engine/check/items.js';

/** Every depth that the hardware takes. */
export const depthsOf = ({ bitDepth, anyDepth }: DepthSettings): number[] =>
  anyDepth ? times(bitDepth - LEAST_BIT_DEPTH + 1, (extra) => LEAST_BIT_DEPTH + extra) : [bitDepth];

export const randomDepth = ({ bitDepth, anyDepth }: DepthSettings, random: Random): number =>
  anyDepth ? random.int(LEAST_BIT_DEPTH, bitDepth) : bitDepth;

/** The settings that stimulus for one item is drawn from. */
export const atRandomDepth = <S extends DepthSettings>(settings: S, random: Random): S => ({
  ...settings,
  bitDepth: randomDepth(settings, random),
});

export const depthItem = (bitDepth: number, { anyDepth }: DepthSettings): Item => (anyDepth ? { bitDepth } : {});

/** What a record of this depth requires of the settings. */
export const depthFor = (bitDepth: number, settings: DepthSettings): { bitDepth: number } => ({
  bitDepth: settings.anyDepth ? Math.max(bitDepth, settings.bitDepth) : bitDepth,
});

/** The corner cases of these depths. Hardware with one depth has none. */
export const depthCorners = (settings: DepthSettings, depths = depthsOf(settings)): string[] =>
  settings.anyDepth ? depths.map((depth) => `${depth} bits`) : [];
