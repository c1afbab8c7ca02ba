import type { Circuit } from '../../../../rtl-gen/hdl/index.js';
import { describePorts } from '../../../../rtl-gen/manifest.js';
import { InputError } from '../../../../support/errors.js';
import { instanceLine, wireLines, type Ports } from '../hardware.js';
import { wordsIn } from '../words.js';

export const WRAPPER = 'pelgate_harness';

const MOST_STREAMS = 32;
/** Verilator makes a narrower port an integer, and not an array of words. */
const LEAST_BITS = 96;

/**
 * Verilator works out all logic that hangs on a port twice a cycle, and then again for the clock's edge. Behind registers
 * it is worked out once. But a reset between edges needs the ports themselves, and coverage counts changes between edges.
 */
export const registersInputs = ({ isAsync }: Ports, countsCoverage = false): boolean => !isAsync && !countsCoverage;

/** A module around the design, with the ports that dut.h describes. */
export function wrapperSource(top: string, ports: Ports, isRegistered: boolean): string {
  const { clock, reset, streams } = ports;
  if (streams.length > MOST_STREAMS) throw new Error(`${top} has over ${MOST_STREAMS} streams`);
  const handshakes = streams.map(({ isInput, valid, ready }) => (isInput ? [valid, ready] : [ready, valid]));
  const driving = handshakes.map(([driven], at) => `assign ${driven} = held[${at}];`);
  // Its parts, the lowest first. A zero pads a part to whole words.
  const seen = handshakes.map(([, own]) => own);
  const padTo = (bits: number, used: number): number => (bits > used ? seen.push(`${bits - used}'d0`) : 0);
  padTo(32, streams.length);
  let drivenBits = 32;
  let seenBits = 32;
  for (const stream of streams) {
    const { isInput, text, width } = stream;
    const bits = 32 * wordsIn(stream);
    if (isInput) {
      driving.push(`assign ${text} = held[${drivenBits} +: ${width}];`);
      drivenBits += bits;
    } else {
      seen.push(text);
      padTo(bits, width);
      seenBits += bits;
    }
  }
  padTo(LEAST_BITS, seenBits);
  const [drivenRange, seenRange] = [drivenBits, seenBits].map((bits) => `[${Math.max(bits, LEAST_BITS) - 1}:0]`);
  const holding = isRegistered
    ? [
        // So the design powers up in reset.
        `reg ${drivenRange} held = 0;`,
        'reg held_reset_n = 0;',
        'always @(posedge clock) held <= driven;',
        'always @(posedge clock) held_reset_n <= reset_n;',
      ]
    : [`wire ${drivenRange} held = driven;`, 'wire held_reset_n = reset_n;'];
  return [
    '/* verilator coverage_off */ /* verilator tracing_off */',
    `module ${WRAPPER} (input clock, input reset_n, input ${drivenRange} driven, output ${seenRange} seen);`,
    ...holding,
    ...wireLines(ports),
    `assign ${clock} = clock;`,
    `assign ${reset} = held_reset_n;`,
    ...driving,
    `assign seen = {${seen.toReversed().join(', ')}};`,
    '/* verilator tracing_on */',
    instanceLine(top, ports),
    'endmodule',
    '',
  ].join('\n');
}

/** Refuses Verilog whose ports, as Verilator's header lists them, are not the circuit's. */
export function checkPorts(circuit: Circuit, top: string, header: string): void {
  const declared = [...header.matchAll(/VL_(IN|OUT)\w*\(&(\w+),(\d+),(\d+)/g)];
  const found = declared.map(
    ([, way, name, high, low]) => `${way.toLowerCase()}put ${name} of ${Number(high) - Number(low) + 1} bits`,
  );
  const wanted = describePorts(circuit).map(({ direction, name, width }) => `${direction} ${name} of ${width} bits`);
  const missing = wanted.find((port) => !found.includes(port));
  const extra = found.find((port) => !wanted.includes(port));
  if (missing) throw new InputError(`module ${top} has no ${missing}, which these settings need`);
  if (extra?.startsWith('input')) throw new InputError(`module ${top} has an ${extra}, which no bench drives`);
}
