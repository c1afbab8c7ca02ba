import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first program on PATH of this name, perhaps with a version after it, that says `words` when asked `flag`. */
function program(name, flag, words) {
  const folders = process.env.PATH.split(delimiter).filter((folder) => existsSync(folder));
  return folders
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((file) => file.replace(/-\d+$/, '') === name)
        .map((file) => join(folder, file)),
    )
    .find((path) => spawnSync(path, [flag], { encoding: 'utf8' }).stdout?.includes(words));
}

const PROGRAMS = {
  OpenSTA: () => program('sta', '-version', '.'),
  GCC: () => program('g++', '--version', 'Free Software Foundation'),
  Clang: () => program('clang++', '--version', 'clang'),
};

/** What was found. Without it, the test is skipped aloud; with CI set, it fails. */
export function need({ skip, task }, name, found = PROGRAMS[name]?.()) {
  if (found) return found;
  if (process.env.CI) throw new Error(`${name} is missing, and with CI set no test is skipped`);
  process.stderr.write(`Skipped, as ${name} is missing: ${task.name}\n`);
  return skip(`${name} is missing`);
}
