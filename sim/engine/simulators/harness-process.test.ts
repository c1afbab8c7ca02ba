import { expect, test } from 'vitest';
import { HarnessProcess, SimulatorCrash } from './harness-process.js';

test.each([
  ['never answers', ['sleep', ['600'], 1], /gave no answer in/],
  ['breaks off its reply', ['sh', ['-c', 'printf abc >&3']], /stopped early/],
  ['is refused by the system at once', ['/dev/null/simulator', []], /could not start/],
])('a simulator that %s has crashed', async (_, args, reason) => {
  const running = new HarnessProcess(...args);
  const error = await running.exchange([Float64Array.of(1)]).catch((thrown) => thrown);
  await running.close();
  expect(error).toBeInstanceOf(SimulatorCrash);
  expect(error.message).toMatch(reason);
});
