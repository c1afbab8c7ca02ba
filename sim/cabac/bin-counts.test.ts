import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { configure } from '../../rtl-gen/configure.js';
import { Random } from '../../support/random.js';
import { benches } from '../benches.js';
import { casesOf } from '../engine/regression/cases.js';
import { SAMPLE_VECTORS, vectorFiles } from '../records/files.js';

const counting = benches.filter(({ unit }) => unit === 'bins').map((bench) => [bench.block.name, bench]);

const withRecords = counting.filter(([, { vectors }]) => vectors[0].kind.marker);

test.each(withRecords)('%s counts the context bins of a record', async (_, bench) => {
  const [{ kind }] = bench.vectors;
  const file = `${SAMPLE_VECTORS}/${kind.name}/${kind.name === 'residual' ? 'hevc-astronaut-444-large-levels' : 'hevc-cat-12bit'}.jsonl.gz`;
  const stimulus = { kind: 'vectors', files: [file], source: vectorFiles([kind]), leave: [] };
  const cases = casesOf({ bench, settings: configure(bench.block), stimulus }, 1);
  const { value } = await cases.next();
  await cases.return();
  const lines = gunzipSync(readFileSync(file)).toString().split('\n');
  const ops = lines.slice(0, value.case.records ?? 1).flatMap((line) => JSON.parse(line).ops);
  expect([bench.counts, value.case.counts]).toEqual([
    ['contextBins'],
    { contextBins: ops.filter((op) => op >= 0).length },
  ]);
});

test.each(counting)('%s counts context bins in random stimulus, in its rigs too', (_, own) => {
  const settings = configure(own.block);
  for (const { bench } of [{ bench: own }, ...(own.rigs?.(settings) ?? [])]) {
    let found = 0;
    for (const { units, counts } of bench.random(settings, new Random(1))) {
      expect(counts?.contextBins ?? 0).toBeLessThanOrEqual(units);
      if ((found += counts?.contextBins ?? 0) > 100) break;
    }
    expect(found).toBeGreaterThan(0);
  }
});
