import type { ContextSettings } from '../../../model/cabac/context/settings.js';
import { INIT_TYPES, MAX_QP, MIN_QP } from '../../../model/cabac/context-tables.js';
import { ContextSet } from '../../../model/cabac/context/golden.js';
import type { Standard } from '../../../model/settings.js';
import { cabacContext, ContextCommand } from '../../../rtl-gen/cabac/context/generator.js';
import { Random } from '../../../support/random.js';
import { type Bench, type Case } from '../../engine/check/bench.js';
import { COUNTS_BINS } from '../bin-counts.js';
import { formatItem, type Item } from '../../engine/check/items.js';
import { estimateItem, recordCase } from './record-case.js';
import {
  binOf,
  burst,
  CornerWatch,
  randomSlice,
  saturation,
  storeCorners,
  tableSlices,
  tour,
  type Decision,
  type Slice,
} from './stimulus.js';
import { substreamReader } from '../substream-reader.js';

/** Writes a case step by step, with the model alongside. */
class Script {
  private readonly watch: CornerWatch;
  private readonly request: Item[] = [];
  private readonly update: Item[] = [];
  private readonly estimate: Item[] = [];

  constructor(standard: Standard, slice: Slice) {
    this.watch = new CornerWatch(new ContextSet(standard, slice.sliceQp, slice.initType));
    this.init(slice);
  }

  init({ sliceQp, initType }: Slice): void {
    this.watch.init({ sliceQp, initType });
    this.request.push({ command: ContextCommand.codes.INIT, sliceQp, initType });
  }

  copy(direction: 'save' | 'restore'): void {
    this.watch.copy(direction);
    this.request.push({ command: direction === 'save' ? ContextCommand.codes.SAVE : ContextCommand.codes.RESTORE });
  }

  code(context: number, bin: number): void {
    this.request.push({ command: ContextCommand.codes.LOOK_UP, context });
    this.estimate.push(estimateItem(this.watch.contexts, context));
    this.update.push({ bin });
    this.watch.update(context, bin);
  }

  decide(decisions: readonly Decision[]): this {
    for (const decision of decisions) this.code(decision.context, binOf(this.watch.contexts, decision));
    return this;
  }

  toCase(): Case {
    const { request, update, estimate } = this;
    const lookUp = (index: number): Item =>
      request.filter(({ command }) => command === ContextCommand.codes.LOOK_UP)[index] ?? {};
    return {
      inputs: { request, update },
      expected: { estimate },
      units: estimate.length,
      counts: { contextBins: estimate.length },
      corners: this.watch.corners,
      explain: (_, index) => `request: ${formatItem(request[0])} | ... | ${formatItem(lookUp(index))}`,
    };
  }
}

/** Saves and restores straight after updates of the contexts that a sweep reaches first and last. */
function wavefrontCase(standard: Standard, random: Random): Case {
  const script = new Script(standard, randomSlice(standard, random));
  script.decide(tour(standard, 3, random)).decide([{ context: 0, isLps: true }]);
  script.copy('save');
  if (random.chance(0.5)) script.init(randomSlice(standard, random));
  script.decide(tour(standard, 1, random).reverse()).copy('restore');
  return script.decide(tour(standard, 4, random).reverse()).toCase();
}

export const cabacContextBench: Bench<ContextSettings> = {
  block: cabacContext,
  ...COUNTS_BINS,
  vectors: [substreamReader<ContextSettings>(recordCase)],
  corners: storeCorners,
  *random({ standard, wavefront }, random) {
    for (const slice of tableSlices(standard)) {
      const script = new Script(standard, slice).decide(tour(standard, 6, random));
      for (let count = 0; count < 60; count++) script.decide((count % 10 ? burst : saturation)(standard, random));
      yield script.toCase();
      if (wavefront) yield wavefrontCase(standard, random);
    }
    for (let count = 0; count < 40; count++) {
      yield new Script(standard, randomSlice(standard, random)).decide(tour(standard, 1, random).reverse()).toCase();
    }
  },
  /** Every context, QP and initType. A second look-up shows the bits of the state that the first one rounds away. */
  *exhaustive({ standard }) {
    const random = new Random(0);
    for (let sliceQp = MIN_QP; sliceQp <= MAX_QP[standard]; sliceQp++) {
      for (let initType = 0; initType < INIT_TYPES; initType++) {
        yield new Script(standard, { sliceQp, initType }).decide(tour(standard, 2, random)).toCase();
      }
    }
  },
};
