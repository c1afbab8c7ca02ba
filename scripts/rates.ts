// Units a cycle on real streams. `make bench` names the streams; without any, the bundled clips stand in.
import { basename } from 'node:path';
import { rateOf, type Rate } from '../sim/budget.js';
import type { Target } from '../sim/engine/check/bench.js';
import { verilogHash } from '../sim/engine/simulators/hardware.js';
import { runAtFullSpeed, runOnStimulus } from '../sim/stimulus.js';
import { designOf } from '../sim/targets.js';
import { groupsOf } from '../support/arrays.js';
import { cachedJson, claimIfCached } from '../support/cache.js';

/** Decoding is slow, so the CCLM and SAO blocks get only the first intra picture of each stream. */
const DECODED_PICTURES = 1;

const standardOf = ({ settings }: Target): string => (settings.standard === 'hevc' ? 'HEVC' : 'VVC');

function streamsOf(target: Target): string[] | undefined {
  if (target.bench.typical?.(target.settings)) return undefined;
  return process.env[`${standardOf(target)}_STREAMS`]?.match(/\S+/g) ?? undefined;
}

/**
 * The targets share the reading of the streams. That takes long, so a rate is kept for its Verilog and its streams: empty the
 * cache after a change to a bench.
 */
export async function measureRates(targets: readonly Target[], backToBack = false): Promise<Rate[]> {
  const optionsOf = (target: Target): { vectors?: string[]; oneAtATime: boolean } => ({
    vectors: streamsOf(target),
    oneAtATime: !backToBack && target.bench.needsOwnResults === true,
  });
  const keys = new Map(targets.map((target) => [target, ['rate', verilogHash(designOf(target)), optionsOf(target)]]));
  // Two presets may be the same design.
  const distinct = groupsOf(targets, (target) => JSON.stringify(keys.get(target))).map(([, [first]]) => first);
  const due = distinct.filter((target) => !claimIfCached('rates', keys.get(target)));
  for (const [, group] of groupsOf(due, (target) => JSON.stringify(optionsOf(target)))) {
    const options = { ...optionsOf(group[0]), saoPictures: DECODED_PICTURES, onProgress: console.error };
    const rates: Rate[] = [];
    if (options.vectors) rates.push(...(await runAtFullSpeed(group, options, rateOf, (file = '') => basename(file))));
    else for (const target of group) rates.push(await runOnStimulus(target, options, rateOf));
    for (const [at, target] of group.entries())
      await cachedJson('rates', keys.get(target), () => Promise.resolve(rates[at]));
  }
  const missing = (): never => {
    throw new Error('a rate has left the cache');
  };
  return Promise.all(targets.map((target) => cachedJson<Rate>('rates', keys.get(target), missing)));
}
