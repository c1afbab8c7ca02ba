/** @module-tag long */
import { chmodSync, readFileSync, renameSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { need } from '../../../../support/installed.fixture.js';
import { scratchFiles } from '../../../../support/scratch.fixture.js';
import { averageBench, averageDesign, averageSettings as settings } from '../../check/average.fixture.js';
import { buildSimulator } from './build.js';
import { runJob } from '../../regression/job.js';
import { compilerCommand, findToolchain } from './toolchain.js';

const file = scratchFiles();
afterEach(() => vi.unstubAllEnvs());

function script(name, text) {
  chmodSync(file(name, `#!/bin/sh\n${text}\n`), 0o755);
  return file(name);
}

test.for(['GCC', 'Clang'])('%s co-simulates, behind a launcher and from a cache that moves', async (name, context) => {
  const compiler = need(context, name);
  const log = file(`${name}.log`);
  vi.stubEnv('CXX', `"${script('a launcher', `echo "$*" >> "$LOG"; exec "$@"`)}" "${compiler}"`).stubEnv('LOG', log);
  vi.stubEnv('PELGATE_CACHE', file(`${name}'s cache`));
  vi.stubEnv('PELGATE_QUICK_COMPILE', '');
  await buildSimulator(averageDesign, { quickCompile: true });

  renameSync(file(`${name}'s cache`), file(`${name} moved`));
  vi.stubEnv('PELGATE_CACHE', file(`${name} moved`));
  await buildSimulator(averageDesign, { quickCompile: true });
  const job = { bench: averageBench(), settings, stimulus: { kind: 'random' } };
  expect(await runJob(job, { seed: 1, stalls: true })).toMatchObject({ mismatches: 0, units: 3000 });
  const builds = readFileSync(log, 'utf8').match(/ -O\d(?= .*all\.cpp)/g);
  expect(builds).toEqual([' -O0', ' -O1']);
});

test.each([
  [undefined, ['c++']],
  [' ', ['c++']],
  ['ccache  clang++ -stdlib=libc++', ['ccache', 'clang++', '-stdlib=libc++']],
  [`"/my tools/c++" -I'a b' c\\ d $HOME`, ['/my tools/c++', '-Ia b', 'c d', '$HOME']],
  ['cli/pelgate.js -x', [resolve('cli/pelgate.js'), '-x']],
  [file('my c++', ''), [file('my c++')]],
])('CXX=%s is split into words', (setting, words) => expect(compilerCommand(setting)).toEqual(words));

test('libatomic is linked only where there is one', async () => {
  vi.stubEnv('PELGATE_CACHE', file('cache'));
  vi.stubEnv('CXX', script('mac', 'case "$*" in *-latomic*) exit 1 ;; esac; echo Apple clang'));
  expect(await findToolchain()).toMatchObject({ libraries: [], isGcc: false });
});

test('a CXX that does not run is named', async () => {
  vi.stubEnv('CXX', 'absent++ -O2');
  await expect(findToolchain()).rejects.toThrow(/CXX is "absent\+\+ -O2".*absent\+\+ is not installed/);
});

test('an old Verilator gets directions to a newer one', async () => {
  script('verilator', 'echo Verilator 4.038 2020-07-11');
  vi.stubEnv('PATH', file('') + delimiter + process.env.PATH);
  await expect(findToolchain()).rejects.toThrow(/this is Verilator 4.038.*brew install verilator.*verilator.org/);
});
