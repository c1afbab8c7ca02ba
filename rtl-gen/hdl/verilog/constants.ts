// The two kinds of constant in a module: localparams, and tables.
import type { Table } from '../operations.js';
import { widthOf } from '../range.js';
import { commentLines, withComment } from './comments.js';
import type { DeclaredConstant, DeclaredTable } from './scope.js';
import { columns, indented, literal, vectorType } from './syntax.js';

const familyOf = ({ family, name }: DeclaredConstant): string => family ?? name;

/** Only those in use are declared, since linters object to any other. An enumeration's stand in the order of their codes. */
export function localparamLines(constants: readonly DeclaredConstant[]): string[] {
  const families = constants.map(familyOf);
  const sorted = constants.toSorted(
    (a, b) => families.indexOf(familyOf(a)) - families.indexOf(familyOf(b)) || Number(a.value - b.value),
  );
  const lines = columns(
    sorted.map(({ name, range, value, isOneHot }) => {
      const type = widthOf(range) === 1 ? `${vectorType(range)}[0:0] ` : vectorType(range);
      const code = isOneHot
        ? `${widthOf(range)}'d1 << ${value.toString(2).length - 1}`
        : literal(value, widthOf(range));
      return [`localparam ${type}`, name, ` = ${code};`, ''];
    }),
  );
  return lines.flatMap((line, at) => withComment(line, line.length + 2, sorted[at].doc));
}

/** A table with more arms than this has a module of its own. */
const MOST_ARMS_IN_A_MODULE = 48;

export const isLargeTable = ({ entries }: Table): boolean =>
  entries.filter((value, row) => value !== entries[row - 1]).length > MOST_ARMS_IN_A_MODULE;

interface Run {
  readonly heading?: string;
  readonly rows: string[];
  readonly value: bigint;
}

/** Neighbouring rows with one value share an arm, unless a new set begins between them. */
function runsOf({ entries, index, heading }: DeclaredTable): Run[] {
  const runs: Run[] = [];
  entries.forEach((value, row) => {
    const own = heading?.(row);
    if (own !== undefined || runs.at(-1)?.value !== value) runs.push({ heading: own, rows: [], value });
    runs[runs.length - 1].rows.push(literal(BigInt(row), widthOf(index)));
  });
  return runs;
}

export function tableLines(table: DeclaredTable): string[] {
  const { name, doc, range, index } = table;
  const arms = runsOf(table).flatMap(({ heading, rows, value }, at, { length }) => [
    ...(heading === undefined ? [] : commentLines(heading, 6)),
    `${at === length - 1 ? 'default' : rows.join(', ')}: ${name} = ${literal(value, widthOf(range))};`,
  ]);
  return [
    ...(doc ? commentLines(doc, 2) : []),
    `function ${vectorType(range)}${name}(input ${vectorType(index)}table_row);`,
    ...indented(['case (table_row)', ...indented(arms), 'endcase']),
    'endfunction',
  ];
}
