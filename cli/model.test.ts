import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { pelgate } from './cli.fixture.js';

const POINTS = { bitDepth: 10, minY: 100, maxY: 612, minC: 200, maxC: 456 };

function startModel() {
  const child = spawn(process.execPath, [packagePath('cli/pelgate.js'), 'model', 'cclm-slope', '--set', 'scheme=vvc']);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const stderr = text(child.stderr);
  return {
    async ask(line) {
      child.stdin.write(line);
      return JSON.parse((await lines.next()).value);
    },
    async end() {
      child.stdin.end();
      const [status] = await once(child, 'close');
      return { status, stderr: await stderr };
    },
  };
}

test('each line is answered before the next is sent', async () => {
  const model = startModel();
  expect(await model.ask(`\uFEFF${JSON.stringify(POINTS)}\r\n`)).toEqual({ ...POINTS, a: 4, k: 3, b: 150 });
  expect(await model.ask(`${JSON.stringify({ ...POINTS, minC: 201, maxC: 457 })}\n`)).toMatchObject({ b: 151 });
  expect(await model.end()).toEqual({ status: 0, stderr: '' });
});

test('a bad line gets an error with its number, the next is answered, and the exit code is 2', async () => {
  const model = startModel();
  const error = 'cclm-slope record: minY = 700: is above maxY (612)';
  expect(await model.ask(`\n${JSON.stringify({ ...POINTS, minY: 700 })}\n`)).toEqual({ error, line: 2 });
  expect(await model.ask(`${JSON.stringify(POINTS)}\n`)).toMatchObject({ a: 4 });
  expect(await model.end()).toEqual({ status: 2, stderr: `pelgate: standard input:2: ${error}\n` });
});

test.each([
  [['split'], "no records of the kind 'split'; it takes cclm-slope, cclm, sao, residual, cabac"],
  [['sao', '--set', 'scheme=vvc'], "no setting 'scheme'"],
  [['sao', '--config', '-'], 'the settings need a file'],
])('model %j is refused before anything is read', async (args, message) => {
  expect(await pelgate('model', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
