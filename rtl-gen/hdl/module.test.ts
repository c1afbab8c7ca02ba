import { describe, expect, test } from 'vitest';
import { between, emitVerilog, flag, Module, Pipeline, sint, uint } from './index.js';

function build(describeBody) {
  const m = new Module('unit', 'A test.');
  const x = m.input('x', uint(4));
  const y = m.output('y', uint(4));
  describeBody(m, x, y);
  return emitVerilog(m.finish({ x, y }, 0)).files['unit.v'];
}

function pipelined(describeBody, options = {}) {
  const m = new Module('unit', 'A test.');
  const given = m.inputStream('given', 'In', { x: uint(4) });
  const pipe = new Pipeline(m, given, options);
  const y = describeBody(m, pipe, pipe.data.x);
  const result = m.outputStream('result', 'Out', { y: y.range });
  result.connect(pipe.finish({ y }));
  return emitVerilog(m.finish({ given, result }, pipe.latency)).files['unit.v'];
}

test('a result gets the fewest bits that cannot overflow', () => {
  const m = new Module('unit', 'A test.');
  const a = m.input('a', uint(10));
  const b = m.input('b', between(-15, 15));
  expect(a.sub(a).range).toEqual(between(-1023, 1023));
  expect([a.add(1).width, a.mul(b).width, a.shr(3).width, b.abs().width]).toEqual([11, 15, 7, 4]);
  expect(a.mul(b).clamp(sint(6)).range).toEqual(sint(6));
});

describe('elaboration names the signal', () => {
  test.each([
    [
      'a value too wide',
      (m, x, y) => y.drive(x.add(1)),
      /width mismatch: 'y_o' takes 0..15, but an expression of 'x_i' can be 1..16/,
    ],
    ['a wide condition', (m, x, y) => y.drive(x.mux(1, 2)), /width mismatch: a condition takes 0..1, but 'x_i'/],
    ['no driver', (m, x, y) => y.drive(m.forward('later', flag)), /'later' \(.*module.test.ts:\d+.*\) is never driven/],
    ['two drivers', (m, x, y) => [x, 0].forEach((value) => y.drive(value)), /'y_o' .* is driven twice/],
    ['a name used twice', (m, x, y) => y.drive(m.wire('same', m.wire('same', x))), /'same' is used twice/],
    ['a keyword', (m, x, y) => y.drive(m.wire('logic', x)), /'logic' cannot be a Verilog name/],
    ['an index past a table', (m, x, y) => y.drive(m.rom('short', [1, 2, 3], x)), /index of 'short' takes 0..2/],
    ['an unclocked read of RAM', (m, x, y) => y.drive(m.memory('words', 16, uint(4)).read(x)), /'words' is RAM/],
    [
      'a loop',
      (m, x, y) => {
        const back = m.forward('back', uint(4));
        back.drive(m.wire('mixed', back.xor(x)));
        y.drive(back);
      },
      /combinational loop: back <- mixed <- back/,
    ],
  ])('%s', (_, body, message) => expect(() => build(body)).toThrow(message));

  test('a path from ready to valid', () => {
    const m = new Module('unit', 'A test.');
    const result = m.outputStream('result', 'Out', {});
    result.send(result.ready, {});
    expect(() => m.finish({ result }, 0)).toThrow(/'result_valid_o' .* depends combinationally on 'result_ready_i'/);
  });

  test('a register fed from an earlier pipeline stage', () => {
    const body = (m, pipe, x) => {
      const early = m.wire('early', x.add(1));
      pipe.stage('cut');
      return m.delay('kept', early);
    };
    expect(() => pipelined(body)).toThrow(/crossed pipeline stages: 'kept_q' is driven from 'early'/);
  });
});

test.each([0, 1, 2, 3])('a pipeline of depth %i delays each operand as far as it needs', (depth) => {
  const body = (m, pipe, x) => {
    const doubled = m.wire('doubled', x.shl(1));
    pipe.stage('first');
    const tripled = m.wire('tripled', doubled.add(x));
    pipe.stage('second');
    return m.wire('y', tripled.add(x));
  };
  const text = pipelined(body, { cuts: ['second', 'first'], depth });
  expect(text).toContain(`Latency: ${depth} cycle`);
  expect(text.match(/reg .*given_x_q\d/g) ?? []).toHaveLength(Math.min(depth, 2));
});

test('a new wire changes only its own lines of the Verilog', () => {
  const body = (extra) => (m, x, y) => {
    const first = extra ? m.wire('extra', x.mul(x).shr(4)) : x;
    y.drive(m.wire('second', first.add(3).shr(1)).xor(m.wire('third', x.add(5).shr(1))));
  };
  const [before, after] = [false, true].map((extra) => build(body(extra)).split('\n'));
  expect(after.filter((line) => !before.includes(line) && !line.includes('extra'))).toEqual([]);
});

test('a line break in a comment stays a comment', () => {
  const text = build((m, x, y) => {
    m.comment('one\nendmodule');
    y.drive(x);
  });
  expect(text.match(/^\s*endmodule/gm)).toHaveLength(1);
});
