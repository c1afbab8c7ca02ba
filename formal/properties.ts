import { configure } from '../rtl-gen/configure.js';
import { buildDesign, type Design } from '../rtl-gen/design.js';
import { all, widthOf, type Circuit, toSignal, type Signal, type Value, type Verilog } from '../rtl-gen/hdl/index.js';
import { Monitor, type Watched } from './monitor.js';

/** A claim about a design, as Verilog whose output `fails` must never rise. */
export interface Property extends Verilog {
  readonly claim: string;
  /** Set if this many cycles, from any state at all, settle the claim for good. */
  readonly decidedWithin?: number;
}

const REFERENCE = 'reference_';

interface Assembly {
  readonly monitor: Monitor;
  readonly holds: Signal;
  /** A second design on the same inputs. Then neither is reset, and every output is always ready. */
  readonly reference?: Design;
}

/** Wires a design to its monitor. It powers up in any state, and gets one cycle of reset. */
function assemble(design: Design, { monitor, holds, reference }: Assembly): Verilog {
  const watcher = monitor.finish(holds);
  const tiedHigh = reference ? monitor.outputStreams.map(({ ready }) => ready.net.name) : [];
  const netName = (tag: string, name: string): string =>
    tiedHigh.includes(name) ? "1'b1" : name.endsWith('_i') ? name : tag + name;
  const declare = (tag: string, { ports }: Circuit, kind: string): string[] =>
    ports
      .filter(({ net }) => net.kind === kind && !tiedHigh.includes(net.name))
      .map(({ net }) => `[${widthOf(net.range) - 1}:0] ${netName(tag, net.name)}`);
  const instance = (tag: string, { top, circuit }: Design): string[] => [
    ...declare(tag, circuit, 'output').map((wire) => `wire ${wire};`),
    `${top} ${tag}block (.clk_i, .rst_ni(${reference ? "1'b1" : 'started'}),`,
    `  ${circuit.ports.map(({ net }) => `.${net.name}(${netName(tag, net.name)})`).join(', ')});`,
  ];
  const lines = [
    `module proof (input clk_i, ${declare('', design.circuit, 'input')
      .map((port) => `input ${port}, `)
      .join('')}output fails);`,
    'reg started = 0;',
    'always @(posedge clk_i) started <= 1;',
    ...instance('', design),
    ...(reference ? instance(REFERENCE, reference) : []),
    'wire ok;',
    'monitor watcher (.clk_i, .rst_ni(started), .ok_o(ok),',
    `  ${monitor.inputs.map(({ tag, name }) => `.${tag}${name}_i(${netName(tag, name)})`).join(', ')});`,
    'assign fails = started & !ok;',
    'endmodule',
  ];
  return {
    top: 'proof',
    files: { ...design.files, ...reference?.files, ...watcher.files, 'proof.v': lines.join('\n') },
  };
}

/** Nothing, if the ports' widths alone make the claim true. */
function property(design: Design, claim: string, check: (monitor: Monitor) => Signal): Property[] {
  const monitor = new Monitor(design.circuit, design.block.contract(design.settings));
  const holds = check(monitor);
  return holds.constant === 1n ? [] : [{ claim, ...assemble(design, { monitor, holds }) }];
}

/** With its outputs always ready, the pipeline gives what the combinational form gave `latency` cycles earlier. */
function equivalence(design: Design): Property[] {
  const contract = design.block.contract(design.settings);
  const latency = design.circuit.latencyCycles;
  if (!contract.combinational || !latency) return [];
  const reference = buildDesign(
    design.block,
    configure(design.block, { ...design.settings, ...contract.combinational }),
    REFERENCE,
  );
  const monitor = new Monitor(design.circuit, contract);
  const delayed = (name: string, value: Value, reset?: 0): Signal =>
    Array.from({ length: latency }).reduce<Signal>(
      (earlier, _, stage) => monitor.m.delay(`${name}_${stage}`, earlier, { reset }),
      toSignal(value),
    );
  const agree = monitor.outputStreams.map(({ name }) => {
    const [actual, expected] = [monitor.watch(name), monitor.watch(name, REFERENCE, reference.circuit)];
    const same = expected.words.map((word, index) => actual.words[index].eq(delayed(`${name}_due_${index}`, word)));
    return actual.valid.eq(delayed(`${name}_due`, expected.valid)).and(actual.valid.not().or(all(...same)));
  });
  const holds = delayed('filled', 1, 0)
    .not()
    .or(all(...agree));
  const claim = 'at full rate, the pipeline equals its combinational form';
  return [{ claim, decidedWithin: latency + 2, ...assemble(design, { monitor, holds, reference }) }];
}

export function propertiesOf(design: Design): Property[] {
  const outputs = design.circuit.streams.filter(({ direction }) => direction === 'output').map(({ name }) => name);
  const inRange = ({ valid, inRange }: Watched): Signal => valid.not().or(inRange);
  return [
    ...outputs.flatMap((name) =>
      property(design, `${name} holds its item under a stall`, (monitor) => monitor.holds(name)),
    ),
    ...outputs.flatMap((name) =>
      property(design, `${name} stays within its declared ranges`, (monitor) => inRange(monitor.watch(name))),
    ),
    ...design.block
      .contract(design.settings)
      .flows.flatMap((flow) =>
        property(design, `${flow.from} to ${flow.to}: nothing dropped or invented`, (monitor) =>
          monitor.balances(flow),
        ),
      ),
    ...equivalence(design),
  ];
}
