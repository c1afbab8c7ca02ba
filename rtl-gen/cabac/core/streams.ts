import { enumeration } from '../../hdl/index.js';

const UNIT_COMMANDS = {
  RESIDUAL: 'The next item of block',
  SPLIT: 'The next item of node',
  SAO: 'The next item of ctu',
} as const;

/** The first seven are the decoder's, with its codes. */
export const ParserCommand = enumeration('command', {
  DECODE: 'Decode the alternative that the last bin picks',
  INIT: 'Initialise every context',
  START: 'Start the arithmetic; also after a terminate bin of 1',
  FINISH: 'Drop the rest of the substream, and clear the error',
  RAW: 'Give the next byte as it stands (PCM), before a start',
  SAVE: 'Copy every context; nothing without wavefront',
  RESTORE: 'Copy every context back; nothing without wavefront',
  ...UNIT_COMMANDS,
});

/** The first four are the encoder's, with its codes. */
export const BinariserCommand = enumeration('command', {
  CODE: 'Code the lanes, lane 0 first',
  INIT: 'Initialise every context',
  SAVE: 'Copy every context; nothing without wavefront',
  RESTORE: 'Copy every context back; nothing without wavefront',
  ...UNIT_COMMANDS,
});
