import type { Block, Settings } from '../../../rtl-gen/block.js';
import { buildDesign, type Design } from '../../../rtl-gen/design.js';
import type { Target } from '../check/bench.js';
import type { Build } from '../simulators/driver.js';
import type { Hardware } from '../simulators/hardware.js';
import { buildHardware, type SimulatorOptions } from '../simulators/simulator.js';

/** Gives a target's design with these settings, ready to run. */
export type Builder = (target: Target, settings: Settings, coverage: boolean) => Promise<Build>;

export interface BuilderOptions extends Pick<SimulatorOptions, 'simulator' | 'trace' | 'quickCompile'> {
  /** Replaces the generated Verilog: with a user's copy, a netlist or a mutant. */
  hardware?(design: Design): Promise<Hardware> | Hardware;
}

/** Each design is generated and compiled once, however many jobs ask for it. */
export function designBuilder({ simulator, trace, quickCompile, hardware }: BuilderOptions): Builder {
  const builds = new Map<Block, Map<string, Promise<Build>>>();
  const build: Builder = async ({ bench, style }, settings, coverage) => {
    const design = buildDesign(bench.block, settings, undefined, style);
    return buildHardware((await hardware?.(design)) ?? design, { simulator, trace, quickCompile, coverage });
  };
  return (target, settings, coverage) => {
    const own = builds.get(target.bench.block) ?? new Map<string, Promise<Build>>();
    const key = JSON.stringify([settings, target.style, coverage]);
    const built = own.get(key) ?? build(target, settings, coverage);
    builds.set(target.bench.block, own.set(key, built));
    return built;
  };
}
