import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { styleSchema } from '../../../rtl-gen/style.js';
import { times } from '../../../support/arrays.js';
import { InputError, validate, within } from '../../../support/errors.js';
import { inputName } from '../../../support/input.js';
import { parseJsonObject } from '../../../support/json.js';
import { readText } from '../../../support/text.js';
import { listSome } from '../../../support/wording.js';
import { addLeftOut } from './fit.js';
import { describeLeftOut } from './omissions.js';
import { addReach } from './reach.js';
import { addCounts, type BlockReport } from './report.js';
import { SIMULATORS } from '../simulators/driver.js';

const REPORT_LIMIT_MIB = 64;
const MISSING_SHOWN = 20;

const count = z.int().min(0);
const counts = { passed: z.boolean(), records: count, mismatches: count, cycles: count, units: count };
const text = z.string();
const failure = z.object({
  label: text,
  problem: text,
  cycle: count.optional(),
  stream: text.optional(),
  field: text.optional(),
  lane: count.optional(),
  inputs: text.optional(),
  expected: text.optional(),
  actual: text.optional(),
  reproduce: text,
});
const settings = z.record(text, z.unknown());
const job = z.looseObject({
  name: text,
  stimulus: text,
  settings: settings.optional(),
  verilog: text.optional(),
  verified: z.boolean().nullish(),
  ...counts,
  seconds: z.number(),
  failures: z.array(failure),
});
const shard = z
  .object({
    index: z.int().min(1),
    count: z.int().min(1).max(1_000_000),
    run: z.record(text, z.unknown()),
    verilog: text.optional(),
    inputs: text.optional(),
  })
  .refine(({ index, count }) => index <= count, 'its index is above its count');
const block = z.object({
  block: text,
  settings,
  style: styleSchema.prefault({}),
  rtl: z.object({ folder: text, top: text }).optional(),
  netlist: z.boolean().optional(),
  simulator: z.enum(SIMULATORS).default('verilator'),
  seed: count,
  unit: text.min(1),
  jobs: z.array(job),
  until: count.optional(),
  leftOut: z.array(z.object({ needs: text, records: count, first: text })).default([]),
  reach: z.record(text, z.object({ reached: z.array(text), missed: z.array(text) })).optional(),
  shard: shard.default({ index: 1, count: 1, run: {} }),
});

type Part = z.output<typeof block>;

export interface ShardFile {
  readonly name: string;
  /** The report of a named block stands alone. */
  readonly isNamed: boolean;
  readonly blocks: readonly Part[];
}

export async function readShard(path: string): Promise<ShardFile> {
  const name = inputName(path);
  const content = await readText(path, REPORT_LIMIT_MIB);
  if (!content.trim()) throw new InputError(`${name}: is empty, so its shard did not finish`);
  return within(`${name}: is no report of sim --json`, () => {
    const fields = parseJsonObject(content);
    const isNamed = !('blocks' in fields);
    return {
      name,
      isNamed,
      blocks: isNamed
        ? [validate(block, fields)]
        : validate(z.object({ blocks: z.array(block).min(1) }), fields).blocks,
    };
  });
}

/** All that the shards of one regression share, by the names that a message gives it. */
function argumentsOf({ blocks }: ShardFile): Record<string, unknown> {
  const [{ seed, simulator, style, shard }] = blocks;
  const { jobs, ...given } = shard.run;
  const settings = blocks.flatMap((own) =>
    Object.entries(own.settings).map(([key, value]) => [`${own.block}'s ${key}`, value]),
  );
  return {
    'the number of shards': shard.count,
    seed,
    simulator,
    ...style,
    ...given,
    blocks: blocks.map((own) => own.block),
    ...Object.fromEntries(settings),
    'the plan of jobs': jobs,
  };
}

