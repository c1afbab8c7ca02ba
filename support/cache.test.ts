import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { cachedFolder } from './cache.js';
import { scratchFiles } from './scratch.fixture.js';

const file = scratchFiles();
beforeAll(() => void vi.stubEnv('PELGATE_CACHE', file('cache')));
afterAll(() => void vi.unstubAllEnvs());

const writing = (text) => async (folder) => writeFileSync(join(folder, 'out'), text);
const entry = async (key, build) => readFileSync(join(await cachedFolder('yosys', key, build), 'out'), 'utf8');

/** Another process, halfway through building an entry. It finishes when its input ends. */
async function halfway(key) {
  const script = `
    import { appendFileSync } from 'node:fs';
    import { once } from 'node:events';
    import { cachedFolder } from ${JSON.stringify(new URL('cache.ts', import.meta.url).href)};
    await cachedFolder('yosys', ${JSON.stringify(key)}, async (folder) => {
      appendFileSync(folder + '/out', 'half');
      console.log('started');
      await once(process.stdin.resume(), 'end');
    });`;
  const child = spawn(process.execPath, ['--import', 'tsx', file(`${key}.mjs`, script)], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  await once(child.stdout, 'data');
  return child;
}

test('an entry is built once', async () => {
  expect([await entry('once', writing('first')), await entry('once', writing('second'))]).toEqual(['first', 'first']);
});

test('a failed build leaves no entry', async () => {
  const failing = (folder) => writing('half')(folder).then(() => Promise.reject(new Error('stop')));
  await expect(entry('failed', failing)).rejects.toThrow('stop');
  expect(await entry('failed', writing('whole'))).toBe('whole');
});

test('a killed run leaves no entry', async () => {
  const child = await halfway('killed');
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(await entry('killed', writing('whole'))).toBe('whole');
});

test('two runs may build one entry at once, and the first to finish wins', async () => {
  const child = await halfway('raced');
  expect(await entry('raced', writing('whole'))).toBe('whole');
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(await entry('raced', writing('again'))).toBe('whole');
});
