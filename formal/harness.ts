import type { Design } from '../rtl-gen/design.js';
import { emitVerilog, flag, widthOf, type Port, type Signal, type StreamPorts } from '../rtl-gen/hdl/index.js';
import type { Verilog } from '../rtl-gen/hdl/index.js';
import { pinoutOf, pinsOf } from '../rtl-gen/kit/pinout.js';
import { fieldText } from '../rtl-gen/kit/slots.js';
import { PROBE, type Monitor } from './monitor.js';

/** The design's instance name. */
export const DESIGN = 'block';
/** Tags the ports of a second design on the same inputs. */
export const REFERENCE = 'reference_';
/** Tags the harness's free inputs. */
export const DRAWN = 'drawn_';

const declare = (kind: string, name: string, { net }: Port): string => `${kind} [${widthOf(net.range) - 1}:0] ${name}`;

/**
 * A source that can do all that is lawful and nothing else: it offers a drawn item only if that is lawful, and keeps it
 * until it is taken. So every run of the harness counts, and data that a claim ignores stays out of its proof.
 */
function source({ name, valid, ready, fields }: StreamPorts): string[] {
  const waited = `waited_${name}`;
  const offers = valid.net.name;
  return [
    `reg ${waited};`,
    `wire ${offers} = started ? ${waited} | ${DRAWN}${offers} & lawful_${name} : ${DRAWN}${offers};`,
    `wire waits_${name} = started & ${offers} & !${ready.net.name};`,
    `always @(posedge clk_i) ${waited} <= waits_${name};`,
    ...Object.values(fields).flatMap((port) => {
      const data = port.net.name;
      return [
        `${declare('reg', `held_${data}`, port)};`,
        `${declare('wire', data, port)} = ${waited} ? held_${data} : ${DRAWN}${data};`,
        `always @(posedge clk_i) held_${data} <= waits_${name} ? ${data} : 0;`,
      ];
    }),
  ];
}

/** A module with the block's own ports around a design in the AXI wrapper. The bits between an input's fields stay free, and no byte is null. */
function unwrapped(design: Design): string {
  const pinout = pinoutOf(design);
  const { ports } = design.circuit;
  const pins = pinsOf(pinout);
  const join = (inner: string, { net }: Port): string =>
    net.kind === 'input' ? `assign ${inner} = ${net.name};` : `assign ${net.name} = ${inner};`;
  return [
    `module unwrapped (input clk_i, input rst_ni, ${ports.map((port) => declare(port.net.kind, port.net.name, port)).join(', ')});`,
    ...pins.map(({ name, width }) => `wire [${width - 1}:0] ${name};`),
    `assign {${pinout.clock}, ${pinout.reset}} = {clk_i, rst_ni};`,
    ...pinout.streams.flatMap((pinned) => [
      join(pinned.valid, pinned.stream.valid),
      join(pinned.ready, pinned.stream.ready),
      ...(pinned.keep ? [`assign ${pinned.keep} = 1'b1;`] : []),
      ...pinned.slots.map((slot) => join(fieldText(pinned, slot), slot.port)),
    ]),
    `${design.top} wrapper (${pins.map(({ name }) => `.${name}(${name})`).join(', ')});`,
    'endmodule',
  ].join('\n');
}

/**
 * Wires a design to lawful partners and to its monitor, whose `flags` become outputs. The design powers up in any state,
 * and gets one cycle of reset, with no clock edge if that is asynchronous. With a `reference`, neither design is reset, and every output is always ready.
 */
export function harness(design: Design, monitor: Monitor, flags: Record<string, Signal>, reference?: Design): Verilog {
  const sources = monitor.inputStreams;
  const lawful = Object.fromEntries(sources.map(({ name }) => [`lawful_${name}`, monitor.isLawful(name, DRAWN)]));
  const outputs = Object.entries({ ...flags, ...lawful }).map(([name, value]) => {
    const port = monitor.m.output(name, flag);
    port.drive(value);
    return { name, port };
  });
  const watcher = emitVerilog(monitor.m.finish({}, 0));

  const inputs = design.circuit.ports.filter(({ net }) => net.kind === 'input');
  const netName = (tag: string, name: string): string => {
    const isInput = inputs.some(({ net }) => net.name === name);
    return tag === (isInput ? DRAWN : REFERENCE) ? tag + name : name;
  };
  const outputsOf = (tag: string, { circuit }: Design): string[] =>
    circuit.ports
      .filter(({ net }) => net.kind === 'output')
      .map((port) => `${declare('wire', tag + port.net.name, port)};`);
  const reset = reference ? "1'b1" : 'started';
  const instance = (tag: string, { top, circuit, style }: Design): string[] => [
    `${style.axis ? 'unwrapped' : top} ${tag}${DESIGN} (.clk_i(${style.reset === 'async' ? `clk_i & ${reset}` : 'clk_i'}), .rst_ni(${reset}),`,
    `  ${circuit.ports.map(({ net }) => `.${net.name}(${netName(tag, net.name)})`).join(', ')});`,
  ];
  const probes = monitor.probes.map((wire) => PROBE + wire);
  const ports = [
    ...inputs.map((port) => declare('input', DRAWN + port.net.name, port)),
    ...probes.map((name) => `input ${name}`),
    ...Object.keys(flags).map((name) => `output ${name}`),
  ];
  const pins = [
    ...monitor.inputs.map(({ tag, name }) => `.${tag}${name}_i(${netName(tag, name)})`),
    ...probes.map((name) => `.${name}_i(${name})`),
    ...outputs.map(({ name, port }) => `.${port.net.name}(${name})`),
  ];
  const lines = [
    `module proof (input clk_i, input started, ${ports.join(', ')});`,
    ...Object.keys(lawful).map((name) => `wire ${name};`),
    ...outputsOf('', design),
    ...(reference ? outputsOf(REFERENCE, reference) : []),
    ...sources.flatMap(source),
    ...monitor.outputStreams.map(
      ({ ready: { net } }) => `wire ${net.name} = ${reference ? "1'b1" : DRAWN + net.name};`,
    ),
    ...instance('', design),
    ...(reference ? instance(REFERENCE, reference) : []),
    `monitor watcher (.clk_i, .rst_ni(started), ${pins.join(', ')});`,
    'endmodule',
    ...(design.style.axis ? [unwrapped(design)] : []),
  ];
  return {
    top: 'proof',
    files: { ...design.files, ...reference?.files, ...watcher.files, 'proof.v': lines.join('\n') },
  };
}
