// One line for each block: every command finds it here.
export { cabacContextBench } from './cabac/context/bench.js';
export { cabacCoreBench } from './cabac/core/bench.js';
export { cabacDecoderBench } from './cabac/decoder/bench.js';
export { cabacEncoderBench } from './cabac/encoder/bench.js';
export { cabacResidualBench } from './cabac/residual/bench.js';
export { cabacSliceBench } from './cabac/slice/bench.js';
export { cabacSplitBench } from './cabac/split/bench.js';
export { cclmPredictorBench } from './cclm/predictor/bench.js';
export { cclmSlopeBench } from './cclm/slope/bench.js';
export { saoAdderBench } from './sao/adder/bench.js';
export { saoEstimatorBench } from './sao/estimator/bench.js';
export { saoFilterBench } from './sao/filter/bench.js';
export { saoParserBench } from './sao/parser/bench.js';
