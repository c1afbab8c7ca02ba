import { designOf } from '../sim/targets.js';
import { markdownTable } from '../support/tables.js';
import { mapToFpga } from '../synth/fpga.js';
import { measureIce40 } from '../synth/ice40.js';
import { measureRows, presetsOf } from './variants.js';

const LARGER_THAN_HX8K = ['cabac-slice'];

export async function fpgaTable(blocks: readonly string[]): Promise<string> {
  const rows = await measureRows(presetsOf(blocks), async (variant) => {
    const design = designOf(variant);
    const { name } = design.block;
    const isRouted = variant.preset === 'default' && !LARGER_THAN_HX8K.includes(name);
    const { luts, flops, rams, fmaxMHz } = isRouted
      ? await measureIce40(design)
      : { ...(await mapToFpga(design, 'ice40')).figures, fmaxMHz: undefined };
    if (isRouted && !fmaxMHz) throw new Error(`${name} does not place and route on an HX8K`);
    return [design.circuit.latencyCycles, luts, flops, rams, fmaxMHz];
  });
  return markdownTable(['Block', 'Preset', 'Latency', 'LUTs', 'Flip-flops', 'Block RAMs', 'Fmax, MHz'], rows);
}
