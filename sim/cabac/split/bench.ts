import type { SplitSettings } from '../../../model/cabac/split/settings.js';
import { cabacSplit } from '../../../rtl-gen/cabac/split/generator.js';
import type { Random } from '../../../support/random.js';
import type { Bench, Case } from '../../engine/check/bench.js';
import { COUNTS_BINS } from '../bin-counts.js';
import { loopCase, truncated, withDecoder } from '../parser-rig.js';
import { decisionItem, splitCase, splitCorners, splitJob, splitReader } from './cases.js';
import { nodeItems, type BenchNode } from './items.js';
import { randomRuns } from './stimulus.js';

const STREAMS = { jobs: 'node', results: 'decision' };

export function splitLoopCase(nodes: readonly BenchNode[], settings: SplitSettings, random?: Random): Case {
  const traces = nodes.map((node) => splitJob(node, settings));
  const results = nodes.map((node) => decisionItem(node, false));
  return loopCase(STREAMS, { standard: settings.standard, traces, jobs: nodeItems(nodes, settings), results }, random);
}

/** The parser and the arithmetic decoder together, from bytes. */
export const splitLoopBench: Bench<SplitSettings> = {
  block: withDecoder(cabacSplit, STREAMS),
  ...COUNTS_BINS,
  vectors: [splitReader(splitLoopCase)],
  corners: () => [],
  *random(settings, random) {
    let first = true;
    for (const nodes of randomRuns(settings, random, 4)) {
      const whole = splitLoopCase(nodes, settings, random);
      yield* first ? [truncated(whole), whole] : [whole];
      first = false;
    }
  },
};

export const cabacSplitBench: Bench<SplitSettings> = {
  block: cabacSplit,
  ...COUNTS_BINS,
  vectors: [splitReader(splitCase)],
  corners: splitCorners,
  *random(settings, random) {
    for (const nodes of randomRuns(settings, random, 9)) yield splitCase(nodes, settings, () => random.chance(0.2));
  },
  rigs: (settings) => (settings.role === 'parser' ? [{ bench: splitLoopBench, settings }] : []),
};
