import { expect, test } from 'vitest';
import { apiPages } from './api-reference.js';
import { readPage } from './markdown.js';

test("the API's reference is current; `make docs` updates it", { tags: 'long' }, async () => {
  const pages = Object.entries(await apiPages());
  expect(pages).toHaveLength(5);
  expect(pages.flatMap(([path, text]) => (readPage(path) === text ? [] : [path]))).toEqual([]);
});

test('an export without a comment, or with a hidden type of argument, is refused', { tags: 'signoff' }, async () => {
  await expect(apiPages(['model/cabac/substream.ts'])).rejects.toThrow(
    /Substream has no comment.*encodeSubstream takes a ContextSet, which is not exported/,
  );
});
