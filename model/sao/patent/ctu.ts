// A CTU in the SAO patent's syntax, with the variants that the RTL has.
import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import { isEnabled } from '../parser/golden.js';
import { COMPONENT_COUNT, type Merge } from '../parser/tables.js';
import type { CodedBin } from '../parser/writer.js';
import { groupsOf } from '../settings.js';
import type { Block, Candidates, Side } from './merges.js';
import { sameOffsets, sameType, type PatentParameters } from './parameters.js';
import { parseBlock, type ReadBin } from './parser.js';
import { settingsOf, type VariantFormat } from './settings.js';
import { writeBlock } from './writer.js';

/** All that a CTU's syntax depends on. */
export interface PatentScope extends VariantFormat {
  readonly lumaEnabled: boolean;
  readonly chromaEnabled: boolean;
  /** The neighbours' parameters for Y, Cb and Cr, where they are available for merging. */
  readonly left?: readonly PatentParameters[];
  readonly up?: readonly PatentParameters[];
}

/** The only sides that the RTL's settings use. */
export type CtuSide = Exclude<Merge, 'none'> | 'luma';

/** A component's parameters in the SAO patent's scheme, and the neighbour that they were copied from. */
export interface CtuBlock {
  readonly merge: CtuSide | 'none';
  /** After merging and prediction. */
  readonly parameters: PatentParameters;
}

/** What the SAO patent's syntax says of a CTU. */
export interface PatentCtu {
  /** Y, Cb and Cr. */
  readonly blocks: readonly CtuBlock[];
  /** An offset passed its limit. That component and the later ones are off. */
  readonly error: boolean;
}

export const BLOCK_OFF: Block<never> = { merge: 'none', parameters: { type: 'off' } };

/** Calls `code` for each block that has bins, with its enabled components, and fills `blocks` with the results. */
export function walkCtu<S extends Side>(
  scope: Pick<PatentScope, 'sharing' | 'lumaEnabled' | 'chromaEnabled' | 'left' | 'up'>,
  code: (candidates: Candidates, components: readonly number[]) => Block<S>,
  blocks: Block<S>[] = times(COMPONENT_COUNT, () => BLOCK_OFF),
): Block<S>[] {
  for (const group of groupsOf(scope)) {
    const components = group.filter((component) => isEnabled(scope, component));
    if (components.length === 0) continue;
    const [first] = components;
    const luma = group[0] > 0 ? blocks[0].parameters : undefined;
    const block = code({ luma, left: scope.left?.[first], up: scope.up?.[first] }, components);
    for (const own of group) blocks[own] = isEnabled(scope, own) ? block : { ...BLOCK_OFF, merge: block.merge };
  }
  return blocks;
}

/** Reads a CTU's parameters in the SAO patent's syntax. */
export function parsePatentCtu(scope: PatentScope, read: ReadBin): PatentCtu {
  const settings = settingsOf(scope);
  const blocks = times(COMPONENT_COUNT, (): CtuBlock => BLOCK_OFF);
  const parse = (candidates: Candidates): CtuBlock => parseBlock(settings, candidates, read) as CtuBlock;
  try {
    return { blocks: walkCtu(scope, parse, blocks), error: false };
  } catch (error) {
    if (error instanceof InputError) return { blocks, error: true };
    throw error;
  }
}

/** Checks nothing, so that a test can write what no encoder may. */
export function uncheckedBins(scope: PatentScope, blocks: readonly Block[]): CodedBin[] {
  const settings = settingsOf(scope);
  const bins = [] as CodedBin[];
  walkCtu(scope, (candidates, [component]) => {
    bins.push(...writeBlock(settings, candidates, blocks[component]));
    return blocks[component];
  });
  return bins;
}

/** A CTU's bins. It throws on what the syntax cannot carry, such as a merge with different parameters. */
export function writePatentCtu(scope: PatentScope, blocks: readonly CtuBlock[]): CodedBin[] {
  const bins = uncheckedBins(scope, blocks);
  let next = 0;
  const parsed = parsePatentCtu(scope, () => bins[next++]?.bin ?? 0);
  const matches = ({ merge, parameters }: CtuBlock, at: number): boolean =>
    merge === blocks[at].merge &&
    sameType(parameters, blocks[at].parameters) &&
    sameOffsets(parameters, blocks[at].parameters);
  if (parsed.error || !parsed.blocks.every(matches)) {
    throw new RangeError(`the SAO patent's syntax cannot carry ${JSON.stringify(blocks)}`);
  }
  return bins;
}
