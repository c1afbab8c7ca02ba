import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFiles } from '../support/scratch.fixture.js';

const file = scratchFiles();
const where = (name) => execFileSync('/bin/sh', ['-c', `command -v ${name}`], { encoding: 'utf8' }).trim();
const FOR_TESTS = /^test-tools:\n.*install-tools.sh (.*)/m.exec(readFileSync('Makefile', 'utf8'))[1].split(' ');

const PROGRAMS = `
  case $package in
    verilator) add verilator "Verilator \${VERILATOR:-5.040}" ;;
    ffmpeg | iverilog) add $package ;;
    icarus-verilog) add iverilog ;;
    gcc) add g++-15 'Free Software Foundation' ;;
    g++) add g++ 'Free Software Foundation' ;;
    clang) add clang++ 'clang version 14' ;;
    *) exit 1 ;;
  esac`;
const MANAGER = `for package; do :; done
  [ "$1" = install ] || exit 0
  echo "$package" >> "$PATH/log"
  add() { printf '#!/bin/sh\\necho "%s"\\n' "$2" > "$PATH/$1"; chmod +x "$PATH/$1"; }
  ${PROGRAMS}`;
const MAC = { brew: MANAGER, 'g++': 'echo Apple clang', 'clang++': 'echo Apple clang' };
const DEBIAN = { 'apt-get': MANAGER, id: 'echo 0' };

let machines = 0;

/** Runs the installer on a machine that has only these programs. */
function install(programs, env = {}, args = FOR_TESTS) {
  const bin = `machine ${machines++}`;
  mkdirSync(file(bin));
  for (const name of ['chmod', 'env']) symlinkSync(where(name), file(`${bin}/${name}`));
  for (const [name, text] of Object.entries(programs)) chmodSync(file(`${bin}/${name}`, `#!/bin/sh\n${text}\n`), 0o755);
  const { status, stderr } = spawnSync('/bin/sh', ['scripts/install-tools.sh', ...args], {
    env: { PATH: file(bin), PELGATE_LIBERTY: file('absent.lib'), ...env },
    encoding: 'utf8',
  });
  const log = file(`${bin}/log`);
  return { status, stderr, asked: existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : [] };
}

test('under Homebrew it installs what there is, and says which tests are skipped', () => {
  const { status, stderr, asked } = install(MAC);
  expect([status, asked]).toEqual([0, ['verilator', 'icarus-verilog', 'ffmpeg', 'gcc']]);
  expect(stderr).toMatch(/^Missing sta, .*skipped: build OpenSTA.*\nMissing liberty, .*skipped: PELGATE_LIBERTY.*\n$/);
});

test('with CI set, a missing tool fails', () => {
  expect(install(MAC, { CI: 'true' })).toMatchObject({ status: 2, stderr: expect.stringMatching(/sta, and with CI/) });
});

test('apt installs Clang, and a package that it lacks does not stop the others', () => {
  const { status, stderr, asked } = install(DEBIAN);
  expect([status, asked]).toEqual([0, ['verilator', 'iverilog', 'ffmpeg', 'opensta', 'g++', 'clang']]);
  expect(stderr).not.toMatch(/clang|gcc/);
});

test('a tool that is not optional has to be there', () => {
  expect(install({}, {}, ['verilator'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Missing verilator/),
  });
  expect(install(MAC, {}, ['sta']).status).toBe(2);
});

test('PELGATE_LIBERTY may list several files', () => {
  const a = file('a b.lib', '');
  const b = file('c.lib', '');
  const statuses = [`${a}:${b}`, `${a}:${b}.absent`].map(
    (list) => install({}, { PELGATE_LIBERTY: list }, ['liberty']).status,
  );
  expect(statuses).toEqual([0, 2]);
});

test.each([
  ['already there', { verilator: 'echo Verilator 4.038 2020-07-11' }],
  ['just installed', DEBIAN],
])('an old Verilator, %s, gets directions to a newer one', (_, programs) => {
  const { status, stderr } = install(programs, { VERILATOR: '4.038' }, ['verilator']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/this is Verilator 4.038.*verilator.org/)]);
});
