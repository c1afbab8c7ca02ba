import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFiles } from './scratch.fixture.js';
import { MEBIBYTE, readLines, readText } from './text.js';

const file = scratchFiles();
const TEXT = '{"a":1}\n\n{"b":"é"}\n';

async function linesOf(content) {
  const lines = [];
  for await (const line of readLines(file('lines', content), {
    limitMiB: 1,
    convert: (text, line) => ({ text, line }),
  }))
    lines.push(line);
  return lines;
}

test.each([
  ['plain', TEXT],
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['no last line break', TEXT.trimEnd()],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['gzip', gzipSync(TEXT)],
])('%s reads like a clean file', async (_, content) => {
  expect(await linesOf(content)).toEqual([
    { text: '{"a":1}', line: 1 },
    { text: '{"b":"é"}', line: 3 },
  ]);
});

test('size limits and a cut gzip file are refused by name', async () => {
  await expect(linesOf(`1\n${'x'.repeat(MEBIBYTE + 1)}`)).rejects.toThrow(
    /lines:2: the line is longer than the limit of 1 MiB/,
  );
  await expect(readText(file('big', 'x\n'.repeat(MEBIBYTE)), 1)).rejects.toThrow(/big: larger than the limit/);
  await expect(linesOf(gzipSync(TEXT).subarray(0, 20))).rejects.toThrow(/lines: the gzip data is cut short/);
});

test('a reader that answers for a line past the limit goes on with the next', async () => {
  const path = file('long', `1\n${'x'.repeat(3 * MEBIBYTE)}\n3\n`);
  const lines = [];
  for await (const line of readLines(path, { limitMiB: 1, convert: (text) => text, onTooLong: (_, at) => at }))
    lines.push(line);
  expect(lines).toEqual(['1', 2, '3']);
});
