import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import { isEnabled } from '../parser/golden.js';
import { COMPONENT_COUNT } from '../parser/tables.js';
import type { CodedBin } from '../parser/writer.js';
import { parsePatentSao, writePatentSao, type Neighbours, type PatentBlock, type PatentFormat } from './syntax.js';
import type { PatentParameters } from './types.js';

/** All that a CTU's syntax depends on. */
export interface PatentScope extends PatentFormat {
  readonly lumaEnabled: boolean;
  readonly chromaEnabled: boolean;
  /** The neighbours' parameters for Y, Cb and Cr, where they are available for merging. */
  readonly left?: readonly PatentParameters[];
  readonly up?: readonly PatentParameters[];
}

export interface PatentCtu {
  /** Y, Cb and Cr. */
  readonly blocks: readonly PatentBlock[];
  /** An offset passed its limit. The parse ended there, and that component and the later ones are off. */
  readonly error: boolean;
}

export const BLOCK_OFF: PatentBlock = { merge: 'none', parameters: { type: 'off' } };

export const neighboursOf = ({ left, up }: PatentScope, component: number): Neighbours => ({
  left: left?.[component],
  up: up?.[component],
});

/** A disabled component has no bins. */
export function writePatentCtu(scope: PatentScope, blocks: readonly PatentBlock[]): CodedBin[] {
  return blocks.flatMap((block, component) =>
    isEnabled(scope, component) ? writePatentSao(scope, neighboursOf(scope, component), block) : [],
  );
}

export function parsePatentCtu(scope: PatentScope, read: (op: number) => number): PatentCtu {
  const blocks = times(COMPONENT_COUNT, () => BLOCK_OFF);
  try {
    for (let component = 0; component < COMPONENT_COUNT; component++) {
      if (isEnabled(scope, component)) blocks[component] = parsePatentSao(scope, neighboursOf(scope, component), read);
    }
    return { blocks, error: false };
  } catch (error) {
    if (error instanceof InputError) return { blocks, error: true };
    throw error;
  }
}
