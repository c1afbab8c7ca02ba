import type { Contract } from './block.js';

/** The contract of a pure datapath with a `stages` setting: an item a cycle, each one out after that many cycles. */
export function pipelineContract(from: string, to: string, stages: number): Contract<{ stages: number }> {
  return {
    flows: [{ from, to, capacity: stages, within: stages }],
    progress: [
      { stream: from, within: 0 },
      { stream: to, within: stages, given: [from] },
    ],
    combinational: { stages: 0 },
  };
}
