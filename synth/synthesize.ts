import type { Settings } from '../rtl-gen/block.js';
import type { Design } from '../rtl-gen/design.js';
import type { Style } from '../rtl-gen/style.js';
import { InputError } from '../support/errors.js';
import type { Dossier } from './dossier.js';
import type { Submodule } from './yosys.js';
import { asicSubmodules, measureAsic, type AsicFigures, type RamStyle } from './asic.js';
import { fpgaSubmodules, mapToFpga, type FpgaFigures } from './fpga.js';
import { gateDetails, measureGates, type GateFigures } from './gates.js';
import { measureIce40 } from './ice40.js';
import { readLiberty } from './liberty/library.js';

export interface SynthesisOptions {
  readonly target: SynthesisTarget;
  /** For `asic`: the library's Liberty file or files. By default $PELGATE_LIBERTY, or Debian's 180 nm library. */
  readonly liberty?: string | readonly string[];
  /** For `asic`: cells to leave out, by name, with `*` and `?` as wildcards. */
  readonly dontUse?: readonly string[];
  readonly ram?: RamStyle;
  /** For `asic` and `ice40`: the clock period to meet, in nanoseconds. */
  readonly period?: number;
}

/** A figure that the target does not measure is left out. */
export type Figures = Partial<
  GateFigures &
    AsicFigures &
    FpgaFigures &
    Awaited<ReturnType<typeof measureIce40>> & { submodules: readonly Submodule[] }
>;

export interface SynthesisReport extends Figures {
  readonly block: string;
  readonly target: SynthesisTarget;
  readonly settings: Settings;
  readonly style: Style;
  /** These three come with a `period`. A design that does not route has no slack, and fails. */
  readonly targetPeriodNs?: number;
  readonly slackNs?: number;
  readonly passed?: boolean;
}

export const SYNTHESIS_TARGETS = ['gates', 'ice40', 'ecp5', 'xilinx', 'asic'] as const;
export type SynthesisTarget = (typeof SYNTHESIS_TARGETS)[number];

/** The targets that give a clock rate. */
const TIMED_TARGETS: readonly SynthesisTarget[] = ['asic', 'ice40'];

/** With a dossier, also what a report has beyond the totals. */
async function measure(design: Design, options: SynthesisOptions, dossier?: Dossier): Promise<Figures> {
  const { target, dontUse, ram = 'macros', period } = options;
  if (target === 'gates')
    return { ...(await measureGates(design, dossier)), ...(dossier && (await gateDetails(design, dossier))) };
  if (target === 'asic') {
    const liberty = await readLiberty(options.liberty, dontUse);
    const figures = await measureAsic(design, liberty, ram, { periodNs: period, dossier });
    return { ...figures, submodules: dossier && (await asicSubmodules(design, liberty, ram, dossier)) };
  }
  const figures =
    target === 'ice40' ? await measureIce40(design, dossier) : (await mapToFpga(design, target, dossier)).figures;
  return { ...figures, submodules: dossier && (await fpgaSubmodules(design, target, dossier)) };
}

function against(period: number, { periodNs, fmaxMHz }: Figures): Partial<SynthesisReport> {
  const needed = periodNs ?? (fmaxMHz && 1000 / fmaxMHz);
  if (needed === undefined) return { targetPeriodNs: period, passed: false };
  return { targetPeriodNs: period, slackNs: Number((period - needed).toFixed(3)), passed: period >= needed };
}

/** A `dossier` is filled with the flow's files. */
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
