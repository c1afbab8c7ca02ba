import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { MEBIBYTE, rereadableInputs } from './input.js';
import { scratchFiles } from './scratch.fixture.js';

const file = scratchFiles();

function pipeOf(name, content) {
  execFileSync('mkfifo', [file(name)]);
  // A reader that refuses the pipe closes it early.
  writeFile(file(name), content).catch(() => {});
  return file(name);
}

test('a pipe can be read twice', async () => {
  const open = rereadableInputs(1);
  const path = pipeOf('twice', 'abc');
  expect([await text(open(path)), await text(open(path))]).toEqual(['abc', 'abc']);
});

test('a pipe is refused past its limit, and a file is not', async () => {
  const open = rereadableInputs(1);
  const content = 'x'.repeat(MEBIBYTE + 1);
  await expect(text(open(pipeOf('long', content)))).rejects.toThrow('long: more than the limit of 1 MiB for a pipe');
  expect(await text(open(file('plain', content)))).toHaveLength(content.length);
});
