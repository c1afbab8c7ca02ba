import { columns, LINE_LIMIT } from './syntax.js';

/** A comment that begins with one of these is an instruction to some simulator, linter or synthesis tool. */
const DIRECTIVE =
  /^(verilator|synopsys|synthesis|rtl_synthesis|synplify|pragma|cadence|ambit|exemplar|altera|xilinx|spyglass|leda|verilint|vcs|coverage|psl|surefire|\$s\b)\S*/i;

const NARROWEST_COMMENT = 40;
const LONGEST_WORD = 1000;
/** Any space but the one between a code and its name, as in `5 SAVE`. */
const BREAK = /(?<! \d+) | (?![A-Z])/;

/** Takes out all that could end a comment early, continue it on the next line, or hide text from a reader. */
function plainText(text: string): string {
  return text
    .replace(/[\p{C}\s]+/gu, ' ')
    .replace(/\*(?=\/)|\/(?=\*)/g, '$& ')
    .replace(new RegExp(`\\S{${LONGEST_WORD}}`, 'gu'), '$& ')
    .trim();
}

function fill(text: string, width: number): string[] {
  const lines = [''];
  for (const word of plainText(text).split(BREAK)) {
    const last = lines[lines.length - 1];
    if (last && last.length + 1 + word.length > Math.max(width, NARROWEST_COMMENT)) lines.push(word);
    else lines[lines.length - 1] = last ? `${last} ${word}` : word;
  }
  return lines;
}

const comment = (line: string): string => `// ${line.replace(DIRECTIVE, '"$&"').replace(/\\$/, '\\.')}`.trimEnd();

/** Comment lines for text that stays text, whatever it holds. They will start at column `indent`. */
export function commentLines(text: string, indent = 0): string[] {
  return text.split(/[\r\n]+/).flatMap((line) => fill(line, LINE_LIMIT - indent - '// '.length).map(comment));
}

/** Code, and a comment that starts at `column` and may run on below it. */
export function withComment(code: string, column: number, text: string): string[] {
  if (!plainText(text)) return [code.trimEnd()];
  const lines = commentLines(plainText(text), column);
  return lines.map((line, at) => (at === 0 ? code : '').padEnd(column) + line);
}

/** Comment lines in columns. The last may run on below itself. */
export function commentTable(rows: readonly (readonly string[])[]): string[] {
  const starts = columns(rows.map((row) => [...row.slice(0, -1).map((cell) => `${plainText(cell)}  `), '']));
  return starts.flatMap((start, row) =>
    fill(rows[row][rows[row].length - 1], LINE_LIMIT - '//   '.length - start.length).map((line, at) =>
      comment(`  ${at === 0 ? start : ' '.repeat(start.length)}${line}`),
    ),
  );
}

/** The line that opens a section of a module. */
export function headingLines(text: string): string[] {
  const rule = '// --- ';
  const width = LINE_LIMIT - 2;
  return fill(text, width - rule.length).map((line, at, { length }) =>
    at < length - 1 ? comment(`--- ${line}`) : `${rule}${line} -`.padEnd(width, '-').replace(/(?<!\\) -$/, ''),
  );
}
