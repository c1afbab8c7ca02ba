// The Yosys steps that give registers with an enable a gated clock.
import type { ClockGate } from './liberty/clock-gate.js';

/** Fewer flip-flops than this save less than their gate costs. */
const FEWEST_GATED = 3;

const STAND_IN = 'module clock_gate (input clock, input enable, output gated);';

/** A gate of no library, so that one run serves them all. */
export const GENERIC_GATE = { 'clock-gate.v': `(* blackbox *)\n${STAND_IN}\nendmodule\n` };

/**
 * They take the place of `synth`. The gates go in while the registers are still as the Verilog has them: later, Yosys gives
 * many bits an enable of their own. A synchronous reset stays logic, and so opens the gate too.
 */
export const gatingSteps = (top: string, flat: boolean): string[] => [
  `read_verilog ${Object.keys(GENERIC_GATE)[0]}`,
  `hierarchy -check -top ${top}; proc${flat ? '; flatten' : ''}`,
  'opt -nodffe -nosdff; memory_collect; memory_map; opt -nosdff; simplemap t:$*dffe',
  `clockgate -pos clock_gate enable:clock:gated -min_net_size ${FEWEST_GATED}`,
  `synth -top ${top}`,
];

/** The file for `techmap` that puts in the library's gate. */
export function libraryGate({ name, roles: { clock, enable, out, test } }: ClockGate): string {
  const pins = [`.${clock}(clock)`, `.${enable}(enable)`, `.${out}(gated)`, ...(test ? [`.${test}(1'b0)`] : [])];
  return `${STAND_IN}\n  ${name} _TECHMAP_REPLACE_ (${pins.join(', ')});\nendmodule\n`;
}
