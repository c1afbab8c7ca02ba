import type { Standard } from '../../settings.js';
import { CONTEXTS, type ContextEntry } from '../context-tables.js';
import { PROBABILITY_MODELS, type ProbabilityModel } from '../probability.js';

/** Every context of a standard, and the copy that wavefronts keep. */
export class ContextSet {
  private readonly model: ProbabilityModel;
  private readonly entries: readonly ContextEntry[];
  private states: number[] = [];
  private saved: number[] | undefined;

  constructor(
    readonly standard: Standard,
    sliceQp: number,
    initType: number,
  ) {
    this.model = PROBABILITY_MODELS[standard];
    this.entries = CONTEXTS[standard];
    this.init(sliceQp, initType);
  }

  /** Starts a slice. The saved copy stays. */
  init(sliceQp: number, initType: number): void {
    this.states = this.entries.map(({ initValues }) => this.model.initial(initValues[initType], sliceQp));
  }

  state(context: number): number {
    return this.states[context];
  }

  mps(context: number): number {
    return this.model.mps(this.states[context]);
  }

  lpsRange(context: number, range: number): number {
    return this.model.lpsRange(this.states[context], range);
  }

  update(context: number, bin: number): void {
    this.states[context] = this.model.updated(this.states[context], bin, this.entries[context].shiftIdx);
  }

  get hasSaved(): boolean {
    return this.saved !== undefined;
  }

  /** A set that goes its own way from here. */
  copy(): ContextSet {
    const other = new ContextSet(this.standard, 0, 0);
    [other.states, other.saved] = [[...this.states], this.saved];
    return other;
  }

  save(): void {
    this.saved = [...this.states];
  }

  restore(): void {
    if (!this.saved) throw new Error('no contexts have been saved');
    this.states = [...this.saved];
  }
}
