export { cabacContextBench } from './context.js';
export { cabacDecoderBench } from './decoder.js';
