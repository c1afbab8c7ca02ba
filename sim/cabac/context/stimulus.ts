import type { ContextSettings } from '../../../model/cabac/context/settings.js';
import { contextCount, INIT_TYPES, MAX_QP, MIN_QP } from '../../../model/cabac/context-tables.js';
import type { ContextSet } from '../../../model/cabac/context/golden.js';
import type { Standard } from '../../../model/settings.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';

export interface Slice {
  readonly sliceQp: number;
  readonly initType: number;
}

/** One context bin. It is stated as likely or not, since its value depends on the context's state. */
export interface Decision {
  readonly context: number;
  readonly isLps: boolean;
}

export const binOf = (contexts: ContextSet, { context, isLps }: Decision): number =>
  contexts.mps(context) ^ Number(isLps);

export const randomSlice = (standard: Standard, random: Random): Slice => ({
  sliceQp: random.chance(0.1) ? random.edgy(MIN_QP, -1) : random.edgy(0, MAX_QP[standard]),
  initType: random.int(0, INIT_TYPES - 1),
});

/** Each initType at a low, a high and a middle QP: a wrong table entry cannot hide behind the clipping in all three. */
export const tableSlices = (standard: Standard): Slice[] =>
  [29, MAX_QP[standard], -1].flatMap((sliceQp) => times(INIT_TYPES, (initType) => ({ sliceQp, initType })));

/** Every context, `repeats` times running. */
export const tour = (standard: Standard, repeats: number, random: Random): Decision[] =>
  times(contextCount(standard) * repeats, (index) => ({
    context: Math.floor(index / repeats),
    isLps: random.chance(0.3),
  }));

/** Bins on a few contexts whose indices differ in a bit or so, which is what forwarding has to tell apart. */
export function burst(standard: Standard, random: Random): Decision[] {
  const count = contextCount(standard);
  const first = random.int(0, count - 1);
  const pool = [first, ...times(random.pick([0, 1, 2, 5]), () => (first ^ (1 << random.int(0, 8))) % count)];
  const lpsShare = random.pick([0.5, 0.5, 0.1, 0.9]);
  return times(random.int(1, 40), () => ({ context: random.pick(pool), isLps: random.chance(lpsShare) }));
}

/** Drives one context to certainty, and then surprises it again and again. */
export function saturation(standard: Standard, random: Random): Decision[] {
  const context = random.int(0, contextCount(standard) - 1);
  const climb = random.pick([70, 400]);
  const gap = random.int(2, 40);
  return times(climb + 4 * gap, (index) => ({ context, isLps: index >= climb && (index - climb) % gap === 0 }));
}

export function storeCorners({ wavefront }: ContextSettings): string[] {
  const always = ['same context back to back', 'same context next but one', 'MPS changes', 'least LPS range'];
  return [...always, 'negative QP', 'highest QP', ...(wavefront ? ['save', 'restore'] : [])];
}

const LEAST_LPS_RANGE = { hevc: 6, vvc: 4 };

/** Updates contexts, and notes the corner cases that this reaches. */
export class CornerWatch {
  readonly corners = new Set<string>();
  private recent: (number | undefined)[] = [];

  constructor(readonly contexts: ContextSet) {}

  note(corner: string, reached = true): void {
    if (reached) this.corners.add(corner);
  }

  init({ sliceQp, initType }: Slice): void {
    this.contexts.init(sliceQp, initType);
    this.note('negative QP', sliceQp < 0);
    this.note('highest QP', sliceQp === MAX_QP[this.contexts.standard]);
    this.recent = [];
  }

  copy(direction: 'save' | 'restore'): void {
    this.contexts[direction]();
    this.note(direction);
    this.recent = [];
  }

  /** A cycle without a context bin. */
  pause(): void {
    this.recent = [undefined, this.recent[0]];
  }

  update(context: number, bin: number): void {
    const { contexts, recent } = this;
    const mps = contexts.mps(context);
    this.note('same context back to back', context === recent[0]);
    this.note('same context next but one', context === recent[1] && context !== recent[0]);
    this.note('least LPS range', bin !== mps && contexts.lpsRange(context, 256) === LEAST_LPS_RANGE[contexts.standard]);
    contexts.update(context, bin);
    this.note('MPS changes', contexts.mps(context) !== mps);
    this.recent = [context, recent[0]];
  }
}
