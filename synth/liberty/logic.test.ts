import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLogic, parseLogic } from './logic.js';

test.each([
  [0b01n, ['!A', '!(A)', '(!A)', "A'", "(A)'", '! ( ( A ) )', "!A''", 'A^1']],
  [0b0111n, ['!(A&B)', '!(A*B)', '(!(A B))', "(A B)'", "A'+B'", '(!A) | (!B)', '!((A)(B))', "A'B+B'", '!(B & A)']],
  [0b11111000n, ['A B + C', 'C|A&B']],
  [0b00101000n, ['A B^C', 'B^C*A']],
])('the truth table %s has many spellings', (table, spellings) => {
  expect(spellings.map((text) => parseLogic(text).table)).toEqual(spellings.map(() => table));
});

test.each(['', 'A +', '(A', 'A)', 'A ? B', '!'])('%j is refused', (text) => {
  expect(() => parseLogic(text)).toThrow(/is no Boolean function/);
});

test('the spelling that the tools get means the same, as JavaScript reads it', () => {
  const inputs = ['A', 'B', 'C', 'D'];
  const property = fc.property(fc.bigInt(0n, 0xffffn), (table) => {
    const evaluate = new Function(...inputs, `return ${formatLogic({ inputs, table })}`);
    for (let row = 0; row < 16; row++)
      expect(BigInt(evaluate(...inputs.map((_, i) => (row >> i) & 1)))).toBe((table >> BigInt(row)) & 1n);
  });
  fc.assert(property, { seed: 1 });
});
