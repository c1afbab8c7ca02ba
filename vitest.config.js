import { defineConfig } from 'vitest/config';

// The limits only catch a hang: a first run compiles a simulator inside most tests.
export default defineConfig({
  test: {
    exclude: ['node_modules', 'dist', 'build'],
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
    // Most tests compile a simulator for longer than they run it.
    env: { PELGATE_QUICK_COMPILE: '1', MAKEFLAGS: 'OPT_FAST=-O0 OPT_GLOBAL=-O0' },
    tags: [
      { name: 'long', description: 'Left out of make test, and run by make test-long' },
      { name: 'signoff', description: 'Run only by make signoff, as a smaller test guards the same' },
    ],
  },
});
