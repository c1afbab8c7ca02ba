// The words in the slope unit's header.
import type { Scheme, SchemeName } from '../../../model/cclm/slope/settings.js';

const METHODS: Readonly<Record<SchemeName, string>> = {
  'two-table': 'Two tables give the upper and the lower half of a reciprocal, which multiplies the chroma span.',
  vvc: "As in H.266, the luma span's leading bits select a 4-bit reciprocal, which multiplies the chroma span. The lengths of the two spans give k.",
  division: 'A restoring divider finds it, one bit of the quotient at each step.',
  'single-table': 'A table gives a reciprocal, which multiplies the chroma span.',
  'wide-tables': 'Two wide tables give the halves of a reciprocal, which multiplies the chroma span.',
  'no-fraction': 'A table gives a reciprocal. Its product with the chroma span is rounded.',
  mantissa: "A table gives a reciprocal's mantissa. Its product with the chroma span is shifted by the exponent.",
  octave: 'One short table of reciprocals serves every octave of the luma span, and a shift makes up for the octave.',
  'mantissa-octave':
    'One short table of mantissas serves every octave of the luma span, and a shift makes up for the exponent and the octave.',
  'fixed-narrow':
    "A short table gives a reciprocal's mantissa. Its product with the chroma span is rounded at a fixed place, and k follows the luma span.",
  floating:
    "A short table gives a reciprocal's mantissa. Its product with the chroma span is rounded to its leading bits, and k follows both spans.",
};

const LIMITS: Readonly<Record<Scheme['limiter'], string>> = {
  none: '',
  normalise: ' The slope is then shifted down until it fits a, and k falls with it.',
  clip: ' The slope is then clipped to between -2 and just under 2.',
  both: ' The slope is then held within -2 to 2, and shifted down until it fits a; k falls with it.',
};

export const explainScheme = ({ scheme, limiter, intercept }: Scheme): string =>
  `The slope is the chroma span over the luma span. ${METHODS[scheme]}${LIMITS[limiter]} ` +
  `The intercept b puts the line through the ${intercept} point. All stages stall together.`;
