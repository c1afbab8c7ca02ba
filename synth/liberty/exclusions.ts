import { attribute, child, children, type Statement } from './syntax.js';

/** The attributes and groups that mark a cell, or one of its pins, as no ordinary logic. */
const MARKS: Readonly<Record<string, readonly string[]>> = {
  dont_use: ['dont_use'],
  isolation: ['is_isolation_cell', 'is_clock_isolation_cell', 'isolation_cell_enable_pin'],
  'level shifter': ['is_level_shifter', 'level_shifter_type', 'level_shifter_data_pin'],
  'always on': ['always_on'],
  retention: ['retention_cell', 'power_gating_cell', 'retention_pin'],
  'power switch': ['switch_cell_type', 'switch_pin'],
  'clock gate': ['clock_gating_integrated_cell', 'is_clock_gating_cell', 'clock_gate_out_pin'],
  'clock tree': ['is_clock_cell'],
  pad: ['pad_cell', 'auxiliary_pad_cell', 'pad_type', 'is_pad'],
  macro: ['is_macro_cell', 'is_memory_cell', 'memory', 'interface_timing'],
  physical: ['is_filler_cell', 'is_decap_cell', 'is_tap_cell', 'is_physical_only', 'antenna_diode_type'],
  scan: ['test_cell'],
  latch: ['latch', 'latch_bank', 'statetable'],
  'three-state': ['three_state'],
  'multi-bit': ['bus', 'bundle', 'ff_bank'],
};

/** Liberty has no mark for these, or libraries leave it out. */
const NAMES: Readonly<Record<string, RegExp>> = {
  delay: /(^|_)((clk|ck)?(dly|delay)|del\d|hb\dx)/i,
  probe: /(^|_)probec?(_|$)/i,
  'power management': /(^|_)lpflow_/i,
};

const isMarked = (group: Statement, mark: string): boolean =>
  child(group, mark) !== undefined && attribute(group, mark)?.toLowerCase() !== 'false';

/** What keeps a cell out of a block's logic, if anything does. */
export function specialPurpose(cell: Statement): string | undefined {
  const groups = [cell, ...children(cell, 'pin')];
  const marked = Object.keys(MARKS).find((kind) =>
    MARKS[kind].some((mark) => groups.some((group) => isMarked(group, mark))),
  );
  return marked ?? Object.keys(NAMES).find((kind) => NAMES[kind].test(cell.values[0]));
}

/** `*` stands for any text, and `?` for one character. */
export function wildcard(pattern: string): RegExp {
  const literal = pattern.replace(/[^\w*?]/g, '\\$&');
  return new RegExp(`^${literal.replaceAll('?', '.').replace(/\*+/g, '.*')}$`);
}
