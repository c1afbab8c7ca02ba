import { upTo, widthOf } from '../rtl-gen/hdl/index.js';

/**
 * The design inside a new top module with the same ports. `drive` gives Verilog for some of its outputs, and for some
 * inputs of the design inside, whose own outputs are `inner_NAME`.
 */
export function wrapped(design, drive, declarations = '') {
  const nets = design.circuit.ports.map(({ net }) => net);
  const outputs = nets.filter(({ kind }) => kind === 'output');
  const sized = ({ range }, name) => `[${widthOf(range) - 1}:0] ${name}`;
  const pin = ({ name, kind }) => `.${name}(${kind === 'output' ? `inner_${name}` : (drive[name] ?? name)})`;
  const text = [
    `module wrapper (input clk_i, input rst_ni, ${nets.map((net) => `${net.kind} ${sized(net, net.name)}`).join(', ')});`,
    ...outputs.map((net) => `wire ${sized(net, `inner_${net.name}`)};`),
    declarations,
    `${design.top} inner (.clk_i, .rst_ni, ${nets.map(pin).join(', ')});`,
    ...outputs.map(({ name }) => `assign ${name} = ${drive[name] ?? `inner_${name}`};`),
    'endmodule',
  ];
  return { ...design, top: 'wrapper', files: { ...design.files, 'wrapper.v': text.join('\n') } };
}

/** Verilog for `count`, which counts the cycles in which `event` holds, and stops at `limit`. */
export const counter = (event, limit) => `reg [${widthOf(upTo(limit)) - 1}:0] count;
  always @(posedge clk_i) if (!rst_ni) count <= 0; else if ((${event}) && count != ${limit}) count <= count + 1;`;
