import { emitVerilog, Module } from './index.js';

/** The Verilog of a module `unit` with the given inputs, whose output `y` is what `describe` returns. */
export function unit(inputs, describe) {
  const m = new Module('unit', 'A test.');
  const signals = Object.fromEntries(Object.entries(inputs).map(([name, range]) => [name, m.input(name, range)]));
  const value = describe(signals, m);
  m.output('y', value.range).drive(value);
  return emitVerilog(m.finish({}, 0));
}

/** What stands between the port list and `endmodule`, without indentation, blank lines or rules. */
export function bodyOf({ top, files }) {
  const [, body] = /^\);\n([^]*)^endmodule/m.exec(files[`${top}.v`]);
  return body
    .split('\n')
    .map((line) =>
      line
        .trim()
        .replace(/ -{3,}$|--- /g, '')
        .replace(/ +/g, ' '),
    )
    .filter(Boolean);
}
