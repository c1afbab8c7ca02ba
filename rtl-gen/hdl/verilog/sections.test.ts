import { expect, test } from 'vitest';
import { describePort, emitVerilog, enumeration, field, flag, lanes, localparam, Module } from '../index.js';
import { Pipeline, uint } from '../index.js';
import { bodyOf, unit } from '../unit.fixture.js';

const CLOCKED = 'always @(posedge clk_i) begin';

test("a stage's declarations, registers and logic stand under its comment, wherever a value is first needed", () => {
  const m = new Module('unit', 'A test.');
  const given = m.inputStream('given', 'In', { x: uint(4), late: uint(4) });
  const result = m.outputStream('result', 'Out', { y: uint(4) });
  const pipe = new Pipeline(m, given);
  pipe.stage('first', 'invert');
  const inverted = m.wire('inverted', pipe.data.x.invert(4));
  pipe.stage('second', 'mix');
  result.connect(pipe.finish({ y: inverted.xor(pipe.data.late) }));
  const body = bodyOf(emitVerilog(m.finish({ given, result }, pipe.latency)));
  expect(body.slice(0, body.indexOf('// Stage 2: mix'))).toEqual([
    '// Stage 1: invert',
    'wire advance; // Every stage moves on',
    'reg valid_q1;',
    'reg [3:0] given_x_q1;',
    'reg [3:0] given_late_q1;',
    CLOCKED,
    "if (!rst_ni) valid_q1 <= 1'b0;",
    'else if (advance) valid_q1 <= given_valid_i;',
    'end',
    CLOCKED,
    'if (advance & given_valid_i) begin',
    'given_x_q1 <= given_x_i;',
    'given_late_q1 <= given_late_i;',
    'end',
    'end',
    'wire [3:0] inverted = ~given_x_q1;',
  ]);
});

test('a section has one always block for the registers with a reset, one for the rest, and one for each RAM', () => {
  const describe = ({ c, x }, m) => {
    const first = m.delay('first', x, { reset: 0 });
    const plain = m.delay('plain', first, { enable: c.not() });
    const second = m.delay('second', plain, { reset: 1 });
    const words = m.memory('words', 16, uint(4));
    words.write(c, x, second);
    return m.delay('last', words.readRegistered('word', c, x), { enable: c.not() });
  };
  const blocks = bodyOf(unit({ c: flag, x: uint(4) }, describe))
    .join(' ')
    .split(`${CLOCKED} `);
  expect(blocks.slice(1)).toEqual([
    "if (!rst_ni) begin first_q <= 4'd0; second_q <= 4'd1; end else begin first_q <= x_i; second_q <= plain_q; end end ",
    'if (!c_i) begin plain_q <= first_q; last_q <= word_q; end end ',
    'if (c_i) words[x_i] <= second_q; if (c_i) word_q <= words[x_i]; end',
  ]);
});

test('an instance is wired straight to the ports, lanes and all', () => {
  const passing = (name, inner) => {
    const m = new Module(name, 'A test.');
    const fields = { x: lanes(2, uint(4), 'Two numbers') };
    const given = m.inputStream('given', 'In', fields);
    const result = m.outputStream('result', 'Out', fields);
    const ports = inner && m.instance('inner', inner);
    ports?.given.connect(given);
    result.connect(ports?.result ?? given);
    return m.finish({ given, result }, 0);
  };
  const body = bodyOf(emitVerilog(passing('unit', passing('inner'))));
  expect(body.filter((line) => !/^\.(\w+) \(\1\),?$/.test(line))).toEqual(['unit_inner u_inner (', ');']);
});

const Command = enumeration('command', { READ: 'Read a word', WRITE: 'Write a word', WAKE_UP: 'Leave sleep' });

test('the codes in use become localparams, in their order', () => {
  const describe = ({ x }) => x.eq(Command.WAKE_UP).or(x.eq(Command.READ)).mux(localparam('LIMIT', 9), 4);
  expect(bodyOf(unit({ x: Command }, describe))).toEqual([
    "localparam [1:0] COMMAND_READ = 2'd0; // Read a word",
    "localparam [1:0] COMMAND_WAKE_UP = 2'd2; // Leave sleep",
    "localparam [3:0] LIMIT = 4'd9;",
    "assign y_o = ((x_i == COMMAND_WAKE_UP) | (x_i == COMMAND_READ)) ? LIMIT : 4'd4;",
  ]);
});

test('a port lists the codes that it takes', () => {
  const m = new Module('unit', 'A test.');
  m.input('x', field(Command.through('WRITE'), 'What to do'));
  expect(m.finish({}, 0).ports.map(describePort)).toEqual(['What to do: 0 READ, 1 WRITE']);
  expect(Command.codes).toEqual({ READ: 0, WRITE: 1, WAKE_UP: 2 });
});

test('a table comes after the logic, and no arm runs from one set of rows into the next', () => {
  const notes = { doc: 'Weights, by place', heading: (row) => ({ 0: 'luma', 2: 'chroma' })[row] };
  expect(bodyOf(unit({ x: uint(2) }, ({ x }, m) => m.rom('weight', [1, 1, 1, 3], x, notes)))).toEqual([
    'assign y_o = weight_table(x_i);',
    '// Tables',
    '// Weights, by place',
    'function [1:0] weight_table(input [1:0] table_row);',
    'case (table_row)',
    '// luma',
    "2'd0, 2'd1: weight_table = 2'd1;",
    '// chroma',
    "2'd2: weight_table = 2'd1;",
    "default: weight_table = 2'd3;",
    'endcase',
    'endfunction',
  ]);
});
