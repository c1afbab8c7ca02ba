/** @module-tag long */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readConfig } from '../../rtl-gen/config-file.js';
import { configure, describeSettings } from '../../rtl-gen/configure.js';
import { buildDesign } from '../../rtl-gen/design.js';
import { deliverables } from '../../rtl-gen/manifest.js';
import { InputError } from '../../support/errors.js';
import { scratchFiles } from '../../support/scratch.fixture.js';
import { benches, vectorKinds } from '../benches.js';
import { Random } from '../../support/random.js';
import { Columns } from '../engine/check/columns.js';
import { Feed } from '../engine/simulators/feed.js';
import { portsOf } from '../engine/simulators/hardware.js';
import { Packer } from '../engine/simulators/words.js';
import { casesOf } from '../engine/regression/cases.js';
import { selectTargets } from '../targets.js';
import { findVectorFiles, SAMPLE_VECTORS, vectorFiles } from './files.js';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 60);
const ODD_VALUES = [
  null,
  true,
  '',
  'x',
  '__proto__',
  -1,
  0,
  1,
  0.5,
  3,
  8,
  17,
  129,
  1024,
  65536,
  -65536,
  1e21,
  [],
  [[]],
  [null],
  {},
];
const file = scratchFiles();

/** Changes one place, at any depth. */
function damageValue(value, random) {
  if (typeof value === 'string' && random.chance(0.5))
    return random.pick([value.slice(1), value.slice(0, -2), `${value}10`]);
  if (typeof value === 'number' && random.chance(0.5)) return random.pick([value + 1, value - 1, 2 * value, -value]);
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  if (keys.length === 0 || random.chance(0.05)) return random.pick(ODD_VALUES);
  const key = random.pick(keys);
  const entries = Object.entries(value).flatMap(([name, item]) => {
    if (name !== key) return [[name, item]];
    return random.chance(0.2) ? [] : [[name, damageValue(item, random)]];
  });
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

function damage(text, random) {
  if (random.chance(0.85)) return JSON.stringify(damageValue(JSON.parse(text), random));
  const bytes = Buffer.from(text);
  bytes[random.int(0, bytes.length - 1)] = random.int(0, 255);
  return bytes.subarray(0, random.chance(0.5) ? random.int(0, bytes.length) : bytes.length);
}

/** Every damaged input must be read, or refused with an error that names its file. */
async function fuzz(texts, read) {
  const random = new Random(SEED);
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const content = damage(random.pick(texts), random);
    await read(file('input', content)).catch((error) => {
      const clear = error instanceof InputError && error.message.includes(file('input'));
      if (!clear) throw new Error(`seed ${SEED}, round ${round}: ${content.slice(0, 600)}`, { cause: error });
      refused++;
    });
  }
  expect(refused).toBeGreaterThan(ROUNDS / 4);
}

function shortRecords(kind) {
  if (kind === 'cclm-slope') return ['{"bitDepth":10,"minY":100,"maxY":612,"minC":200,"maxC":456,"a":8,"k":4,"b":150}'];
  const linesOf = (path) => gunzipSync(readFileSync(path)).toString().trim().split('\n');
  const lines = findVectorFiles([`${SAMPLE_VECTORS}/${kind}`]).flatMap(linesOf);
  return lines.sort((a, b) => a.length - b.length).slice(0, Math.ceil(lines.length / 3));
}

const readers = benches.flatMap((bench) =>
  bench.vectors.flatMap(({ kind }) => (kind.marker ? [[bench.block.name, kind.name, bench]] : [])),
);

test.each(readers)('%s reads or refuses damaged %s records', async (_, kind, bench) => {
  const circuits = new Map();
  await fuzz(shortRecords(kind), async (path) => {
    const stimulus = { kind: 'vectors', files: [path], source: vectorFiles(vectorKinds, () => {}), leave: [] };
    for await (const { settings, case: made } of casesOf({ bench, settings: configure(bench.block), stimulus }, SEED)) {
      const key = JSON.stringify(settings);
      if (!circuits.has(key)) circuits.set(key, bench.block.generate(settings));
      // What a reader accepts has to fit the ports.
      for (const layout of portsOf({ circuit: circuits.get(key) }).streams.filter(({ isInput }) => isInput)) {
        const columns = new Columns();
        for (const feed = new Feed([made], new Packer(layout, new Random(SEED)), columns); feed.take(););
        columns.release();
      }
    }
  });
});

test('damaged config files and manifests are read or refused', async () => {
  const manifests = benches.map(({ block }) => {
    const design = buildDesign(block, configure(block));
    return JSON.stringify({
      ...JSON.parse(deliverables(design)[`${design.top}.json`]),
      ports: undefined,
      files: undefined,
    });
  });
  await fuzz([...manifests, '{"bitDepth":8,"standard":"hevc","lanes":2}'], async (path) =>
    selectTargets({ config: await readConfig(path) }),
  );
});

test.each(benches.map(({ block }) => [block.name, block]))(
  'any settings of %s are refused, or generate',
  (_, block) => {
    const random = new Random(SEED);
    const draw = ({ values }) => {
      const [, min, max] = /^(-?\d+)\.\.(\d+)$/.exec(values) ?? [];
      return min ? random.edgy(Number(min), Number(max)) : random.pick(values.split(', '));
    };
    let generated = 0;
    // Where many settings exclude each other, most draws are refused.
    for (let round = 0; round < ROUNDS / 5 || (generated < 2 && round < 20 * ROUNDS); round++) {
      const changes = Object.fromEntries(
        describeSettings(block).flatMap((setting) => (random.chance(0.4) ? [[setting.name, draw(setting)]] : [])),
      );
      try {
        generated += Math.sign(Object.keys(buildDesign(block, configure(block, changes)).files).length);
      } catch (error) {
        if (!(error instanceof InputError))
          throw new Error(`seed ${SEED}: ${JSON.stringify(changes)}`, { cause: error });
      }
    }
    expect(generated).toBeGreaterThan(0);
  },
);
