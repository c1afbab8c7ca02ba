import { vi } from 'vitest';
import { runCommand } from './program.js';

/** Runs a command line in this process. */
export async function pelgate(...args) {
  const [out, err] = ['log', 'error'].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  const text = (spy) => spy.mock.calls.map((call) => call.join(' ')).join('\n');
  try {
    await runCommand(args);
    return {
      status: process.exitCode ?? 0,
      stdout: text(out),
      stderr: text(err),
      json: args.includes('--json') && JSON.parse(text(out) || 'null'),
    };
  } finally {
    process.exitCode = 0;
    vi.restoreAllMocks();
  }
}
