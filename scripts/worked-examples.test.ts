import { expect, test } from 'vitest';
import { benches, findBench } from '../sim/benches.js';
import { readPage } from './markdown.js';
import { differences, workedExamples } from './worked-examples.js';

test.each(benches.map(({ block }) => [block.name, block]))(
  'the RTL of %s does what the worked example on its page says',
  { tags: 'long' },
  async (name, block) => {
    const examples = workedExamples(block, readPage(`docs/blocks/${name}.md`));
    expect(examples.length, 'worked examples on the page').toBeGreaterThan(0);
    for (const example of examples) expect(await differences(example)).toEqual([]);
  },
);

const slopeExample = (...rows) =>
  workedExamples(
    findBench('cclm-slope').block,
    `<!-- example: scheme=vvc -->\n| Stream | Fields |\n|---|---|\n${rows.join('\n')}\n`,
  )[0];
const FLAT_LINE = '| In: `points` | `min_y=10 max_y=10 min_c=77 max_c=90` |';

test('a wrong value, a missing item and an item too many are found', async () => {
  expect(await differences(slopeExample(FLAT_LINE, '| Out: `model` | `a=0 b=77` |'))).toEqual([]);
  expect(await differences(slopeExample(FLAT_LINE, '| Out: `model` | `a=0 b=78` |'))).toEqual([
    'item 0 of model is a=0 k=0 b=77',
  ]);
  expect(await differences(slopeExample(FLAT_LINE))).toEqual([expect.stringContaining('more items')]);
  expect(await differences(slopeExample(FLAT_LINE, '| Out: `model`, 2 times | |'))).toEqual([
    expect.stringContaining('time-out'),
  ]);
});

test('a stream or a field that the block lacks is refused', () => {
  expect(() => slopeExample('| Out: `points` | `min_y=1` |')).toThrow('no such stream');
  expect(() => slopeExample('| In: `points` | `minY=1` |')).toThrow('no field minY');
});
