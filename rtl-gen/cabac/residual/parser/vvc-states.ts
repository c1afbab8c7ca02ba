import type { Signal } from '../../../hdl/index.js';
import type { Parts } from './levels.js';

export const VVC_STATES = {
  PRIME: "No bin: the template of a sub-block's first position is summed",
  START: 'No bin: that of its second is',
  PARITY: 'par_level_flag',
  GREATER3: 'The flag for a level above 3',
  SETTLE: 'No bin: the value of the last code is worked out',
  TS_SIGN: 'Transform skip: coeff_sign_flag, with a context',
  TS_GREATER: 'Transform skip: a flag of the second pass',
  TS_VISIT: 'Transform skip, no bin: the third pass comes to a position',
  TS_BYPASS_SIGN: 'Transform skip: the sign of a level beyond the budget',
};

export type VvcState = keyof typeof VVC_STATES;
export type VvcParts = Parts<VvcState>;

/** Three lanes in coding order: the one being read, the next, and the one whose template is being gathered. */
export type Cursor = Readonly<Record<'lane' | 'next' | 'template', Signal>>;
