import { expect, test } from 'vitest';
import { HarnessProcess, SimulatorCrash } from './harness-process.js';

test('a part of an array is sent without the rest of its buffer', async () => {
  const running = new HarnessProcess('sh', ['-c', 'cat >&3']);
  const reply = await running.exchange([Float64Array.of(9, 3, 4).subarray(1), Float64Array.of(5, 9).subarray(0, 1)]);
  await running.close();
  expect([...reply]).toEqual([3, 4, 5]);
});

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
