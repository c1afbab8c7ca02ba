import type { Circuit } from '../../rtl-gen/hdl/index.js';
import type { Pinout } from '../../rtl-gen/kit/pinout.js';
import type { Slot } from '../../rtl-gen/kit/slots.js';
import { describePorts } from '../../rtl-gen/manifest.js';
import { InputError } from '../../support/errors.js';

/** Values travel as doubles. */
const MAX_VALUE_BITS = 53;

function fieldEntry({ port, pin, low, lanes, bits, stride, range }: Slot): string {
  if (bits > MAX_VALUE_BITS) throw new Error(`${port.net.name} has over ${MAX_VALUE_BITS} bits: split it into lanes`);
  return `{&dut->${pin}, sizeof(dut->${pin}), ${low}, ${lanes}, ${bits}, ${stride}, ${range.min}LL, ${range.max}LL}`;
}

/** The C++ that shows the generic harness one design's ports. */
export function bindingSource({ clock, reset, streams }: Pinout): string {
  const entries = streams.map(({ stream, valid, ready, slots }) => {
    const handshake = `${stream.direction === 'input'}, &dut->${valid}, &dut->${ready}`;
    return `    {${handshake}, {${slots.map(fieldEntry).join(', ')}}},`;
  });
  return `#include <cstring>
#include "Vdut.h"
static Vdut* dut;
Dut bindDut(VerilatedContext& context) {
  dut = new Vdut(&context);
  Dut ports = {&dut->${clock}, &dut->${reset}, {
${entries.join('\n')}
  }};
  for (StreamPorts& stream : ports.streams)
    for (Field& field : stream.fields)
      if (stream.isInput) std::memset(field.port, 0, field.bytes);
  return ports;
}
void evalDut() { dut->eval(); }
void finishDut() { dut->final(); }
#if VM_TRACE
void traceDut(VerilatedVcdC& wave) { dut->trace(&wave, 99); }
#endif
`;
}

/** Refuses Verilog whose ports, as Verilator's header lists them, are not the circuit's. */
export function checkPorts(circuit: Circuit, top: string, header: string): void {
  const declared = [...header.matchAll(/VL_(IN|OUT)\w*\(&(\w+),(\d+),(\d+)/g)];
  const found = declared.map(
    ([, way, name, high, low]) => `${way.toLowerCase()}put ${name} of ${Number(high) - Number(low) + 1} bits`,
  );
  const wanted = describePorts(circuit).map(({ direction, name, width }) => `${direction} ${name} of ${width} bits`);
  const [missing, extra] = [wanted.find((port) => !found.includes(port)), found.find((port) => !wanted.includes(port))];
  if (missing) throw new InputError(`module ${top} has no ${missing}, which these settings need`);
  if (extra?.startsWith('input')) throw new InputError(`module ${top} has an ${extra}, which no bench drives`);
}