/** The hashes of what a shard ran, by what a message says of a difference. */
function hashesOf({ blocks }: ShardFile): [difference: string, key: string, hash: string | undefined][] {
  return blocks.flatMap(({ block, shard, jobs }) => [
    [`other Verilog for ${block}`, block, shard.verilog],
    ['input files with other contents', 'inputs', shard.inputs],
    // The variants that records ask for, and the rigs, are not the selected design.
    ...jobs.map(({ name, stimulus, settings, verilog }): [string, string, string | undefined] => [
      `other Verilog for ${block}`,
      JSON.stringify([block, stimulus === 'rig' && name, settings]),
      verilog,
    ]),
  ]);
}

function checkHashes(files: readonly ShardFile[], warn: (message: string) => void): void {
  const hashed = files.find(({ blocks }) => blocks[0].shard.verilog !== undefined);
  const bare = files.filter(({ blocks }) => blocks[0].shard.verilog === undefined).map(({ name }) => name);
  if (hashed && bare.length > 0)
    throw new InputError(
      `${bare[0]} is from an earlier release than ${hashed.name}, and may have run other Verilog: run its shard again`,
    );
  // A report of a run without --shard is whole in itself.
  if (!hashed && Object.keys(files[0].blocks[0].shard.run).length > 0)
    warn(`${listSome(bare)}: from an earlier release, with no hashes to show that the same Verilog and inputs ran`);
  const seen = new Map<string, { hash?: string; name: string }>();
  for (const file of files) {
    for (const [difference, key, hash] of hashesOf(file)) {
      const first = seen.get(key) ?? { hash, name: file.name };
      if (first.hash !== hash) throw new InputError(`${file.name} ran ${difference} than ${first.name}`);
      seen.set(key, first);
    }
  }
}

function checkShards(files: readonly ShardFile[]): void {
  const [first] = files;
  const wanted = argumentsOf(first);
  const seen = new Map<number, string>();
  for (const file of files) {
    const own = argumentsOf(file);
    const key = Object.keys({ ...wanted, ...own }).find((name) => !isDeepStrictEqual(own[name], wanted[name]));
    const show = (value: unknown): string => JSON.stringify(value)?.slice(0, 200) ?? 'not given';
    if (key)
      throw new InputError(
        `${file.name} ran other arguments than ${first.name}: ${key} is ${show(own[key])}, against ${show(wanted[key])}`,
      );
    const { index } = file.blocks[0].shard;
    if (seen.has(index)) throw new InputError(`${file.name} and ${seen.get(index)} are both shard ${index}`);
    seen.set(index, file.name);
  }
  const all = first.blocks[0].shard.count;
  const missing = times(all, (at) => at + 1).filter((index) => !seen.has(index));
  const listed = listSome(missing.map(String), MISSING_SHOWN);
  if (missing.length > 0)
    throw new InputError(
      `of ${all} shards, ${missing.length > 1 ? `these are missing: ${listed}` : `shard ${listed} is missing`}`,
    );
}

/** What one run of the whole would have reported. `countsOf` gives a block's further counts. */
export function mergeShards(
  files: readonly ShardFile[],
  countsOf: (block: string) => readonly string[],
  warn: (message: string) => void,
): BlockReport[] {
  checkShards(files);
  checkHashes(files, warn);
  const merged = files[0].blocks.map(({ block, settings, style, rtl, netlist, simulator, seed, unit, until }, at) => {
    const jobs = files
      .flatMap(({ blocks }) => blocks[at].jobs)
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    const leftOut = addLeftOut(files.flatMap(({ blocks }) => blocks[at].leftOut));
    for (const entry of leftOut) warn(describeLeftOut(block, entry));
    return {
      block,
      settings,
      style,
      rtl,
      netlist,
      simulator,
      seed,
      unit,
      ...addCounts(jobs, countsOf(block)),
      jobs,
      ...(until !== undefined && { until }),
      ...(leftOut.length > 0 && { leftOut }),
      ...addReach(files.map(({ blocks }) => blocks[at].reach)),
    };
  });
  const run = merged.filter(({ jobs }) => jobs.length > 0);
  if (run.length === 0) throw new InputError('no shard had a record to run');
  return run;
}
