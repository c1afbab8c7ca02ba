import type { Settings } from '../rtl-gen/block.js';
import type { Design } from '../rtl-gen/design.js';
import type { Style } from '../rtl-gen/style.js';
import { InputError } from '../support/errors.js';
import type { Dossier } from './dossier.js';
import type { Submodule } from './yosys.js';
import { measureAsic, type AsicFigures, type AsicOptions } from './asic.js';
import { fpgaSubmodules, mapToFpga, type FpgaFigures } from './fpga.js';
import { gateDetails, type GateFigures } from './gates.js';
import { measureIce40 } from './ice40.js';
import { readLiberty } from './liberty/library.js';
import type { RamStyle } from './netlists.js';
import { measureSize } from './storage/generic.js';

/** The options of `pelgate synth`. */
export interface SynthesisOptions extends AsicOptions {
  readonly target: SynthesisTarget;
  /** For `asic`: the library's Liberty file or files. By default $PELGATE_LIBERTY, or Debian's 180 nm library. */
  readonly liberty?: string | readonly string[];
  /** For `asic`: cells to leave out, by name, with `*` and `?` as wildcards. */
  readonly dontUse?: readonly string[];
  readonly ram?: RamStyle;
}

/** A figure that the target does not measure is left out. */
export type Figures = Partial<
  GateFigures &
    AsicFigures &
    FpgaFigures &
    Awaited<ReturnType<typeof measureIce40>> & { submodules: readonly Submodule[] }
>;

/** What `pelgate synth --json` prints for a block. */
export interface SynthesisReport extends Figures {
  readonly block: string;
  readonly target: SynthesisTarget;
  readonly settings: Settings;
  readonly style: Style;
  /** These three come with a `period`. A design that does not route has no slack, and fails. */
  readonly targetPeriodNs?: number;
  readonly slackNs?: number;
  readonly passed?: boolean;
  /** For `asic`: the slack of `periodWithRamNs`. */
  readonly slackWithRamNs?: number;
}

export const SYNTHESIS_TARGETS = ['gates', 'ice40', 'ecp5', 'xilinx', 'asic'] as const;
export type SynthesisTarget = (typeof SYNTHESIS_TARGETS)[number];

/** The targets that give a clock rate. */
const TIMED_TARGETS: readonly SynthesisTarget[] = ['asic', 'ice40'];

/** With a dossier, also what a report has beyond the totals. */
async function measure(design: Design, options: SynthesisOptions, dossier?: Dossier): Promise<Figures> {
  const { target, dontUse, ram = 'macros' } = options;
  if (target === 'gates') {
    const size = await measureSize(design, options.ramGates, dossier);
    return { ...size, ...(dossier && (await gateDetails(design, dossier))) };
  }
  if (target === 'asic') return measureAsic(design, await readLiberty(options.liberty, dontUse), ram, options, dossier);
  const figures =
    target === 'ice40' ? await measureIce40(design, dossier) : (await mapToFpga(design, target, dossier)).figures;
  return { ...figures, submodules: dossier && (await fpgaSubmodules(design, target, dossier)) };
}

function against(period: number, { periodNs, periodWithRamNs, fmaxMHz }: Figures): Partial<SynthesisReport> {
  const needed = periodNs ?? (fmaxMHz && 1000 / fmaxMHz);
  if (needed === undefined) return { targetPeriodNs: period, passed: false };
  const slackOf = (own: number): number => Number((period - own).toFixed(3));
  return {
    targetPeriodNs: period,
    slackNs: slackOf(needed),
    slackWithRamNs: periodWithRamNs && slackOf(periodWithRamNs),
    passed: period >= needed,
  };
}

/** Measures a design's area, timing and power, as `pelgate synth` does. A `dossier` is filled with the flow's files. */
export async function synthesize(
  design: Design,
  options: SynthesisOptions = { target: 'gates' },
  dossier?: Dossier,
): Promise<SynthesisReport> {
  const { target, period } = options;
  if (period !== undefined && !TIMED_TARGETS.includes(target)) {
    throw new InputError(`--period needs --target ${TIMED_TARGETS.join(' or ')}: ${target} gives no clock rate`);
  }
  const figures = await measure(design, options, dossier);
  const { block, settings, style } = design;
  return {
    block: block.name,
    target,
    settings,
    style,
    ...figures,
    ...(period !== undefined && against(period, figures)),
  };
}
