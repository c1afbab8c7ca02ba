import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';

const file = scratchFiles();
// Its report is its arguments.
const PELGATE = 'echo';

/** Runs the tasks of an array that start, with what Slurm would tell each. */
function runArray(folder, job, tasks, { step = 1, started = tasks, ...more } = {}) {
  return started.map((task) => {
    const told = {
      JOB_ID: job,
      TASK_ID: task,
      TASK_MIN: tasks[0],
      TASK_MAX: tasks.at(-1),
      TASK_COUNT: tasks.length,
      TASK_STEP: step,
    };
    const slurm = Object.fromEntries(Object.entries(told).map(([name, value]) => [`SLURM_ARRAY_${name}`, value]));
    const env = { ...process.env, PELGATE, ...slurm, ...more };
    return spawnSync('sh', [packagePath('scripts/slurm-array.sh'), file(folder), `job${job}`], { env }).status;
  });
}

const reportsIn = (folder) =>
  readdirSync(file(folder))
    .filter((name) => !name.startsWith('.'))
    .map((name) =>
      /job\d+ --shard \S+/.exec(readFileSync(file(`${folder}/${name}`), 'utf8'))[0].replace('--shard ', ''),
    );

test.each([
  ['1-3', [1, 2, 3], {}],
  ['0-2', [0, 1, 2], {}],
  ['10-30:10', [10, 20, 30], { step: 10 }],
  ['1,4,9', [1, 4, 9], { started: [9, 1, 4] }],
  ['1,2,5, with a task that starts twice', [1, 2, 5], { started: [2, 1, 2, 5] }],
])('--array=%s runs each of three shards', (name, tasks, options) => {
  runArray(name, 7, tasks, options);
  expect(reportsIn(name)).toEqual(['job7 1/3', 'job7 2/3', 'job7 3/3']);
});

test('a task that never starts, or that dies, leaves no earlier report', () => {
  runArray('again', 7, [1, 2, 3, 4]);
  runArray('again', 8, [1, 2, 3], { started: [3, 1] });
  expect(reportsIn('again')).toEqual(['job8 1/3', 'job8 3/3']);
  expect(runArray('again', 9, [1, 2, 3], { started: [1], PELGATE: 'false' })).toEqual([1]);
  expect(reportsIn('again')).toEqual([]);
});

test('with SHARDS, only the shards that run again lose their reports', () => {
  runArray('some', 7, [1, 2, 3, 4]);
  runArray('some', 8, [2, 4], { step: 2, started: [2], SHARDS: 4 });
  expect(reportsIn('some')).toEqual(['job7 1/4', 'job8 2/4', 'job7 3/4']);
  expect(runArray('some', 9, [0], { SHARDS: 4 })).toEqual([2]);
});
