import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { cacheLimit } from './cache-limit.js';
import { scratchFiles } from './scratch.fixture.js';

const file = scratchFiles();
afterEach(() => void vi.unstubAllEnvs());

const script = () =>
  file(
    'user.mjs',
    `import { writeFileSync } from 'node:fs';
    import { once } from 'node:events';
    import { setTimeout } from 'node:timers/promises';
    import { cachedFolder } from ${JSON.stringify(new URL('cache.ts', import.meta.url).href)};
    for (const key of process.argv[2]) {
      await cachedFolder('yosys', key, async (folder) => writeFileSync(folder + '/out', key.repeat(280_000)));
      await setTimeout(20);
    }
    console.log('used');
    await once(process.stdin.resume(), 'end');`,
  );

/** A run that has used an entry for each letter. Three fit in the cache. It returns what ends the run. */
async function start(root, keys) {
  const env = { ...process.env, PELGATE_CACHE: root, PELGATE_CACHE_SIZE: '1M' };
  const child = spawn(process.execPath, ['--import', 'tsx', script(), keys], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  await once(child.stdout, 'data');
  return (signal) => {
    if (signal) child.kill(signal);
    else child.stdin.end();
    return once(child, 'exit');
  };
}

const run = async (root, keys) => (await start(root, keys))();
const kept = (root) =>
  readdirSync(join(root, 'yosys'))
    .map((name) => readFileSync(join(root, 'yosys', name, 'out'), 'utf8')[0])
    .sort()
    .join('');

test('the entries that were unused for longest go, and no other files', async () => {
  const root = file('oldest');
  const own = join(root, 'mine', '0'.repeat(32));
  mkdirSync(own, { recursive: true });
  await run(root, 'abc');
  expect(kept(root)).toBe('abc');
  // A cache from before the limit has no record of its size.
  rmSync(join(root, 'sizes'));
  await run(root, 'ade');
  expect([kept(root), existsSync(own)]).toEqual(['ade', true]);
});

test('a run that is still going keeps its entries, and one that was killed does not', async () => {
  const root = file('shared');
  const end = await start(root, 'ab');
  await run(root, 'cde');
  expect(kept(root)).toBe('abcde');
  await end('SIGKILL');
  await run(root, 'e');
  expect(kept(root)).toBe('cde');
});

test.each([
  ['', 2 ** 31],
  [' 1.5 gb', 1.5 * 2 ** 30],
  ['500MiB', 500 * 2 ** 20],
])('PELGATE_CACHE_SIZE=%j is %d bytes', (text, bytes) => {
  vi.stubEnv('PELGATE_CACHE_SIZE', text);
  expect(cacheLimit()).toBe(bytes);
});

test.each(['500', '-1G', 'much'])('PELGATE_CACHE_SIZE=%s is refused', (text) => {
  vi.stubEnv('PELGATE_CACHE_SIZE', text);
  expect(cacheLimit).toThrow(`PELGATE_CACHE_SIZE = "${text}": give a size`);
});
