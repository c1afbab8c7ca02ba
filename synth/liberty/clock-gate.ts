import { readCell, type Cell } from './cell.js';
import { attribute, children, type Statement } from './syntax.js';
import type { Scope } from './tables.js';

/** An integrated clock gate: a latch and an AND gate, for flip-flops on the rising edge. */
export interface ClockGate extends Cell {
  readonly kind: string;
  readonly roles: {
    readonly clock: string;
    readonly enable: string;
    readonly out: string;
    /** It opens the gate for a scan test, and is tied low. */
    readonly test?: string;
  };
}

const isTrue = (group: Statement, name: string): boolean => attribute(group, name)?.toLowerCase() === 'true';

/** The cell as a clock gate, if it is one that a block can use. */
export function readClockGate(group: Statement, scope: Scope): ClockGate | undefined {
  const kind = attribute(group, 'clock_gating_integrated_cell') ?? '';
  if (!/^latch_posedge(_precontrol|_postcontrol)?$/.test(kind) || isTrue(group, 'dont_use')) return undefined;
  const [clock, enable, out, test] = ['clock', 'enable', 'out', 'test'].map(
    (role) => children(group, 'pin').find((pin) => isTrue(pin, `clock_gate_${role}_pin`))?.values[0],
  );
  if (!clock || !enable || !out) return undefined;
  const cell = readCell(group, scope);
  const pins = [...cell.inputs, ...cell.outputs].map(({ name }) => name);
  const isPlain = pins.length === (test ? 4 : 3) && [cell.name, ...pins].every((name) => /^[A-Za-z_]\w*$/.test(name));
  if (!isPlain || !(cell.area > 0)) return undefined;
  // Its function names the latch, which no tool here models.
  const outputs = cell.outputs.map((pin) => ({ ...pin, logic: undefined }));
  return { ...cell, outputs, kind, roles: { clock, enable, out, test } };
}
