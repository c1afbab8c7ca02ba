export { cclmSlopeBench } from './slope.js';
