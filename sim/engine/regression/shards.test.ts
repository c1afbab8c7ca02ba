import { expect, test } from 'vitest';
import { times, total } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import { shardOf } from './shards.js';

const shardsOf = (jobs, count) => times(count, (at) => shardOf(jobs, { index: at + 1, count }));

test('jobs without a cost are dealt out in turn', () => {
  expect(shardsOf([{ id: 0 }, { id: 1 }, { id: 2 }], 2)).toEqual([[{ id: 0 }, { id: 2 }], [{ id: 1 }]]);
});

test.each([1, 2, 3])('shards cover the plan once, with like costs for each target (seed %i)', (seed) => {
  const random = new Random(seed);
  const jobs = times(300, (id) => ({ id, target: id % 3, cost: id % 3 === 2 ? undefined : random.int(1, 100) }));
  const shards = shardsOf(jobs, 7);
  expect(shards.flat().sort((a, b) => a.id - b.id)).toEqual(jobs);
  for (const target of [0, 1]) {
    const loads = shards.map((own) => total(own.flatMap((job) => (job.target === target ? job.cost : []))));
    expect(Math.max(...loads) / Math.min(...loads)).toBeLessThan(1.05);
  }
});

test('single jobs of several targets go to different shards', () => {
  expect(
    shardsOf(
      times(3, (target) => ({ target, cost: 5 })),
      3,
    ).map(({ length }) => length),
  ).toEqual([1, 1, 1]);
});
