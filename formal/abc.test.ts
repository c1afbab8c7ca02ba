import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { times } from '../support/arrays.js';
import { withScratchFolder } from '../support/cache.js';
import { ENGINES, neverRises } from './abc.js';
import { Aig, not, TRUE } from './aig.js';

afterEach(() => vi.unstubAllEnvs());

/** Rises after 2^bits - 1 cycles. */
function counterModel(bits) {
  const aig = new Aig();
  const full = times(bits, () => aig.latch(false)).reduce((carry, bit) => {
    aig.setNext(bit, aig.mux(carry, not(bit), bit));
    return aig.and(carry, bit);
  }, TRUE);
  return aig.toBlif(full);
}

test('a verdict is cached, unless a time limit cut it short', () =>
  withScratchFolder(async (cache) => {
    vi.stubEnv('PELGATE_CACHE', cache);
    const entries = () =>
      ['verdicts', 'yosys'].flatMap((kind) => (existsSync(join(cache, kind)) ? readdirSync(join(cache, kind)) : []));
    expect(await neverRises(counterModel(48), ENGINES.reachability(1), 1)).toMatchObject({ outcome: 'open' });
    expect(entries()).toEqual([]);
    expect(await neverRises(counterModel(3), ENGINES.bounded(20, 600), 600)).toEqual({ outcome: 'refuted', cycles: 7 });
    expect(entries()).toHaveLength(1);
  }));

test('a model that is too deep for the stack of ABC stays open', async () => {
  const aig = new Aig();
  const inputs = times(3, () => aig.input());
  const chain = times(100_000, (link) => inputs[link % 3]).reduce((deep, input) => not(aig.and(deep, input)));
  expect(await neverRises(aig.toBlif(chain), ENGINES.bounded(1, 600), 600)).toEqual({ outcome: 'open', cycles: 0 });
});
