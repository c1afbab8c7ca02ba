import { readFileSync, writeFileSync } from 'node:fs';
import { expect, vi } from 'vitest';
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

/** Writes the block's Verilog into the folder, with one edit, and gives the folder. */
export async function writeBroken(folder, block, settings, from, to) {
  const { json } = await pelgate('gen', block, ...settings.flatMap((one) => ['--set', one]), '--out', folder, '--json');
  const changed = json.files.filter((path) => path.endsWith('.v') && from.test(readFileSync(path, 'utf8')));
  expect(changed).not.toEqual([]);
  for (const path of changed) writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  return folder;
}
