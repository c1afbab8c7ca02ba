// A CTU in the patent's syntax, with the variants that the RTL has.
import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import { isEnabled } from '../parser/golden.js';
import { COMPONENT_COUNT, type Merge } from '../parser/tables.js';
import type { CodedBin } from '../parser/writer.js';
import { groupsOf, variantsOf, type VariantSettings } from '../settings.js';
import { mergeList } from '../study/merges.js';
import type { Scope, StudyParameters } from '../study/parameters.js';
import { parseBlock } from '../study/parser.js';
import { studySettings, type StudySettings } from '../study/settings.js';
import { writeBlock } from '../study/writer.js';
import type { Neighbours, PatentFormat } from './syntax.js';
import { equalParameters, type PatentParameters } from './types.js';

export type VariantFormat = PatentFormat & Partial<VariantSettings>;

/** All that a CTU's syntax depends on. */
export interface PatentScope extends VariantFormat {
  readonly lumaEnabled: boolean;
  readonly chromaEnabled: boolean;
  /** The neighbours' parameters for Y, Cb and Cr, where they are available for merging. */
  readonly left?: readonly PatentParameters[];
  readonly up?: readonly PatentParameters[];
}

export type Side = Exclude<Merge, 'none'> | 'luma';
/** `luma` is there for a chroma block. */
export type Candidates = Neighbours & { readonly luma?: PatentParameters };

export interface CtuBlock {
  readonly merge: Side | 'none';
  /** After merging and prediction. */
  readonly parameters: PatentParameters;
}

export interface PatentCtu {
  /** Y, Cb and Cr. */
  readonly blocks: readonly CtuBlock[];
  /** An offset passed its limit. That component and the later ones are off. */
  readonly error: boolean;
}

export const BLOCK_OFF: CtuBlock = { merge: 'none', parameters: { type: 'off' } };

const STUDY_DEFAULTS = studySettings.parse({});

export function asStudy(format: VariantFormat): StudySettings {
  const { standard, bitDepth, edgeShapes, uniformBands } = format;
  return { ...STUDY_DEFAULTS, standard, bitDepth, edgeShapes, uniformBands, ...variantsOf(format) };
}

/** Uniform bands need no layout. */
export const withoutLayout = (parameters: StudyParameters): PatentParameters =>
  parameters.type === 'uniform' ? { type: 'uniform', offsets: parameters.offsets } : parameters;

const sidesOf = ({ lumaCandidate }: StudySettings): Side[] => (lumaCandidate ? ['luma', 'left', 'up'] : ['left', 'up']);

export function studyScope(settings: StudySettings, candidates: Candidates): Scope {
  return { luma: candidates.luma, candidates: sidesOf(settings).flatMap((side) => candidates[side] ?? []) };
}

/** The sides that have a merge flag, for a block that turns out to have these parameters. */
export function flaggedSides(settings: StudySettings, candidates: Candidates, own: PatentParameters): Side[] {
  const hasFlag = (theirs?: PatentParameters): boolean =>
    theirs !== undefined && mergeList(settings, { candidates: [theirs] }, own).length > 0;
  return sidesOf(settings).filter((side) => hasFlag(candidates[side]));
}

/** Calls `code` for each block that has bins, with its first enabled component, and fills `blocks` with the results. */
export function walkCtu(
  scope: PatentScope,
  code: (candidates: Candidates, component: number) => CtuBlock,
  blocks = times(COMPONENT_COUNT, () => BLOCK_OFF),
): CtuBlock[] {
  for (const group of groupsOf(scope)) {
    const first = group.find((component) => isEnabled(scope, component));
    if (first === undefined) continue;
    const luma = group[0] > 0 ? blocks[0].parameters : undefined;
    const block = code({ luma, left: scope.left?.[first], up: scope.up?.[first] }, first);
    for (const own of group) blocks[own] = isEnabled(scope, own) ? block : { ...BLOCK_OFF, merge: block.merge };
  }
  return blocks;
}

export function parsePatentCtu(scope: PatentScope, read: (op: number) => number): PatentCtu {
  const settings = asStudy(scope);
  const blocks = times(COMPONENT_COUNT, () => BLOCK_OFF);
  const parse = (candidates: Candidates): CtuBlock => {
    const { merge, parameters } = parseBlock(settings, studyScope(settings, candidates), read);
    return {
      parameters: withoutLayout(parameters),
      merge: merge === undefined ? 'none' : flaggedSides(settings, candidates, parameters)[merge],
    };
  };
  try {
    return { blocks: walkCtu(scope, parse, blocks), error: false };
  } catch (error) {
    if (error instanceof InputError) return { blocks, error: true };
    throw error;
  }
}

/** Checks nothing, so that a test can write what no encoder may. */
export function uncheckedBins(scope: PatentScope, blocks: readonly CtuBlock[]): CodedBin[] {
  const settings = asStudy(scope);
  const bins = [] as CodedBin[];
  walkCtu(scope, (candidates, component) => {
    const { merge, parameters } = blocks[component];
    const place = flaggedSides(settings, candidates, parameters).findIndex((side) => side === merge);
    bins.push(
      ...writeBlock(settings, studyScope(settings, candidates), { parameters, merge: place < 0 ? undefined : place }),
    );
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
    merge === blocks[at].merge && equalParameters(parameters, blocks[at].parameters);
  if (parsed.error || !parsed.blocks.every(matches)) {
    throw new RangeError(`the patent's SAO syntax cannot carry ${JSON.stringify(blocks)}`);
  }
  return bins;
}
