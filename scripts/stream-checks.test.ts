import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { differencesIn, streamsIn } from './stream-checks.js';

const streams = streamsIn(packagePath('vectors/streams'));

test.each(streams)('%s gives the bins and levels that an independent decoder read', async (stream) => {
  expect(await differencesIn(stream)).toEqual([]);
});

test("another stream's figures do not pass", async () => {
  const other = packagePath('vectors/streams/hevc-hm-pcm.json');
  expect(await differencesIn(streams[0], other)).toEqual(expect.arrayContaining(['bins', 'traceMd5', 'levelsMd5']));
});
