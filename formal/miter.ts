import type { Design } from '../rtl-gen/design.js';
import { all } from '../rtl-gen/hdl/index.js';
import { ENGINES, neverRises, writeModel, type Verdict } from './abc.js';
import type { Fault } from './faults.js';
import { Monitor } from './monitor.js';
import type { Bit, Gate, Netlist, Ram } from './netlist.js';
import { readDesign, runYosys } from '../synth/yosys.js';

const FAULTY = 'faulty_';
const RAM_AGREES = 'ram_agrees';

type Copy = (bit: Bit) => string;

/** A BLIF model under construction. */
class Model {
  readonly inputs: string[] = [];
  readonly lines: string[] = [];

  cover(output: string, inputs: readonly string[], rows: readonly string[]): string {
    this.lines.push(`.names ${[...inputs, output].join(' ')}`, ...rows.map((row) => `${row} 1`.trim()));
    return output;
  }

  logic(inputs: readonly string[], rows: readonly string[]): string {
    return this.cover(`t${this.lines.length}`, inputs, rows);
  }

  free(name = `free${this.inputs.length}`): string {
    this.inputs.push(name);
    return name;
  }

  every(terms: readonly string[]): string {
    return this.logic(terms, ['1'.repeat(terms.length)]);
  }

  same(bits: readonly Bit[], good: Copy, bad: Copy): string {
    return this.every(bits.map((bit) => this.logic([good(bit), bad(bit)], ['00', '11'])));
  }
}

/** The monitor that compares what the two copies show at their ports. */
async function comparator(design: Design): Promise<{ monitor: Monitor; body: string[] }> {
  const monitor = new Monitor(design.circuit, design.block.contract(design.settings));
  const agreements = design.circuit.streams.map(({ name, direction }) => {
    const good = monitor.watch(name);
    const bad = monitor.watch(name, FAULTY);
    if (direction === 'input') return good.valid.not().or(good.ready.eq(bad.ready));
    return good.valid
      .eq(bad.valid)
      .and(good.valid.not().or(all(...good.words.map((word, index) => word.eq(bad.words[index])))));
  });
  const watcher = monitor.finish(all(...agreements, monitor.m.input(RAM_AGREES, { min: 0n, max: 1n })));
  const read = await runYosys([readDesign(watcher), 'proc -norom', writeModel('monitor.blif')], watcher.files);
  return {
    monitor,
    body: read('monitor.blif')
      .split('\n')
      .filter((line) => !/^(#|\.model|\.inputs|\.outputs|\.end)/.test(line)),
  };
}

/**
 * A RAM's contents are left out. While both copies have written the same, they read the same word from the same address,
 * and any two words from different ones. A fault on a pin is outside this, in the pin's buffer.
 */
function abstractRam(model: Model, { reads, writes }: Ram, good: Copy, bad: Copy): string[] {
  for (const { address, data } of reads) {
    const sameAddress = model.same(address, good, bad);
    for (const bit of data) model.cover(bad(bit), [model.free(), model.free(good(bit)), sameAddress], ['1-0', '-11']);
  }
  return writes.map(({ enable, address, data }) =>
    model.logic([good(enable), bad(enable), model.same([...address, ...data], good, bad)], ['00-', '111']),
  );
}

function addGate(model: Model, gate: Gate, copy: Copy, fault?: Fault): void {
  const output = copy(gate.output);
  const inputs = gate.inputs.map(copy);
  if (fault?.site.gate !== gate) model.cover(output, inputs, gate.type.cover);
  else if (fault.kind === 'inverted') model.cover(output, [model.logic(inputs, gate.type.cover)], ['0']);
  else model.cover(output, [fault.kind === 'stuck at 0' ? '$false' : '$true'], ['1']);
}

/**
 * Whether a fault can ever show at the ports. Both copies power up in the same arbitrary state, get one cycle of reset,
 * and then any input that keeps the handshake rules, the ports' ranges and the block's contract.
 */
export async function checkEquivalence(
  design: Design,
  netlist: Netlist,
  fault: Fault,
  seconds: number,
): Promise<Verdict> {
  const { monitor, body } = await comparator(design);
  const model = new Model();
  const inputs = new Set(
    Object.values(netlist.ports).flatMap(({ direction, bits }) => (direction === 'input' ? bits : [])),
  );
  const good: Copy = (bit) => (bit < 2 ? ['$false', '$true'][bit] : `good${bit}`);
  const bad: Copy = (bit) => (bit < 2 || inputs.has(bit) ? good(bit) : `bad${bit}`);
  const [reset] = netlist.ports.rst_ni.bits;
  model.lines.push('.latch $true rst_ni 0');
  model.cover(good(reset), ['rst_ni'], ['1']);
  for (const bit of inputs) if (bit !== reset) model.free(good(bit));
  for (const gate of netlist.gates) {
    addGate(model, gate, good);
    addGate(model, gate, bad, fault);
  }
  for (const { d, q } of netlist.flops) {
    const powerUp = model.free();
    for (const copy of [good, bad]) {
      model.lines.push(`.latch ${copy(d)} ${copy(q)}_held 0`);
      model.cover(copy(q), [powerUp, `${copy(q)}_held`, 'rst_ni'], ['1-0', '-11']);
    }
  }
  const ramsAgree = model.every(netlist.rams.flatMap((ram) => abstractRam(model, ram, good, bad)));
  model.cover(`${RAM_AGREES}_i`, [ramsAgree], ['1']);
  for (const { tag, name } of monitor.inputs) {
    const { bits } = netlist.ports[name];
    bits.forEach((bit, index) =>
      model.cover(`${tag}${name}_i${bits.length > 1 ? `[${index}]` : ''}`, [(tag ? bad : good)(bit)], ['1']),
    );
  }
  model.cover('differs', ['rst_ni', 'ok_o'], ['10']);
  const text = [
    '.model miter',
    `.inputs clk_i ${model.inputs.join(' ')}`,
    '.outputs differs',
    ...model.lines,
    ...body,
    '.end',
    '',
  ];
  return neverRises(text.join('\n'), ENGINES.equivalence(seconds), seconds);
}
