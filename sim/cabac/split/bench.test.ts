import { join } from 'node:path';
import { expect, test } from 'vitest';
import { configure } from '../../../rtl-gen/configure.js';
import { cosimulate } from '../../testing.js';
import { SAMPLE_VECTORS } from '../../records/files.js';
import { cabacSplitBench } from './bench.js';

const vectors = [join(SAMPLE_VECTORS, 'split')];

// Between them, these have every rule, both trees, both roles, both engines and both kinds of neighbours.
test.each([
  ['fast', {}],
  ['small', {}],
  ['small', { standard: 'hevc', neighbours: 'stored', maxWidth: 1000 }],
  ['fast', { standard: 'hevc' }],
  ['fast', { binaryRule: 'single', directionRule: 'shape', pipelined: false, bypassBins: 8 }],
  ['stored', { dualTree: true, splitRule: 'area-bt-depth', quadRule: 'buckets', directionRule: 'shape-depth' }],
  [
    'fast',
    { tree: 'quad-first', splitRule: 'size-bt-depth', quadRule: 'compact-buckets', firstBucket: 1, lastBucket: 3 },
  ],
  ['binariser', {}],
  [
    'binariser',
    { tree: 'quad-first', splitRule: 'area', directionRule: 'shape', binaryRule: 'single', binsPerCycle: 2 },
  ],
  [
    'binariser',
    { neighbours: 'stored', splitRule: 'size-mtt-depth', splitThreshold: 1, quadThreshold: 3, binsPerCycle: 4 },
  ],
])('preset %s with %j matches the model in every corner', async (preset, changes) => {
  const tally = await cosimulate(cabacSplitBench, changes, { preset });
  const corners = cabacSplitBench.corners(configure(cabacSplitBench.block, changes, preset));
  expect([...tally.corners].sort()).toEqual([...corners].sort());
});

test.each(['fast', 'stored', 'binariser'])('preset %s matches the sample records', async (preset) => {
  const tally = await cosimulate(cabacSplitBench, {}, { preset, vectors });
  expect(tally.records).toBeGreaterThan(2000);
});
