import type { Block, Settings } from '../../rtl-gen/block.js';
import { commandFor, configure } from '../../rtl-gen/configure.js';
import { buildDesign } from '../../rtl-gen/design.js';
import type { Observed, Traffic } from '../engine/check/items.js';
import { Simulator, type Batch } from '../engine/simulators/simulator.js';

export interface BlockUse {
  readonly block: string;
  /** The command that generates this hardware. */
  readonly command: string;
  readonly cycles: number;
  readonly units: number;
  /** What `units` counts. */
  readonly unit: string;
}

/** A block in Verilator that works for its caller, instead of being checked against the model. */
export class RunningBlock<S extends Settings> {
  readonly settings: S;
  private simulator: Promise<Simulator> | undefined;
  private cycles = 0;
  private units = 0;

  constructor(
    private readonly block: Block<S>,
    private readonly unit: string,
    changes: Partial<S>,
  ) {
    this.settings = configure(block, changes);
  }

  get use(): BlockUse {
    const { block, settings, cycles, units, unit } = this;
    return { block: block.name, command: commandFor('gen', block, settings), cycles, units, unit };
  }

  /** Builds the simulator, unless it is cached. */
  start(): Promise<Simulator> {
    return (this.simulator ??= Simulator.start(buildDesign(this.block, this.settings), { seed: 1, stalls: false }));
  }

  async run(batch: Batch, units: number): Promise<Traffic<Observed>> {
    const { outputs, cycles, fault } = await (await this.start()).run(batch);
    if (fault) throw new Error(`${this.block.name}: ${fault}`);
    this.cycles += cycles;
    this.units += units;
    return outputs;
  }

  async close(): Promise<void> {
    // A build that failed has been reported by whoever started it.
    await this.simulator?.then(
      (simulator) => simulator.close(),
      () => {},
    );
  }
}
