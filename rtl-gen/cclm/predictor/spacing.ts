import type { Module, Signal } from '../../hdl/index.js';

/** `picks` positions, from `start` in steps of `stride`. Six picks also have the twelfths of each. */
export type Spacing = Record<'start' | 'stride' | 'picks', Signal> &
  Partial<Record<'startTwelfths' | 'strideTwelfths', Signal>>;

export type Rule = (m: Module, length: Signal, bothSides: Signal) => Spacing;

/** H.266's positions on a side. */
export const evenlySpaced: Rule = (m, length, bothSides) => {
  const share = m.wire('pick_spacing', bothSides.mux(length.shr(1), length.shr(2)), 'numSampN >> (1 + numIs4N)');
  const tiny = m.wire('too_short_to_space', share.eq(0));
  return { start: share.shr(1), stride: share.or(tiny), picks: bothSides.or(tiny).mux(2, 4) };
};
