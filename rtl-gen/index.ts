/**
 * The generators of the blocks, and the functions that turn their settings into Verilog.
 * @module pelgate/rtl-gen
 */
export type { Block, Contract, Flow, Offer, Progress, Reduced, Settings, Steps } from './block.js';
export { cabacContext } from './cabac/context/generator.js';
export { cabacCore } from './cabac/core/generator.js';
export { cabacDecoder } from './cabac/decoder/generator.js';
export { cabacEncoder } from './cabac/encoder/generator.js';
export { cabacResidual } from './cabac/residual/generator.js';
export { cabacSlice } from './cabac/slice/generator.js';
export { cabacSplit } from './cabac/split/generator.js';
export { cclmPredictor } from './cclm/predictor/generator.js';
export { cclmSlope } from './cclm/slope/generator.js';
export { configure, describeSettings, type SettingInfo } from './configure.js';
export { buildDesign, type Design } from './design.js';
export { deliverables, describePorts, type PortInfo } from './manifest.js';
export { pipelineContract } from './pipeline-contract.js';
export type { Style } from './style.js';
export { saoAdder } from './sao/adder/generator.js';
export { saoEstimator } from './sao/estimator/generator.js';
export { saoFilter } from './sao/filter/generator.js';
export { saoParser } from './sao/parser/generator.js';
