import { expect, test } from 'vitest';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { benches } from '../sim/benches.js';
import { propertiesOf, streamsWithoutProgress } from './properties.js';

const blocks = benches.map(({ block }) => [block.name, block]);

test.each(blocks)('%s states a time for every stream of every preset, and its small settings build', (_, block) => {
  for (const preset of Object.keys(block.presets)) {
    const settings = configure(block, {}, preset);
    expect(streamsWithoutProgress(buildDesign(block, settings))).toEqual([]);
    const small = buildDesign(block, { ...settings, ...block.contract(settings).small });
    expect(propertiesOf(small).length).toBeGreaterThan(0);
  }
});

test.each(blocks)('%s has every signal that its contract names', (_, block) => {
  const { files, settings } = buildDesign(block, configure(block));
  const words = new Set(Object.values(files).join().split(/\W+/));
  const { free = [], oneHot = [] } = block.contract(settings);
  expect([...free, ...oneHot].filter((name) => !words.has(name) && !words.has(`${name}_q`))).toEqual([]);
});
