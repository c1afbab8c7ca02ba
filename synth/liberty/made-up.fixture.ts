import { existsSync } from 'node:fs';
import { need } from '../../support/installed.fixture.js';
import { DEFAULT_LIBERTY } from './library.js';

export const needDefaultLibrary = (context) =>
  need(context, 'a Liberty file', Boolean(process.env.PELGATE_LIBERTY) || existsSync(DEFAULT_LIBERTY));

/** Cells whose delay is a fixed part and 10 ns a picofarad, and whose inputs take 0.01 pF: in these units. */
export function madeUp({ perNs = 1, perPf = 1, units = 'time_unit : "1ns"; capacitive_load_unit (1, pf);' } = {}) {
  const row = (fixed) => `"${fixed * perNs}, ${(fixed + 10) * perNs}"`;
  const delays = (fixed) =>
    ['cell_rise', 'cell_fall', 'rise_transition', 'fall_transition']
      .map((name) => `${name} (by_load) { values (${row(fixed)}, \\\n ${row(fixed)}); }`)
      .join('\n');
  const input = (name, more = '') => `pin (${name}) { direction : input; capacitance : ${0.01 * perPf}; ${more} }`;
  const gate = (name, area, formula, more = '') => {
    const pins = [...new Set(formula.match(/[A-D]/g))].sort();
    return `cell (${name}) { area : ${area}; ${more}
      ${pins.map((pin) => input(pin)).join('\n')}
      pin (Y) { direction : output; function : "${formula}";
        timing () { related_pin : "${pins.join(' ')}"; ${delays(0.1)} } } }\n`;
  };
  const setup = ['rise', 'fall'].map((edge) => `${edge}_constraint (scalar) { values ("${0.2 * perNs}"); }`).join(' ');
  const flop = (name = 'FLOP', area = 20, more = '') => `cell (${name}) { area : ${area}; ${more}
    ff (S, SN) { clocked_on : "CK"; next_state : "D"; }
    ${input('CK')}
    ${input('D', `timing () { related_pin : CK; timing_type : setup_rising; ${setup} }`)}
    pin (Q) { direction : output; function : "S";
      timing () { related_pin : CK; timing_type : rising_edge; ${delays(0.3)} } } }\n`;
  const library = (...cells) => `library (made_up) { ${units}
    lu_table_template (by_load) {
      variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
      index_1 ("0, ${perNs}"); index_2 ("0, ${perPf}"); }
    ${cells.join('')}}\n`;
  const inverter = gate('INV', 3, '!A');
  const buffer = gate('BUF', 4, 'A');
  const nand = gate('NAND', 4, '!(A&B)');
  return { gate, flop, library, inverter, buffer, nand, all: [inverter, buffer, nand, flop()] };
}

export const IN_PICOSECONDS = { perNs: 1000, perPf: 1000, units: 'time_unit : 1ps; capacitive_load_unit (1, "fF");' };
