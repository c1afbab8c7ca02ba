import { existsSync } from 'node:fs';
import { need } from '../../support/installed.fixture.js';
import { DEFAULT_LIBERTY } from './library.js';

export const needDefaultLibrary = (context) =>
  need(context, 'a Liberty file', Boolean(process.env.PELGATE_LIBERTY) || existsSync(DEFAULT_LIBERTY));

/** Cells whose delay is a fixed part and 10 ns a picofarad, and whose inputs take 0.01 pF: in these units. */
export function madeUp({
  perNs = 1,
  perPf = 1,
  units = 'time_unit : "1ns"; capacitive_load_unit (1, pf);',
  hasPower = false,
} = {}) {
  // At 2 V. A gate leaks 1 nW, and its output takes 0.3 pJ to rise and 0.1 to fall. A flip-flop leaks 5 nW, its output takes
  // 0.5 pJ either way, and each edge of its clock 0.05. A clock gate is the same.
  const energy = (rise, fall, from) =>
    hasPower
      ? `internal_power () { ${from ? `related_pin : "${from}";` : ''}
          rise_power (scalar) { values ("${rise * perPf}"); } fall_power (scalar) { values ("${fall * perPf}"); } }`
      : '';
  const leaks = (nW) => (hasPower ? `cell_leakage_power : ${nW};` : '');
  const supply = hasPower ? 'nom_voltage : 2; leakage_power_unit : "1nW";' : '';
  const row = (fixed) => `"${fixed * perNs}, ${(fixed + 10) * perNs}"`;
  const delays = (fixed) =>
    ['cell_rise', 'cell_fall', 'rise_transition', 'fall_transition']
      .map((name) => `${name} (by_load) { values (${row(fixed)}, \\\n ${row(fixed)}); }`)
      .join('\n');
  const input = (name, more = '') => `pin (${name}) { direction : input; capacitance : ${0.01 * perPf}; ${more} }`;
  const gate = (name, area, formula, more = '') => {
    const pins = [...new Set(formula.match(/[A-D]/g))].sort();
    return `cell (${name}) { area : ${area}; ${more}${leaks(1)}
      ${pins.map((pin) => input(pin)).join('\n')}
      pin (Y) { direction : output; function : "${formula}";
        timing () { related_pin : "${pins.join(' ')}"; ${delays(0.1)} } ${energy(0.3, 0.1, pins.join(' '))}} }\n`;
  };
  const setup = ['rise', 'fall'].map((edge) => `${edge}_constraint (scalar) { values ("${0.2 * perNs}"); }`).join(' ');
  const flop = (name = 'FLOP', area = 20, more = '') => `cell (${name}) { area : ${area}; ${more}${leaks(5)}
    ff (S, SN) { clocked_on : "CK"; next_state : "D"; }
    ${input('CK', energy(0.05, 0.05))}
    ${input('D', `timing () { related_pin : CK; timing_type : setup_rising; ${setup} }`)}
    pin (Q) { direction : output; function : "S";
      timing () { related_pin : CK; timing_type : rising_edge; ${delays(0.3)} } ${energy(0.5, 0.5, 'CK')}} }\n`;
  const clockGate = `cell (GATE) { area : 16; clock_gating_integrated_cell : latch_posedge; ${leaks(5)}
    ${input('CK', `clock_gate_clock_pin : true; ${energy(0.05, 0.05)}`)}
    ${input('E', `clock_gate_enable_pin : true; timing () { related_pin : CK; timing_type : setup_rising; ${setup} }`)}
    pin (G) { direction : output; clock_gate_out_pin : true;
      timing () { related_pin : CK; timing_sense : positive_unate; ${delays(0.1)} } ${energy(0.5, 0.5, 'CK')} } }\n`;
  const library = (...cells) => `library (made_up) { ${units}${supply}
    lu_table_template (by_load) {
      variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
      index_1 ("0, ${perNs}"); index_2 ("0, ${perPf}"); }
    ${cells.join('')}}\n`;
  const inverter = gate('INV', 3, '!A');
  const buffer = gate('BUF', 4, 'A');
  const nand = gate('NAND', 4, '!(A&B)');
  return { gate, flop, clockGate, library, inverter, buffer, nand, all: [inverter, buffer, nand, flop()] };
}

export const IN_PICOSECONDS = { perNs: 1000, perPf: 1000, units: 'time_unit : 1ps; capacitive_load_unit (1, "fF");' };

/** A RAM with these ports: W writes, and R reads. `edge` starts a read. */
export function madeUpRam({ depth, width, area, access = 2, setup = 0.5, ports = ['W', 'R'], edge = 'rising' }) {
  const bits = Math.ceil(Math.log2(depth));
  const type = (count) => `type (bits_${count}) { base_type : array; data_type : bit; bit_width : ${count}; }`;
  const both = (names, value) => names.map((name) => `${name} (scalar) { values ("${value}"); }`).join(' ');
  const check = `timing () { related_pin : CLK; timing_type : setup_rising; ${both(['rise_constraint', 'fall_constraint'], setup)} }`;
  const address = (port) => `bus (${port}_ADDR) { bus_type : bits_${bits}; direction : input; capacitance : 0.01;
    pin (${port}_ADDR[${bits - 1}:0]) { ${check} } }`;
  return `library (rams) { time_unit : "1ns"; leakage_power_unit : "1nW"; ${type(bits)} ${type(width)}
    cell (ram_${depth}x${width}) { area : ${area}; cell_leakage_power : 100;
      memory () { type : ram; address_width : ${bits}; word_width : ${width}; }
      pin (CLK) { direction : input; internal_power () { ${both(['rise_power', 'fall_power'], 4)} } }
      ${ports.map(address).join('\n')}
      bus (Q) { bus_type : bits_${width}; direction : output;
        timing () { related_pin : CLK; timing_type : ${edge}_edge; ${both(['cell_rise', 'cell_fall'], access)} } } } }\n`;
}
