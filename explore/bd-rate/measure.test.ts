import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFiles } from '../../support/scratch.fixture.js';
import { hashOfCode } from './measure.js';

const file = scratchFiles();

test("the cache's key follows an edit two imports away, and no other", () => {
  const url = pathToFileURL(file('a.ts', "import { b } from './b.js';")).href;
  file('b.ts', "export { c as b } from './c.js';");
  const hashWith = (c, unused) => {
    file('c.ts', c);
    file('unused.ts', unused);
    return hashOfCode(url);
  };
  expect(hashWith('1', '1')).toBe(hashWith('1', '2'));
  expect(hashWith('1', '1')).not.toBe(hashWith('2', '1'));
});
