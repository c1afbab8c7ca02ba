import { enumeration } from '../../hdl/index.js';
import { DECODER_COMMANDS } from '../decoder/streams.js';
import { ENCODER_COMMANDS } from '../encoder/streams.js';

/** The coder's commands keep their codes. SAVE and RESTORE are there without wavefronts too, so the last three do not move. */
const CORE_COMMANDS = {
  SAVE: 'Copy every context; nothing without wavefront',
  RESTORE: 'Copy every context back; nothing without wavefront',
  RESIDUAL: 'The next item of block',
  SPLIT: 'The next item of node',
  SAO: 'The next item of ctu',
};

export const ParserCommand = enumeration('command', { ...DECODER_COMMANDS, ...CORE_COMMANDS });
export const BinariserCommand = enumeration('command', { ...ENCODER_COMMANDS, ...CORE_COMMANDS });
