import { expect, test } from 'vitest';
import { Random } from '../../../support/random.js';
import { VVC } from '../../cabac/elements.js';
import { readStream } from '../stream.js';
import { binChoices, fieldChoices } from './vvc-choices.js';
import { randomVvcPicture } from './vvc-picture.js';

test('made-up pictures can be read, and every choice is named as the parser names it', async () => {
  const unasked = new Set();
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const frame = { width: 136, height: 72, log2CtuSize: 5 + (seed % 2), chromaFormat: seed % 3 ? 3 : 1, bitDepth: 9 };
    const choices = Object.entries(fieldChoices(random, frame));
    if (seed === 1) for (const [name] of choices) unasked.add(name);
    const watched = (name, choice) => (max) => (
      unasked.delete(name),
      typeof choice === 'number' ? choice : choice(max)
    );
    const fields = Object.fromEntries(choices.map(([name, choice]) => [name, watched(name, choice)]));
    const bytes = randomVvcPicture(random, frame, { fields: { sps_ibc_enabled_flag: seed % 2, ...fields } });
    let ctus = 0;
    for await (const { slice } of readStream([bytes])) ctus += slice?.data.ctus ?? 0;
    expect(ctus, `seed ${seed}`).toBe(seed % 2 ? 6 : 15);
  }
  expect([...unasked]).toEqual([]);
  expect(Object.keys(VVC)).toEqual(expect.arrayContaining(Object.keys(binChoices(new Random(1)))));
});
