import type { Cell, Pin, Storage } from './cell.js';
import type { ClockGate } from './clock-gate.js';
import { formatLogic, type Logic } from './logic.js';
import type { Energy, Leakage } from './power.js';
import type { Table } from './tables.js';
import type { Arc } from './timing.js';

/** The head and the definition of each group that the cells refer to by name. */
type Definitions = Map<string, { readonly kind: string; readonly name: string; readonly text: string }>;

const group = (head: string, body: readonly string[]): string => `${head} {\n${body.join('\n')}\n}`;
const word = (text: string): string => text.replace(/\W/g, '_');

function define(definitions: Definitions, kind: string, text: string): string {
  const known = definitions.get(kind + text) ?? { kind, name: `template_${definitions.size}`, text };
  definitions.set(kind + text, known);
  return known.name;
}

function tableText(name: string, { axes, values }: Table, definitions: Definitions): string {
  const indices = axes.map(({ points }, i) => `index_${i + 1} ("${points.join(', ')}");`);
  const definition = axes
    .flatMap(({ variable, points }, i) => [
      `variable_${i + 1} : ${word(variable)};`,
      `index_${i + 1} ("${points.map((_, n) => n + 1).join(', ')}");`,
    ])
    .join('\n');
  const kind = name.endsWith('power') ? 'power_lut_template' : 'lu_table_template';
  const width = axes.at(-1)?.points.length ?? 1;
  const rows = Array.from({ length: values.length / width }, (_, row) => values.slice(row * width, (row + 1) * width));
  const list = rows.map((row) => `"${row.join(', ')}"`).join(', ');
  const template = definition ? define(definitions, kind, definition) : 'scalar';
  return group(`${name} (${template})`, [...indices, `values (${list});`]);
}

const whenText = (when?: Logic): string[] => (when ? [`when : "${formatLogic(when)}";`] : []);

function arcText({ from, type, sense, when, tables }: Arc, definitions: Definitions): string {
  return group('timing ()', [
    `related_pin : "${word(from)}";`,
    `timing_type : ${word(type)};`,
    ...(sense ? [`timing_sense : ${word(sense)};`] : []),
    ...whenText(when),
    ...Object.entries(tables).map(([name, table]) => tableText(name, table, definitions)),
  ]);
}

function energyText({ from, when, rise, fall }: Energy, definitions: Definitions): string {
  return group('internal_power ()', [
    ...(from ? [`related_pin : "${word(from)}";`] : []),
    ...whenText(when),
    tableText('rise_power', rise, definitions),
    tableText('fall_power', fall, definitions),
  ]);
}

const leakageText = ({ when, nW }: Leakage): string =>
  when ? group('leakage_power ()', [...whenText(when), `value : ${nW};`]) : `cell_leakage_power : ${nW};`;

function pinText(pin: Pin, marks: readonly string[], definitions: Definitions): string {
  const { name, direction, width, loads, logic, arcs, energies } = pin;
  const range = `base_type : array;\ndata_type : bit;\nbit_width : ${width};\nbit_from : ${Number(width) - 1};\nbit_to : 0;`;
  return group(`${width ? 'bus' : 'pin'} (${name})`, [
    ...(width ? [`bus_type : ${define(definitions, 'type', range)};`] : []),
    `direction : ${direction};`,
    ...marks,
    ...Object.entries(loads).map(([kind, load]) => `${kind} : ${load};`),
    ...(logic ? [`function : "${formatLogic(logic)}";`] : []),
    ...arcs.map((arc) => arcText(arc, definitions)),
    ...energies.map((energy) => energyText(energy, definitions)),
  ]);
}

function storageText({ state, controls }: Storage): string {
  const lines = Object.entries(controls).flatMap(([name, logic]) =>
    logic ? `${name} : "${formatLogic(logic)}";` : [],
  );
  return group(`ff (${state.join(', ')})`, lines);
}

function cellText(cell: Cell & Partial<ClockGate>, definitions: Definitions): string {
  const { name, area, inputs, outputs, storage, leakage, kind, roles = {} } = cell;
  const marksOf = (pin: Pin): string[] =>
    Object.entries(roles).flatMap(([role, owner]) => (owner === pin.name ? `clock_gate_${role}_pin : true;` : []));
  return group(`cell (${name})`, [
    `area : ${area};`,
    ...(kind ? [`clock_gating_integrated_cell : ${kind};`] : []),
    ...leakage.map(leakageText),
    ...(storage ? [storageText(storage)] : []),
    ...[...inputs, ...outputs].map((pin) => pinText(pin, marksOf(pin), definitions)),
  ]);
}

/** A library of these cells alone, in nanoseconds, picofarads, volts and nanowatts, with no wire loads. */
export function writeLiberty(
  name: string,
  cells: readonly Cell[],
  conditions: Readonly<Record<string, number>>,
): string {
  const definitions: Definitions = new Map();
  const cellTexts = cells.map((cell) => cellText(cell, definitions));
  const { nom_voltage: volts, nom_temperature: temperature = 25 } = conditions;
  const corner = [
    group('operating_conditions (nominal)', ['process : 1;', `voltage : ${volts};`, `temperature : ${temperature};`]),
    'default_operating_conditions : nominal;',
  ];
  return `${group(`library (${name})`, [
    'delay_model : table_lookup;',
    'time_unit : "1ns";',
    'capacitive_load_unit (1, pf);',
    'voltage_unit : "1V";',
    'leakage_power_unit : "1nW";',
    ...Object.entries(conditions).map(([attribute, value]) => `${attribute} : ${value};`),
    ...(volts ? corner : []),
    ...[...definitions.values()].map(({ kind, name: own, text }) => group(`${kind} (${own})`, [text])),
    ...cellTexts,
  ])}\n`;
}
