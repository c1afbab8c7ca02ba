import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chunks } from '../../../../support/arrays.js';
import { withScratchFolder } from '../../../../support/cache.js';
import type { Observed } from '../../check/items.js';
import type { CaseTraffic } from '../../check/traffic.js';
import type { Hardware } from '../hardware.js';
import { Simulator } from '../simulator.js';
import { parseBinary, unpack } from '../words.js';

/** A stream at a rising clock edge. What is unknown is NaN. */
export interface Sample {
  readonly valid: number;
  readonly ready: number;
  readonly item: Observed;
}

/**
 * Runs cases at full rate in Icarus Verilog, and gives every stream's sample, by name, for each cycle after reset. Each
 * output stalls for one cycle, on item `stallAt`.
 */
export function traceCycles(
  hardware: Hardware,
  cases: readonly CaseTraffic[],
  stallAt: number,
): Promise<Record<string, Sample>[]> {
  return withScratchFolder(async (folder) => {
    const samples = { file: join(folder, 'samples'), stallAt };
    const simulator = await Simulator.start(hardware, { seed: 1, stalls: false, simulator: 'icarus', samples });
    const { fault, returned } = await simulator.play(cases).finally(() => simulator.close());
    if (fault || returned.length > 0) throw new Error(`${hardware.top}: ${fault?.problem ?? 'an item is wrong'}`);
    const sample = (line: string, at: number): [string, Sample] => {
      const layout = simulator.streams[at];
      const [valid, ready, bits] = line.split(' ');
      return [layout.name, { valid: Number(valid), ready: Number(ready), item: unpack(parseBinary(bits), layout) }];
    };
    const lines = readFileSync(samples.file, 'latin1').trimEnd().split('\n');
    return chunks(lines, simulator.streams.length).map((cycle) => Object.fromEntries(cycle.map(sample)));
  });
}
