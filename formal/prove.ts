import { isDeepStrictEqual } from 'node:util';
import type { Block, Settings } from '../rtl-gen/block.js';
import { formatSettings, settingsUnlike } from '../rtl-gen/configure.js';
import { buildDesign, type Design } from '../rtl-gen/design.js';
import { mapWithProgress } from '../support/tools.js';
import { claimsOf, type Claim } from './claims.js';
import { streamsWithoutProgress } from './properties.js';
import { settle, type Finding, type Limits } from './settle.js';

/** How many cycles deep, and for how long, `prove` may search. */
export interface ProofOptions extends Limits {
  onProgress?(step: string): void;
}

/** The options of `pelgate prove` when none is given. */
export const PROOF_DEFAULTS: ProofOptions = { depth: 500, seconds: 30 };

export interface Proof extends Finding {
  /** The same claim with the contract's `small` changes to the settings, where it is not inductive without them. */
  readonly small?: Finding & Shrinking;
}

/** How a small design differs. */
export interface Shrinking {
  readonly settings: Settings;
  readonly reducedTo?: string;
}

export const formatShrinking = ({ settings, reducedTo }: Shrinking): string =>
  [formatSettings(settings), reducedTo].filter(Boolean).join(', and ');

/** What `pelgate prove --json` prints for a block. */
export interface ProofReport {
  readonly block: string;
  readonly passed: boolean;
  readonly proofs: readonly Proof[];
  /** The streams for which the contract states no time, so that no progress was proved. */
  readonly untimed: readonly string[];
}

const isClosed = ({ result }: Finding): boolean => result === 'inductive' || result === 'bounded';

export function passes(proof: Proof): boolean {
  if (proof.result === 'refuted' || proof.small?.result === 'refuted') return false;
  return isClosed(proof) || (proof.small !== undefined && isClosed(proof.small));
}

/** A small design is generated afresh, so it says nothing about Verilog that was edited. */
export function shrink(
  { block, settings, prefix, style, files }: Design,
  waiting = '',
): { changes: Shrinking; design: Design; isMostlyBounded?: boolean } | undefined {
  const { small = {}, reduced: forAll, reducedForWaits = {} } = block.contract(settings);
  const reduced = reducedForWaits[waiting] ?? forAll;
  const changed = settingsUnlike(small, settings);
  const build = (own: Block, chosen: Settings): Design => buildDesign(own, chosen, prefix || undefined, style);
  if (!reduced && Object.keys(changed).length === 0) return undefined;
  if (!isDeepStrictEqual(files, build(block, settings).files)) return undefined;
  const design = build({ ...block, ...reduced }, { ...settings, ...changed });
  return {
    changes: { settings: changed, ...(reduced && { reducedTo: reduced.to }) },
    design,
    isMostlyBounded: reduced?.isMostlyBounded,
  };
}

/** Proves the handshake rules, the output ranges and the block's contract on the emitted Verilog. */
export async function prove(design: Design, options: ProofOptions): Promise<ProofReport> {
  const block = design.block.name;
  const usual = shrink(design);
  const { reducedForWaits = {} } = design.block.contract(design.settings);
  const smallClaims = new Map<string | undefined, Promise<Claim[]>>();
  const proveClaim = async (claim: Claim): Promise<Proof> => {
    const small = claim.waiting && claim.waiting in reducedForWaits ? shrink(design, claim.waiting) : usual;
    if (!small) return settle(claim, options, 'only');
    const proof = await settle(claim, options, 'full');
    if (proof.result === 'inductive' || proof.witness === undefined) return proof;
    const twins = smallClaims.get(small.changes.reducedTo) ?? claimsOf(small.design);
    smallClaims.set(small.changes.reducedTo, twins);
    const twin = (await twins).find(({ id }) => id === claim.id);
    const size = small.isMostlyBounded ? 'mostly bounded' : 'small';
    return twin ? { ...proof, small: { ...(await settle(twin, options, size)), ...small.changes } } : proof;
  };
  const label = ({ claim }: Claim): string => `prove ${block}: ${claim}`;
  const proofs = await mapWithProgress(await claimsOf(design), options.onProgress, label, proveClaim);
  return { block, passed: proofs.every(passes), proofs, untimed: streamsWithoutProgress(design) };
}
