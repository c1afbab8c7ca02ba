import type { Design } from '../rtl-gen/design.js';
import { mapWithProgress } from '../support/tools.js';
import { ENGINES, neverRises, writeModel } from './abc.js';
import { propertiesOf, type Property } from './properties.js';
import { readDesign, runYosys, TimedOut } from '../synth/yosys.js';

export interface ProofOptions {
  /** How far a bounded proof goes, in cycles. */
  readonly depth: number;
  /** For each engine on each claim. */
  readonly seconds: number;
  onProgress?(step: string): void;
}

export const PROOF_DEFAULTS: ProofOptions = { depth: 500, seconds: 30 };

export interface Proof {
  readonly claim: string;
  /** `inductive` holds for ever, `bounded` for `cycles` after reset, and `open` means that nothing was shown. */
  readonly result: 'inductive' | 'bounded' | 'refuted' | 'open';
  readonly method: string;
  readonly cycles?: number;
}

export interface ProofReport {
  readonly block: string;
  readonly passed: boolean;
  readonly proofs: readonly Proof[];
}

type Finding = Omit<Proof, 'claim'>;

/** Claims that need more steps than this seldom yield to plain induction. */
const INDUCTION_STEPS = 3;

const flatten = (property: Property): string[] => [
  readDesign(property),
  'hierarchy -check -top proof; proc -norom; flatten; opt_expr -keepdc; opt_clean',
];

/** Yosys's SAT engine. RAM gives any word at all here, so a failure counts only in a design without one. */
async function byInduction(property: Property, { seconds }: ProofOptions): Promise<Finding | undefined> {
  const script = [
    ...flatten(property),
    'memory_collect; memory_map a:ram_style=registers; tee -q -o ram.txt select -count t:$mem_v2',
    'cutpoint t:$mem_v2; setundef -anyseq; opt_clean',
    `tee -q -o sat.log sat -tempinduct -prove fails 0 -maxsteps ${INDUCTION_STEPS}`,
  ];
  try {
    const read = await runYosys(script, property.files, seconds);
    const log = read('sat.log');
    const steps = log.match(/Trying induction with length/g)?.length ?? 0;
    if (log.includes('Induction step proven')) return { result: 'inductive', method: `${steps}-step induction` };
    const refuted = log.includes('model found for base case') && parseInt(read('ram.txt')) === 0;
    return refuted ? { result: 'refuted', method: 'a counterexample', cycles: steps - 1 } : undefined;
  } catch (error) {
    if (error instanceof TimedOut) return undefined;
    throw error;
  }
}

async function byModelChecking(property: Property, { depth, seconds }: ProofOptions): Promise<Finding> {
  const model = (await runYosys([...flatten(property), writeModel('model.blif')], property.files))('model.blif');
  const { decidedWithin } = property;
  const [engine, method] = decidedWithin
    ? [ENGINES.unrolled(decidedWithin), 'unrolled from any state']
    : [ENGINES.invariant(seconds), 'an invariant found by PDR'];
  const unbounded = await neverRises(model, engine, seconds);
  if (unbounded.outcome === 'proved') return { result: 'inductive', method };
  const { outcome, cycles } =
    unbounded.outcome === 'refuted' ? unbounded : await neverRises(model, ENGINES.bounded(depth, seconds), seconds);
  if (outcome === 'refuted') return { result: 'refuted', method: 'a counterexample', cycles: decidedWithin ?? cycles };
  if (outcome === 'proved') return { result: 'inductive', method: 'every state visited' };
  return cycles
    ? { result: 'bounded', method: 'every input sequence', cycles }
    : { result: 'open', method: 'out of time' };
}

export async function proveProperty(property: Property, options: ProofOptions): Promise<Proof> {
  const quick = property.decidedWithin ? undefined : await byInduction(property, options);
  return { claim: property.claim, ...(quick ?? (await byModelChecking(property, options))) };
}

/** Proves the handshake rules, the output ranges and the block's contract on the emitted Verilog. */
export async function prove(design: Design, options: ProofOptions): Promise<ProofReport> {
  const block = design.block.name;
  const label = ({ claim }: Property): string => `prove ${block}: ${claim}`;
  const proofs = await mapWithProgress(propertiesOf(design), options.onProgress, label, (one) =>
    proveProperty(one, options),
  );
  return { block, passed: proofs.every(({ result }) => result === 'inductive' || result === 'bounded'), proofs };
}
