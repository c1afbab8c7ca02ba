import { expect, test } from 'vitest';
import { times } from '../../support/arrays.js';
import { placeLabels, SYMBOL_SIDE } from './labels.js';

const AREA = { width: 300, height: 200 };
const touch = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

test('a crowd in a corner gets labels inside the area that touch nothing', () => {
  const symbols = times(40, (at) => ({ x: 3 * (at % 7), y: 2 * (at % 5), text: String(80 + at) }));
  const labels = placeLabels(symbols, AREA);
  const boxes = [...labels, ...symbols.map((symbol) => ({ ...symbol, width: SYMBOL_SIDE, height: SYMBOL_SIDE }))];
  expect(labels.filter((label) => boxes.some((other) => other !== label && touch(label, other)))).toEqual([]);
  expect(labels.filter(({ x, y, width, height }) => 2 * x < width || 2 * y < height)).toEqual([]);
});

test('a lone symbol has its label at its upper right', () => {
  const [{ x, y }] = placeLabels([{ x: 100, y: 100, text: '7' }], AREA);
  expect([Math.sign(x - 100), Math.sign(y - 100), Math.hypot(x - 100, y - 100) < 16]).toEqual([1, -1, true]);
});
