// One line for each block: every command finds it here.
export { cabacContextBench } from './cabac/context.js';
export { cabacDecoderBench } from './cabac/decoder.js';
export { cabacEncoderBench } from './cabac/encoder.js';
export { cabacSplitBench } from './cabac/split.js';
export { cclmPredictorBench } from './cclm/predictor.js';
export { cclmSlopeBench } from './cclm/slope.js';
export { saoAdderBench } from './sao/adder.js';
export { saoEstimatorBench } from './sao/estimator.js';
export { saoFilterBench } from './sao/filter.js';
export { saoParserBench } from './sao/parser.js';
