/**
 * What the commands do, as functions. It also exports all of `pelgate/model` and `pelgate/rtl-gen`.
 * @module pelgate
 */
export * from './model/index.js';
export * from './rtl-gen/index.js';
export type { Bench, Case, Target } from './sim/engine/check/bench.js';
export { benches, findBench } from './sim/benches.js';
export { MUTATION_DEFAULTS, type MutationOptions, type MutationReport } from './sim/engine/check/mutation.js';
export type { RegressionOptions } from './sim/engine/regression/regression.js';
export type { BlockReport, JobReport } from './sim/engine/regression/report.js';
export { runRegression, mutate, type RunOptions } from './sim/run.js';
export { decode, type DecodeOptions, type DecodeReport, type PictureReport } from './sim/decode.js';
export { trace, type TraceOptions, type TraceReport } from './sim/trace.js';
export type { StimulusOptions } from './sim/stimulus.js';
export { recordWorkload } from './sim/workload.js';
export { selectTargets, type Selection as TargetSelection } from './sim/targets.js';
export { InputError } from './support/errors.js';
export { PROOF_DEFAULTS, prove, type ProofOptions, type ProofReport } from './formal/prove.js';
export { synthesize, type SynthesisOptions, type SynthesisReport } from './synth/synthesize.js';
export type { Dossier } from './synth/dossier.js';
export type { Workload } from './synth/power/workload.js';
