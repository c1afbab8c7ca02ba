export { saoAdderBench } from './adder.js';
export { saoFilterBench } from './filter.js';
export { saoEstimatorBench } from './estimator.js';
