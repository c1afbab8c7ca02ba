export { cabacEncoderBench } from './encoder.js';
