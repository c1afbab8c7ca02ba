import { expect, test } from 'vitest';
import { videoFormat } from './video-formats.js';

test('4K60 needs 53.3 Mbin/s for its bytes, and 233.3 more for the size of its pictures', () => {
  expect([286.6e6, 286.7e6].map((rate) => videoFormat('bins', rate))).toEqual(['4K30', '4K60']);
});
