import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedIfFinal, withScratchFolder } from '../support/cache.js';
import { Exhausted, pinnedVersion, runYosysIn } from '../synth/yosys.js';

export interface Verdict {
  readonly outcome: 'proved' | 'refuted' | 'open';
  /** When refuted, the cycle of the failure; when open, how many cycles are known to be safe. */
  readonly cycles?: number;
}

const OUTCOMES: Readonly<Record<string, Verdict['outcome']>> = { '1': 'proved', '0': 'refuted' };

/** ABC's own time limits are loose, so its process has one too. */
const GRACE_FACTOR = 6;
const GRACE_SECONDS = 120;

const SIMPLIFY = 'dc2; scorr; dc2';

/** The letters after `dprove` turn its retiming, interpolation and other slow steps off. */
export const ENGINES = {
  /** Property-directed reachability, which searches for an inductive invariant. */
  invariant: (seconds: number): string => `dc2; dprove -b -r -m -f -i -j -V 0 -T ${seconds}`,
  /** The same, on as few of the flip-flops as will do. */
  localisedInvariant: (seconds: number): string => `${SIMPLIFY}; pdr -t -T ${seconds}`,
  /** The same on all of them, for a claim that needs most. */
  wholeInvariant: (seconds: number): string => `${SIMPLIFY}; pdr -T ${seconds}`,
  /** Every reachable state, in binary decision diagrams. */
  reachability: (seconds: number): string => `${SIMPLIFY}; &get; &reachy -B 2000 -C 2000 -T ${seconds}`,
  /** PDR, after merging the signals that induction shows to be equal. */
  equivalence: (seconds: number): string => `dprove -b -r -m -j -F 1 -V 0 -T ${seconds}`,
  /** Whether a signal that has stayed low for a while stays low. The base case is `unrolled`'s. */
  inductionStep: (cycles: number): string => `ind -F ${cycles} -C 200000`,
  unrolled: (cycles: number): string => `frames -F ${cycles} -i; orpos; strash; iprove`,
  bounded: (cycles: number, seconds: number): string => `dc2; bmc3 -F ${cycles + 1} -T ${seconds}`,
};

/** Yosys commands that write a flat design as a model for `neverRises`. */
export const writeModel = (file: string): string =>
  `memory -nomap -nordff; memory_map; opt -fast -keepdc; techmap; dffunmap; opt_expr -keepdc; opt_clean -purge; setundef -anyseq; delete t:$anyseq; setundef -undriven -expose; write_blif ${file}`;

/**
 * Asks ABC, the logic engine inside Yosys, whether the one output of a BLIF model can ever rise. Flip-flops with no
 * initial value start in any state. `engine` comes from `ENGINES`.
 */
export function neverRises(model: string, engine: string, seconds: number): Promise<Verdict> {
  const key = [pinnedVersion('@yowasp/yosys'), engine, model];
  // An open verdict may be a time limit's doing, and another run may get further.
  const isFinal = ({ outcome }: Verdict): boolean => outcome !== 'open';
  return cachedIfFinal('verdicts', key, () => askAbc(model, engine, seconds), isFinal);
}

async function askAbc(model: string, engine: string, seconds: number): Promise<Verdict> {
  const commands = `write_blif /gate.blif; read_blif /model.blif; strash; logic; undc; strash; zero; ${engine}; print_status; read_blif /gate.blif; strash; map`;
  // Yosys starts ABC only to map a design, so it gets one gate to map.
  const files = { 'model.blif': model, 'gate.v': 'module gate (input a, b, output y); assign y = a ^ b; endmodule' };
  const script = [
    'read_verilog gate.v; techmap',
    `tee -q -o abc.log abc -script +${commands.replaceAll('; ', ';').replaceAll(' ', ',')}`,
  ];
  try {
    const log = await withScratchFolder(async (folder) => {
      await runYosysIn(folder, script, files, GRACE_FACTOR * seconds + GRACE_SECONDS);
      return readFileSync(join(folder, 'abc.log'), 'utf8');
    });
    const status = /Status = (-?\d)\s+Frames = (-?\d+)/.exec(log);
    if (!status) throw new Error(`ABC gave no verdict:\n${log}`);
    return {
      outcome: OUTCOMES[status[1]] ?? 'open',
      cycles: Math.max(0, Number(/asserted in frame (\d+)/.exec(log)?.[1] ?? status[2])),
    };
  } catch (error) {
    if (error instanceof Exhausted) return { outcome: 'open', cycles: 0 };
    throw error;
  }
}
