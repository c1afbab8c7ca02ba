/** @module-tag long */
import { expect, test } from 'vitest';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { benches } from '../sim/benches.js';
import { shrink } from './prove.js';
import { propertiesOf, streamsWithoutProgress } from './properties.js';

const blocks = benches.map(({ block }) => [block.name, block]);

test.each(blocks)(
  '%s states a time for every stream or for its steps in every preset, and its small settings build',
  (_, block) => {
    for (const preset of Object.keys(block.presets)) {
      const settings = configure(block, {}, preset);
      const design = buildDesign(block, settings);
      // Where the data decides when items come, the time is that of a step.
      if (!block.contract(settings).steps) expect(streamsWithoutProgress(design)).toEqual([]);
      for (const waiting of ['', ...Object.keys(block.contract(settings).reducedForWaits ?? {})])
        expect(propertiesOf(shrink(design, waiting)?.design ?? design).length).toBeGreaterThan(0);
    }
  },
);

test.each(blocks)('%s has every signal that its contract names', (_, block) => {
  const { files, settings } = buildDesign(block, configure(block));
  const words = new Set(Object.values(files).join().split(/\W+/));
  const { free = [] } = block.contract(settings);
  expect(free.filter((name) => !['', '_q', '_o'].some((end) => words.has(name + end)))).toEqual([]);
});
