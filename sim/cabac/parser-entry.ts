export { cabacSplitBench } from './split.js';
export { saoParserBench } from '../sao/parser.js';
