import { describePorts } from '../../rtl-gen/manifest.js';
import { widthOf, type Circuit, type Port } from '../../rtl-gen/hdl/index.js';
import { InputError } from '../../support/errors.js';

/** Values travel as doubles. */
const MAX_VALUE_BITS = 53;

function fieldEntry({ net, lanes }: Port): string {
  const range = lanes?.element ?? net.range;
  if (widthOf(range) > MAX_VALUE_BITS)
    throw new Error(`${net.name} has over ${MAX_VALUE_BITS} bits: split it into lanes`);
  const port = `dut->${net.name}`;
  return `{&${port}, sizeof(${port}), ${lanes?.count ?? 1}, ${widthOf(range)}, ${range.min}LL, ${range.max}LL}`;
}

/** The C++ that shows the generic harness one design's ports. */
export function bindingSource({ name, streams, ports }: Circuit): string {
  const carried = new Set(streams.flatMap(({ valid, ready, fields }) => [valid, ready, ...Object.values(fields)]));
  const loose = ports.find((port) => !carried.has(port));
  if (loose) throw new Error(`${name}: ${loose.net.name} is in no stream, so no bench could drive or check it`);
  const entries = streams.map(({ direction, valid, ready, fields }) => {
    const handshake = `${direction === 'input'}, &dut->${valid.net.name}, &dut->${ready.net.name}`;
    return `    {${handshake}, {${Object.values(fields).map(fieldEntry).join(', ')}}},`;
  });
  return `#include <cstring>
#include "Vdut.h"
static Vdut* dut;
Dut bindDut(VerilatedContext& context) {
  dut = new Vdut(&context);
  Dut ports = {&dut->clk_i, &dut->rst_ni, {
${entries.join('\n')}
  }};
  for (StreamPorts& stream : ports.streams)
    for (Field& field : stream.fields)
      if (stream.isInput) std::memset(field.port, 0, field.bytes);
  return ports;
}
void evalDut() { dut->eval(); }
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
