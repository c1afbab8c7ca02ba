// One line for each block: every command finds it here.
export * from './cclm/slope-entry.js';
export * from './cclm/predictor-entry.js';
export * from './sao/entry.js';
export * from './cabac/decoder-entry.js';
export * from './cabac/encoder-entry.js';
export * from './cabac/parser-entry.js';
