export { cclmPredictorBench } from './predictor.js';
