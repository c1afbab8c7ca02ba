import type { Stepper } from '../../syntax/machine.js';

/** Those that both standards have. */
export const COMMON_STATES = {
  LAST_X: 'A bin of last_sig_coeff_x_prefix',
  LAST_Y: 'A bin of last_sig_coeff_y_prefix',
  LAST_SUFFIXES: 'Both suffixes of the last position',
  PLACING: 'No bin: the last position is worked out',
  SUB_BLOCK_FLAG: "A sub-block's flag, or no bin where that is inferred",
  SIG: 'sig_coeff_flag',
  GREATER1: 'The flag for a level above 1',
  PREFIX: "A remainder's prefix",
  SUFFIX: 'Its suffix',
  SIGNS: "A sub-block's signs",
  END: 'No bin: the block has ended, and the next could not follow at once',
};

export type CommonState = keyof typeof COMMON_STATES;
export type ResidualMachine = Stepper<CommonState>;
