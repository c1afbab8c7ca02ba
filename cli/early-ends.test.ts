/** @module-tag long */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { streamPath } from '../model/bitstream/streams.fixture.js';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';

const file = scratchFiles();
const PELGATE = packagePath('cli/pelgate.js');
const PATIENCE = { timeout: 120_000, interval: 50 };

/** A limit on the size of files stands for a full disk. */
function withFullDisk(args, redirection = '') {
  const script = `trap '' XFSZ; ulimit -f 4; exec "$@" ${redirection}`;
  const env = { ...process.env, TSX_DISABLE_CACHE: '1' };
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, PELGATE, ...args], { env, encoding: 'utf8' });
}

test.each([
  ['trace', streamPath('hevc-coffee-ra-qp32.hevc'), '--sao-pictures', '0'],
  ['gen', 'cclm-slope', '--kit'],
])('%s on a full disk is exit 2, and leaves nothing', (...args) => {
  const { status, stderr } = withFullDisk([...args, '--out', file('new/folder')]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^pelgate: .*new\/folder.*size of a file\n$/)]);
  expect(existsSync(file('new'))).toBe(false);
});

test('a report that is cut short by a full disk is exit 2', () => {
  const { status, stderr } = withFullDisk(['list', 'cabac-core', '--json'], `>${file('report.json')}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^pelgate: standard output: .*size of a file\n$/)]);
});

test('a closed output is exit 2', async () => {
  const child = spawn(process.execPath, [PELGATE, 'list']);
  child.stdout.destroy();
  const [[status], printed] = await Promise.all([once(child, 'close'), child.stderr.toArray()]);
  expect([status, printed.join('')]).toEqual([2, 'pelgate: standard output: was closed before all was written\n']);
});

/** Runs `sim` on two files, with a script that each Node process loads first. */
function simAfter(script, jobs) {
  for (const name of ['a', 'b'])
    file(`slopes/${name}.jsonl`, '{"bitDepth":10,"minY":100,"maxY":612,"minC":200,"maxC":456,"a":8,"k":4,"b":150}');
  const env = { ...process.env, NODE_OPTIONS: `--require "${file('first.cjs', script)}"` };
  const args = [PELGATE, 'sim', 'cclm-slope', '--vectors', file('slopes'), '--jobs', jobs];
  return spawnSync(process.execPath, args, { env, encoding: 'utf8', timeout: PATIENCE.timeout, killSignal: 'SIGKILL' });
}

test('the verdict is given though the workers miss the signal to stop', () => {
  const { status, stdout } = simAfter("process.on('SIGTERM', () => {});", '2');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/2 slopes .* pass/)]);
});

test('a command that is left waiting for nothing is exit 2', () => {
  const silentVerilator = `
    const processes = require('node:child_process');
    const { spawn } = processes;
    processes.spawn = (name, ...rest) => (name === 'verilator' ? new (require('node:events'))() : spawn(name, ...rest));`;
  const { status, stderr } = simAfter(silentVerilator, '1');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/ended before it had a result/)]);
});

const isRunning = (pid) =>
  /^[^Z\s]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim());

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  '%s stops the compiler and its children, and leaves no file',
  async (signal) => {
    const [temporary, cache, pids] = ['tmp', 'cache', 'pids'].map((name) => file(`${signal}-${name}`));
    const work = `touch "$TMPDIR/half.o"; sleep 600 & echo $$ $! >>${pids}; wait`;
    const compiler = file(`${signal}-c++`, `#!/bin/sh\ncase "$*" in *' -c '*) ${work} ;; esac\n`);
    chmodSync(compiler, 0o755);
    mkdirSync(temporary);
    const env = { ...process.env, CXX: compiler, TMPDIR: temporary, PELGATE_CACHE: cache, TSX_DISABLE_CACHE: '1' };
    const child = spawn(process.execPath, [PELGATE, 'sim', 'cclm-slope'], { env, stdio: 'ignore' });
    // The shell creates the file before it writes the line.
    await vi.waitUntil(() => existsSync(pids) && readFileSync(pids, 'utf8').endsWith('\n'), PATIENCE);
    const started = () => readFileSync(pids, 'utf8').trim().split(/\s/);
    expect(started().every(isRunning)).toBe(true);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    await vi.waitUntil(() => !started().some(isRunning), PATIENCE);
    expect([temporary, `${cache}/drafts`, `${cache}/runs`].flatMap((folder) => readdirSync(folder))).toEqual([]);
  },
);

const childrenOf = (pid) => spawnSync('pgrep', ['-P', pid], { encoding: 'utf8' }).stdout.split('\n').filter(Boolean);

test('an interrupt stops the workers and their simulators', async () => {
  const clip = readFileSync(streamPath('hevc-coffee-ra-qp32.hevc'));
  const args = [
    'sim',
    'cabac-decoder',
    '--jobs',
    '2',
    '--vectors',
    file('long.hevc', Buffer.concat(Array(400).fill(clip))),
  ];
  const child = spawn(process.execPath, [PELGATE, ...args], { stdio: 'ignore' });
  const isWorker = (pid) =>
    spawnSync('ps', ['-o', 'args=', '-p', pid], { encoding: 'utf8' }).stdout.includes('tinypool');
  const workers = () => childrenOf(String(child.pid)).filter(isWorker);
  await vi.waitUntil(() => workers().flatMap(childrenOf).length === 2, PATIENCE);
  const started = workers().flatMap((pid) => [pid, ...childrenOf(pid)]);
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([null, 'SIGTERM']);
  await vi.waitUntil(() => !started.some(isRunning), PATIENCE);
});

test('an interrupt leaves no draft of the output', async () => {
  const child = spawn(process.execPath, [PELGATE, 'trace', '-', '--out', file('records')]);
  await vi.waitUntil(() => existsSync(file('records')) && readdirSync(file('records')).length > 0, PATIENCE);
  child.kill('SIGINT');
  await once(child, 'exit');
  expect(existsSync(file('records'))).toBe(false);
});
