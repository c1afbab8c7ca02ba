import type { Settings } from '../rtl-gen/block.js';
import type { Design } from '../rtl-gen/design.js';
import { measureAsic, type AsicFigures, type RamStyle } from './asic.js';
import { mapToFpga, type FpgaFigures } from './fpga.js';
import { measureGates, type GateFigures } from './gates.js';
import { measureIce40 } from './ice40.js';
import { readLiberty } from './liberty/library.js';

export interface SynthesisOptions {
  readonly target: SynthesisTarget;
  /** For `asic`: the library's Liberty file or files. By default $PELGATE_LIBERTY, or Debian's 180 nm library. */
  readonly liberty?: string | readonly string[];
  /** For `asic`: cells to leave out, by name, with `*` and `?` as wildcards. */
  readonly dontUse?: readonly string[];
  readonly ram?: RamStyle;
}

/** A figure that the target does not measure is left out. */
export type Figures = Partial<GateFigures & AsicFigures & FpgaFigures & Awaited<ReturnType<typeof measureIce40>>>;

export interface SynthesisReport extends Figures {
  readonly block: string;
  readonly target: SynthesisTarget;
  readonly settings: Settings;
}

export const SYNTHESIS_TARGETS = ['gates', 'ice40', 'ecp5', 'xilinx', 'asic'] as const;
export type SynthesisTarget = (typeof SYNTHESIS_TARGETS)[number];

async function measure(design: Design, options: SynthesisOptions): Promise<Figures> {
  const { target, liberty, dontUse, ram = 'macros' } = options;
  if (target === 'gates') return measureGates(design);
  if (target === 'asic') return measureAsic(design, await readLiberty(liberty, dontUse), ram);
  return target === 'ice40' ? measureIce40(design) : (await mapToFpga(design, target)).figures;
}

export async function synthesize(
  design: Design,
  options: SynthesisOptions = { target: 'gates' },
): Promise<SynthesisReport> {
  return {
    block: design.block.name,
    target: options.target,
    settings: design.settings,
    ...(await measure(design, options)),
  };
}
