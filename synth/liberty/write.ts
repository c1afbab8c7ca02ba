import type { Cell, Pin, Storage } from './cell.js';
import { formatLogic } from './logic.js';
import type { Arc, Table } from './timing.js';

/** The definition of each table template that is in use, and its name. */
type Templates = Map<string, string>;

const group = (head: string, body: readonly string[]): string => `${head} {\n${body.join('\n')}\n}`;
const word = (text: string): string => text.replace(/\W/g, '_');

function tableText(name: string, { axes, values }: Table, templates: Templates): string {
  const indices = axes.map(({ points }, i) => `index_${i + 1} ("${points.join(', ')}");`);
  const definition = axes
    .flatMap(({ variable, points }, i) => [
      `variable_${i + 1} : ${word(variable)};`,
      `index_${i + 1} ("${points.map((_, n) => n + 1).join(', ')}");`,
    ])
    .join('\n');
  if (definition && !templates.has(definition)) templates.set(definition, `template_${templates.size}`);
  const width = axes.at(-1)?.points.length ?? 1;
  const rows = Array.from({ length: values.length / width }, (_, row) => values.slice(row * width, (row + 1) * width));
  const list = rows.map((row) => `"${row.join(', ')}"`).join(', ');
  return group(`${name} (${templates.get(definition) ?? 'scalar'})`, [...indices, `values (${list});`]);
}

function arcText({ from, type, sense, when, tables }: Arc, templates: Templates): string {
  return group('timing ()', [
    `related_pin : "${word(from)}";`,
    `timing_type : ${word(type)};`,
    ...(sense ? [`timing_sense : ${word(sense)};`] : []),
    ...(when ? [`when : "${formatLogic(when)}";`] : []),
    ...Object.entries(tables).map(([name, table]) => tableText(name, table, templates)),
  ]);
}

function pinText({ name, direction, loads, logic, arcs }: Pin, templates: Templates): string {
  return group(`pin (${name})`, [
    `direction : ${direction};`,
    ...Object.entries(loads).map(([kind, load]) => `${kind} : ${load};`),
    ...(logic ? [`function : "${formatLogic(logic)}";`] : []),
    ...arcs.map((arc) => arcText(arc, templates)),
  ]);
}

function storageText({ state, controls }: Storage): string {
  const lines = Object.entries(controls).flatMap(([name, logic]) =>
    logic ? `${name} : "${formatLogic(logic)}";` : [],
  );
  return group(`ff (${state.join(', ')})`, lines);
}

/** A library of these cells alone, in nanoseconds and picofarads, with no wire loads. */
export function writeLiberty(cells: readonly Cell[], conditions: Readonly<Record<string, number>>): string {
  const templates: Templates = new Map();
  const cellTexts = cells.map(({ name, area, inputs, outputs, storage }) =>
    group(`cell (${name})`, [
      `area : ${area};`,
      ...(storage ? [storageText(storage)] : []),
      ...[...inputs, ...outputs].map((pin) => pinText(pin, templates)),
    ]),
  );
  return `${group('library (cells)', [
    'delay_model : table_lookup;',
    'time_unit : "1ns";',
    'capacitive_load_unit (1, pf);',
    ...Object.entries(conditions).map(([name, value]) => `${name} : ${value};`),
    ...[...templates].map(([definition, name]) => group(`lu_table_template (${name})`, [definition])),
    ...cellTexts,
  ])}\n`;
}
