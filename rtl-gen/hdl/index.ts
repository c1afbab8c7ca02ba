/**
 * The hardware language in which the generators are written.
 * @module pelgate/hdl
 */
export type { Integer } from './arguments.js';
export { at, splitWord, type Index } from './arrays.js';
export { mapValues, recordOf } from './records.js';
export { StateMachine, stateRegisters, type MachineOptions, type StateView } from './states.js';
export { fifo, ramFifo, registerSlice, skidBuffer } from './streams/buffers.js';
export { choose, delayAll, nameAll, rangesOf, registers, type Bundle, type Registers } from './streams/bundles.js';
export { fieldsOf } from './streams/fields.js';
export {
  filter,
  fork,
  gate,
  join,
  merge,
  offer,
  repeat,
  route,
  type ItemsOf,
  type Sources,
} from './streams/operators.js';
export { enumeration, localparam, type Encoded, type Enumeration } from './enumeration.js';
export { ElaborationError } from './errors.js';
export {
  all,
  any,
  bitLength,
  concat,
  decrement,
  extract,
  increment,
  lookup,
  maximum,
  minimum,
  oneHot,
  pack,
  parityOf,
  priority,
  reduceTree,
  sum,
  unpack,
} from './functions.js';
export type { Circuit, Port, PortNames, StreamPorts } from './graph.js';
export { Module, type Flipped, type Part, type WireDoc } from './module.js';
export type { Arguments, Handle, RegisterOptions, Results } from './module.js';
export { isIdentifier } from './names.js';
export type { Encoding, TableNotes } from './operations.js';
export { Pipeline, type PipelineOptions } from './pipeline.js';
export { between, flag, isSigned, sint, uint, union, upTo, widthOf, type Range } from './range.js';
export { constant, Signal, toSignal, type Value } from './signal.js';
export { field, flatten, lanes, mapSignals, Sink, Source } from './stream.js';
export type { Field, Fields, Signals, SignalsOf, ValuesOf } from './stream.js';
export type { DelayOptions, Memory, Register, Wire } from './targets.js';
export { commentLines, withComment } from './verilog/comments.js';
export { describePort, type ResetStyle } from './verilog/ports.js';
export { withRamModules } from './ram-modules.js';
export { columns, indented, paragraphs } from './verilog/syntax.js';
export { emitVerilog } from './verilog/emit.js';
export type { ArrayInfo, Emitted, RamInfo, Verilog, VerilogOptions } from './verilog/emit.js';
