import { expect, test } from 'vitest';
import { withOtherBlocks } from './markdown.js';

test('measuring some blocks replaces their rows, and keeps those of the others in order', () => {
  const table = (...rows) => ['| Block | Gates |', '| --- | --: |', ...rows].join('\n');
  const page = `| \`elsewhere\` | 9 |\n<!-- sizes -->\n${table('| `a` | 1 |', '| `c` | 2 |', '| `d` | 3 |')}\n<!-- /sizes -->`;
  expect(withOtherBlocks(page, 'sizes', table('| `b` | 5 |', '| `b` | 4 |', '| `c` | 6 |'))).toBe(
    table('| `a` | 1 |', '| `b` | 5 |', '| `b` | 4 |', '| `c` | 6 |', '| `d` | 3 |'),
  );
});
