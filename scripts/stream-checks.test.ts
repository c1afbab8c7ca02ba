import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { differencesIn, pictureDifferencesIn, picturesOf, streamsIn } from './stream-checks.js';

const streams = streamsIn(packagePath('vectors/streams'));

test.each(streams)('%s gives the bins and levels that an independent decoder read', async (stream) => {
  expect(await differencesIn(stream)).toEqual([]);
});

test("another stream's figures do not pass", async () => {
  const other = packagePath('vectors/streams/hevc-hm-pcm.json');
  expect(await differencesIn(streams[0], other)).toEqual(expect.arrayContaining(['bins', 'traceMd5', 'levelsMd5']));
});

const vvcStreams = streams.filter((stream) => stream.endsWith('.266'));
const pictures = (stream) => picturesOf(stream, packagePath('vectors/streams/pictures'));

test.each(vvcStreams)('%s decodes, stage by stage, as in an independent decoder', async (stream) => {
  expect(await pictureDifferencesIn(stream, pictures(stream))).toEqual([]);
});

test("another stream's pictures do not pass", async () => {
  const fields = ['reconstructed', 'deblocked', 'sao', 'final', 'cclmBlocks'].map((name) => `${name} of picture 0`);
  expect(await pictureDifferencesIn(vvcStreams[0], pictures(vvcStreams[1]))).toEqual(expect.arrayContaining(fields));
});
