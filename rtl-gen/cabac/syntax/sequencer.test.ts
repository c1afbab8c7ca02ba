import { describe, expect, test } from 'vitest';
import { field, flag, Module, upTo } from '../../hdl/index.js';
import { BYPASS } from './binarisations.js';
import { claimsOf } from './claims.js';
import { Item } from './items.js';
import { Sequencer } from './sequencer.js';
import { again, clear, command, leave, loop, pause, set, structure, when } from './statements.js';
import { DecoderCommand } from '../decoder/streams.js';

/** `write` gives the statements that follow an idle state. */
function compile(write, format = {}) {
  const m = new Module('test_syntax', 'A test.');
  const sequencer = new Sequencer(m, { standard: 'hevc', bypassBins: 2, ...format });
  const { codes, variables } = sequencer;
  const item = (name) => new Item(m, sequencer, name, m.outputStream(name, 'Items', { bit: flag }), {});
  const own = { m, codes, item, value: variables.one('value', field(upTo(31), 'A value')) };
  const clearing = [pause('idle', 'nothing has begun'), set(own.value, m.input('first', upTo(31)))];
  return sequencer.compile(structure('test', clearing, write(own))).steps;
}

const statesOf = (write, format) =>
  compile(write, format)
    .slice(1)
    .map(({ from }) => from.name);

/** Where each value of a state's bin leads, if no condition lies between. */
function targetsOf(steps, name) {
  const end = (point) => (point.kind === 'state' ? point.state.name : end(point.next));
  return steps.find(({ from }) => from.name === name).starts.map(end);
}

const bit = (codes, name) => codes.read(name, BYPASS);

describe('the states', () => {
  test('are one for each bin, and a test of the bin costs none', () => {
    const steps = compile(({ codes }) => [bit(codes, 'a'), when(codes.bin, bit(codes, 'b'), bit(codes, 'c'))]);
    expect(targetsOf(steps, 'a')).toEqual(['c', 'b']);
    expect(targetsOf(steps, 'b')).toEqual(['idle', 'idle']);
  });

  test('follow a variable that the same step assigned', () => {
    const steps = compile(({ codes, value }) => [
      bit(codes, 'a'),
      set(value, codes.bin.mux(3, 4)),
      when(value.eq(3), bit(codes, 'b')),
    ]);
    expect(targetsOf(steps, 'a')).toEqual(['idle', 'b']);
  });

  test('leave out what cannot be reached', () =>
    expect(
      statesOf(({ codes, value }) => [clear(value), when(value.ne(0), bit(codes, 'never'), bit(codes, 'a'))]),
    ).toEqual(['a']));

  test.each([
    [1, ['value_0', 'value_1', 'value_2', 'value_3', 'value_4']],
    [2, ['value_0', 'value_1', 'value_2']],
    [8, ['value']],
  ])('of a fixed-length code follow bypassBins=%i', (bypassBins, states) =>
    expect(statesOf(({ codes, value }) => codes.fixedLength(value, 5), { bypassBins })).toEqual(states),
  );

  test('of a structure with two callers exist once', () => {
    const twice = ({ codes }) => {
      const shared = structure('shared', bit(codes, 'inner'));
      return [shared, bit(codes, 'between'), shared];
    };
    expect(statesOf(twice).sort()).toEqual(['between', 'inner']);
  });
});

describe('a cycle without a bin is put in', () => {
  const pausesOf = (write) => compile(write).flatMap(({ from }) => (from.name.startsWith('before_') ? from.doc : []));

  test('before a test of a group of bypass bins', () =>
    expect(pausesOf(({ codes, value }) => [codes.fixedLength(value, 2), when(value.eq(1), bit(codes, 'b'))])).toEqual([
      expect.stringContaining('came too late'),
    ]));

  test('into a loop whose round has no bin', () =>
    expect(pausesOf(({ value }) => loop('down', when(value.eq(0), leave('down')), set(value, value.shr(1))))).toEqual([
      expect.stringContaining('a round of down'),
    ]));

  test('between two items of one stream', () => {
    const two = ({ item }) => {
      const own = item('out');
      return [own.give(), own.give()];
    };
    expect(pausesOf(two)).toEqual([expect.stringContaining('out_item has happened')]);
  });

  test('between a bin and a command that goes by it', () =>
    expect(
      pausesOf(({ codes }) => [bit(codes, 'a'), when(codes.bin, command('init', 'Init', DecoderCommand.INIT))]),
    ).toEqual([expect.stringContaining('a command cannot go by a bin')]));
});

test.each([
  ['two states of one name', ({ codes }) => [bit(codes, 'a'), bit(codes, 'a')], /two states are called a/],
  ['a leave with no such loop', () => leave('outer'), /leave\('outer'\) names nothing/],
  ['a second round of a structure', () => structure('once', again('once')), /again\('once'\) names nothing/],
])('%s is refused', (_, write, message) => expect(() => compile(write)).toThrow(message));

test('the claims have the order of the items, and the longest wait of any state', () => {
  const steps = compile(({ m, codes, item }) => {
    const [head, body, tail] = ['head', 'body', 'tail'].map(item);
    return [
      head.give(),
      loop('bodies', bit(codes, 'more'), when(codes.bin.not(), leave('bodies')), body.give()),
      pause('waits', 'an input decides', m.input('goes', flag)),
      tail.give(),
    ];
  });
  expect(claimsOf(steps, { given: [], answer: 1, command: 50, call: 90, condition: 7 })).toEqual({
    order: { head: ['tail'], body: ['head', 'body'], tail: ['head', 'body'] },
    steps: { wire: 'advance', within: 8, given: [] },
  });
});
