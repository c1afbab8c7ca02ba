import { afterEach, expect, test, vi } from 'vitest';
import { need } from './installed.fixture.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test.each(['OpenSTA', 'GCC', 'Clang'])('without %s a test is skipped aloud, but fails in CI', (name) => {
  const context = { skip: vi.fn(), task: { name: 'a test' } };
  const said = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  vi.stubEnv('PATH', '').stubEnv('CI', 'true');
  expect(() => need(context, name)).toThrow(`${name} is missing`);
  expect(context.skip).not.toHaveBeenCalled();
  vi.stubEnv('CI', '');
  need(context, name);
  expect(context.skip).toHaveBeenCalledOnce();
  expect(said).toHaveBeenCalledWith(`Skipped, as ${name} is missing: a test\n`);
});
