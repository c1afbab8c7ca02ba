import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { streamBytes } from '../model/bitstream/streams.fixture.js';
import { cclmSlope } from '../rtl-gen/cclm/slope/generator.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { WorkerPool } from '../support/worker-pool.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
const slope = (more) =>
  JSON.stringify({ bitDepth: 10, minY: 100, maxY: 612, minC: 200, maxC: 456, a: 8, k: 4, b: 150, ...more });

/** Runs with one worker and with three, and gives what both say. */
async function inBothWays(...args) {
  const results = [];
  for (const jobs of ['1', '3']) {
    const sent = vi.spyOn(WorkerPool.prototype, 'run');
    const { status, stdout, stderr } = await pelgate('sim', ...args, '--json', '--jobs', jobs);
    expect(sent.mock.calls.length > 0).toBe(jobs === '3');
    const report = stdout && JSON.parse(stdout, (key, value) => (key === 'seconds' ? undefined : value));
    results.push({ status, report, said: stderr.split('\n').filter((line) => !line.startsWith('[')) });
  }
  expect(results[1]).toEqual(results[0]);
  return results[0];
}

test('results, failures and warnings do not depend on the number of workers', async () => {
  for (const name of ['a', 'b', 'c', 'd'])
    file(`records/${name}.jsonl`, slope({ mine: 1, ...(name === 'c' && { b: 151 }) }));
  const { status, report, said } = await inBothWays('cclm-slope', '--vectors', file('records'));
  expect([status, report.jobs.map(({ passed }) => passed)]).toEqual([1, [true, true, false, true]]);
  expect(said).toEqual([expect.stringMatching(/a.jsonl:1: .*"mine" is not known/)]);
});

test('nor does the error, which is that of the first bad file', async () => {
  file('bad/a.jsonl', `${`${slope()}\n`.repeat(5000)}${slope({ a: 'x' })}`);
  file('bad/b.jsonl', slope({ k: 'x' }));
  const { status, said } = await inBothWays('cclm-slope', '--vectors', file('bad'));
  expect([status, said]).toEqual([2, [expect.stringMatching(/^pelgate: .*a.jsonl:5001: /)]]);
});

test('nor do the parts of a clip, rigs or coverage', { tags: 'long' }, async () => {
  const clip = file('twice.hevc', Buffer.concat(Array(22).fill(streamBytes('hevc-cat-slices-ctu32.hevc'))));
  const { report } = await inBothWays('cabac-split', '--vectors', clip);
  expect([report.passed, report.jobs.length]).toEqual([true, 2]);
  const covered = await inBothWays('cabac-split', '--coverage');
  expect(covered.report.jobs.map(({ stimulus }) => stimulus)).toContain('rig');
  expect(covered.report.coverage.toggles.hit).toBeGreaterThan(0);
});

test('a design is generated once for all its jobs', async () => {
  for (const name of ['a', 'b', 'c']) file(`same/${name}.jsonl`, slope());
  const generate = vi.spyOn(cclmSlope, 'generate');
  const { status } = await pelgate('sim', 'cclm-slope', '--vectors', file('same'), '--jobs', '3');
  expect([status, generate.mock.calls.length]).toEqual([0, 1]);
});

test('a build that fails ends the run', async () => {
  const { json } = await pelgate('gen', 'cclm-slope', '--out', file('rtl'), '--json');
  file(
    'rtl/cclm_slope.v',
    readFileSync(
      json.files.find((path) => path.endsWith('cclm_slope.v')),
      'utf8',
    ).replace('endmodule', 'no verilog\n$&'),
  );
  const { status, stderr } = await pelgate('sim', 'cclm-slope', '--rtl', file('rtl'), '--jobs', '2');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/verilator failed:\n.*cclm_slope.v/)]);
});

test.each([
  [['--jobs', '0'], /--jobs/],
  [['--part', 'none'], /the stimulus has no part "none"; it has "random"/],
  [['--wave-cycles', '5'], /--wave-cycles needs --wave/],
])('sim %j is refused', async (args, message) => {
  const { status, stderr } = await pelgate('sim', 'cclm-slope', ...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
