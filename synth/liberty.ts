import { existsSync } from 'node:fs';
import { InputError } from '../support/errors.js';
import { readText } from '../support/text.js';

/** Debian's qflow-tech-osu018: 180 nm. */
const DEFAULT_LIBERTY = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';
const LIBERTY_LIMIT_MIB = 256;

const INVERTER = [/^\(?!\w+\)?$/, /^\(?\w+'\)?$/];
const NAND2 = [/^\(?!\(\w+[ &*]+\w+\)\)?$/, /^\(*!\w+\)? *[|+] *\(?!\w+\)*$/, /^\(?\(\w+[ &*]+\w+\)'\)?$/];

interface Cell {
  readonly name: string;
  readonly area: number;
}

export interface Liberty {
  readonly text: string;
  /** The smallest of each kind, if the library has one. */
  readonly inverter?: Cell;
  readonly nand2?: Cell;
}

function smallestCell(text: string, forms: readonly RegExp[]): Cell | undefined {
  const cells = text
    .split(/\bcell\s*\(/)
    .slice(1)
    .flatMap((body) => {
      const functions = [...body.matchAll(/\bfunction\s*:\s*"\s*([^"]*?)\s*"/g)].map(([, formula]) => formula);
      const fits =
        functions.length === 1 &&
        !/three_state|\bff\s*\(|\blatch\s*\(/.test(body) &&
        forms.some((form) => form.test(functions[0]));
      const [name, area] = [/^\s*"?(\w+)/.exec(body)?.[1], Number(/\barea\s*:\s*"?([\d.]+)/.exec(body)?.[1])];
      return fits && name && area > 0 ? [{ name, area }] : [];
    });
  return cells.sort((a, b) => a.area - b.area).at(0);
}

export async function readLiberty(path = process.env.PELGATE_LIBERTY || DEFAULT_LIBERTY): Promise<Liberty> {
  if (path === DEFAULT_LIBERTY && !existsSync(path)) {
    throw new InputError(
      'the asic target needs --liberty FILE. For a 180 nm library, run: sudo apt-get install qflow-tech-osu018',
    );
  }
  const text = await readText(path, LIBERTY_LIMIT_MIB);
  if (!/\blibrary\s*\(/.test(text) || !/\bcell\s*\(/.test(text))
    throw new InputError(`${path}: not a Liberty file: it has no library of cells`);
  if (!/}\s*;?\s*(\/\*[^]*\*\/\s*)?$/.test(text.slice(-4096)) || text.split('{').length > text.split('}').length) {
    throw new InputError(`${path}: the Liberty file is cut short`);
  }
  return { text, inverter: smallestCell(text, INVERTER), nand2: smallestCell(text, NAND2) };
}
