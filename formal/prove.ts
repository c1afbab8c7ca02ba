import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../rtl-gen/block.js';
import { buildDesign, type Design } from '../rtl-gen/design.js';
import { mapWithProgress } from '../support/tools.js';
import { claimsOf, type Claim } from './claims.js';
import { streamsWithoutProgress } from './properties.js';
import { settle, type Finding, type Limits } from './settle.js';

export interface ProofOptions extends Limits {
  onProgress?(step: string): void;
}

export const PROOF_DEFAULTS: ProofOptions = { depth: 500, seconds: 30 };

export interface Proof extends Finding {
  /** The same claim with the contract's `small` changes to the settings, where it is not inductive without them. */
  readonly small?: Finding & { readonly settings: Settings };
}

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
function shrink({ block, settings, prefix, style, files }: Design): { changes: Settings; design: Design } | undefined {
  const changes = Object.entries(block.contract(settings).small ?? {}).filter(
    ([key, value]) => settings[key] !== value,
  );
  const build = (chosen: Settings): Design => buildDesign(block, chosen, prefix || undefined, style);
  if (changes.length === 0 || !isDeepStrictEqual(files, build(settings).files)) return undefined;
  return { changes: Object.fromEntries(changes), design: build({ ...settings, ...Object.fromEntries(changes) }) };
}

/** Proves the handshake rules, the output ranges and the block's contract on the emitted Verilog. */
export async function prove(design: Design, options: ProofOptions): Promise<ProofReport> {
  const block = design.block.name;
  const small = shrink(design);
  let smallClaims: Promise<Claim[]> | undefined;
  const proveClaim = async (claim: Claim): Promise<Proof> => {
    if (!small) return settle(claim, options, 'only');
    const proof = await settle(claim, options, 'full');
    if (proof.result === 'inductive' || proof.witness === undefined) return proof;
    const twin = (await (smallClaims ??= claimsOf(small.design))).find(({ id }) => id === claim.id);
    return twin ? { ...proof, small: { ...(await settle(twin, options, 'small')), settings: small.changes } } : proof;
  };
  const label = ({ claim }: Claim): string => `prove ${block}: ${claim}`;
  const proofs = await mapWithProgress(await claimsOf(design), options.onProgress, label, proveClaim);
  return { block, passed: proofs.every(passes), proofs, untimed: streamsWithoutProgress(design) };
}
