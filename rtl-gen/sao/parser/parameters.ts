// Gathers the bins of sao() into parameters, and keeps a row of them for merging.
import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { COMPONENT_COUNT } from '../../../model/sao/parser/tables.js';
import { BAND_BITS, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { all, concat, flag, uint, type Module, type Register, type Signal } from '../../hdl/index.js';
import { Component, COMPONENTS, Merge, SaoType } from '../codes.js';
import type { ParameterSignals } from '../fields.js';
import { magnitudeBitsOf, rowAddress, signedOffsets } from './row.js';
import type { SaoParserIo } from './streams.js';
import type { GATHERED_STATES, SaoVariables } from './syntax.js';

/** A step of the syntax, with the state and the variables that it began with. */
export interface SaoStep extends Record<'taken' | 'bin' | 'column' | 'error', Signal> {
  readonly is: Readonly<Record<(typeof GATHERED_STATES)[number], Signal>>;
  readonly parse: SaoVariables;
  /** It is taken, and is the last of a component's offsets, or of the CTU. */
  readonly completes: Signal;
  readonly ends: Signal;
}

export const HOW_PARAMETERS_ARE_KEPT =
  'The bins of each component are gathered into a word, which goes into a RAM with a word for each column and component. ' +
  "When the CTU ends, its three results are read from its own column, or from the left one if it merges left. A merge up finds the upper CTU's words still there.";

export const parsingRegister = (m: Module): Register =>
  m.register('parsing', flag, { reset: 1, doc: 'No result is leaving' });

/** A stored word, from its top: on, band, the band position or edge class, and four offsets as sign and magnitude. */
function wordLayout(bitDepth: number): { magnitudeBits: number; offsetBits: number; wordBits: number } {
  const magnitudeBits = magnitudeBitsOf(bitDepth);
  const offsetBits = OFFSET_COUNT * (1 + magnitudeBits);
  return { magnitudeBits, offsetBits, wordBits: 2 + BAND_BITS + offsetBits };
}

/** Gathers one component's bins into a word. `complete` is high in the cycle after the last of them. */
function collect(m: Module, step: SaoStep, bitDepth: number): Record<string, Signal> {
  m.comment('The component being parsed');
  const { parse, is, bin, taken, completes } = step;
  const { magnitudeBits, offsetBits } = wordLayout(bitDepth);
  const magnitude = m.wire('magnitude', parse.run.or(bin), 'Its last bin is 1 only at the limit, which is odd');
  const nextSign = m.wire('next_sign', parse.signsDue.and(parse.signsDue.neg()), 'The lowest bit of those due');
  const index = m.loop('offset', OFFSET_COUNT);
  const reading = m.wire('reading', all(taken, is.sao_offset_abs, parse.index.eq(index)));
  const negative = m.register('negative', flag, { each: index, doc: "An edge offset's sign follows from its place" });
  negative.load([reading, index.bit(1)], [m.wire('signing', all(taken, is.sao_offset_sign, nextSign.bit(index))), bin]);
  const offset = m.wire(
    'parsed_offset',
    concat(negative, [m.delay('magnitude', magnitude, { enable: reading }), magnitudeBits]),
  );
  const offsets = m.word('parsed_offsets', index.each(offset));
  const tail = m.register('tail', uint(BAND_BITS));
  tail.load(
    [taken.and(is.sao_type_idx_1), 0],
    [taken.and(is.sao_band_position.or(is.sao_eo_class)), concat([tail.low(BAND_BITS - 1), BAND_BITS - 1], bin)],
  );
  const band = m.delay('band', parse.isEdge.not(), { enable: completes });
  return {
    complete: m.delay('complete', completes, { reset: 0 }),
    component: m.delay('component', parse.component, { enable: completes }),
    word: m.wire('parsed_word', concat(1, band, [tail, BAND_BITS], [offsets, offsetBits])),
  };
}

function unpackWord(m: Module, word: Signal, bitDepth: number): ParameterSignals {
  const { magnitudeBits, offsetBits, wordBits } = wordLayout(bitDepth);
  const tail = m.wire('out_tail', word.shr(offsetBits).low(BAND_BITS));
  const offsets = signedOffsets(m, m.wire('stored_offsets', word.low(offsetBits)), OFFSET_COUNT, magnitudeBits);
  const type = word.bit(wordBits - 1).mux(word.bit(wordBits - 2).mux(SaoType.BAND, SaoType.EDGE), SaoType.OFF);
  return { type, edgeClass: tail.low(2), bandPosition: tail, offsets };
}

/** `ready` is from `parsingRegister`. No step may be taken while it is low. */
export function keepParameters(
  m: Module,
  step: SaoStep,
  ready: Register,
  parameters: SaoParserIo['parameters'],
  { bitDepth, columns }: Pick<SaoParserSettings, 'bitDepth' | 'columns'>,
): void {
  const { wordBits } = wordLayout(bitDepth);
  const { taken } = step;
  const parsed = collect(m, step, bitDepth);

  m.comment('What the CTU has turned out to be');
  const valid = m.register('out_valid', flag, { reset: 0 });
  const component = m.register('out_component', Component, { doc: 'Whose result is on offer' });
  const done = m.wire('done', parameters.fire.and(component.eq(Component.CR)));
  const kept = (name: string, value: Signal): Signal => m.delay(name, value, { enable: taken });
  const column = kept('column', step.column);
  const error = kept('error', step.error);
  const tookMerge = (side: string, asked: Signal): Signal => {
    const merged = m.register(`took_merge_${side}`, flag, { reset: 0 });
    merged.load([done, 0], [all(taken, asked, step.bin), 1]);
    return merged;
  };
  const fromLeft = tookMerge('left', step.is.sao_merge_left_flag);
  const fromUp = tookMerge('up', step.is.sao_merge_up_flag);
  const source = m.wire('source_column', fromLeft.mux(column.sub(1), column).narrow(column.range));
  const plane = m.loop('component', COMPONENT_COUNT);
  const written = m.register('has_offsets', flag, { reset: 0, each: plane });
  written.load([done, 0], [parsed.complete.and(parsed.component.eq(plane)), 1]);
  const hasOffsets = plane.each(written);
  ready.load([step.ends, 0], [done, 1]);

  m.comment("The row of parameters. Each result is read from it, and written back at the CTU's own column");
  const row = m.memory('row', COMPONENT_COUNT * columns, uint(wordBits));
  const address = rowAddress(COMPONENT_COUNT, columns);
  const fetch = m.wire('fetch', all(ready.not(), parsed.complete.not(), valid.not().or(parameters.ready)));
  const fetched = m.wire('fetched', valid.mux(component.add(1), Component.Y).narrow(component.range));
  const stored = row.readRegistered('stored', fetch.and(done.not()), m.wire('read_address', address(fetched, source)));
  valid.load([fetch, done.not()]);
  component.load([fetch, fetched]);
  const on = m.wire(
    'is_on',
    fromLeft.or(fromUp).mux(stored.bit(wordBits - 1), m.select('own_on', component, hasOffsets, COMPONENTS)),
  );
  const word = m.wire(
    'word',
    concat(on, [on.mux(stored.low(wordBits - 1), 0), wordBits - 1]),
    'All 0 if SAO is off, as the RAM may never have been written there',
  );
  const writing = m.wire('write_component', valid.mux(component, parsed.component));
  row.write(
    parsed.complete.or(parameters.fire),
    m.wire('write_address', address(writing, column)),
    valid.mux(word, parsed.word),
  );

  m.comment('A word is {on, band, band position or edge class, four offsets as sign and magnitude}');
  const merge = fromLeft.mux(Merge.LEFT, fromUp.mux(Merge.UP, Merge.NONE));
  parameters.send(valid, { component, ...unpackWord(m, word, bitDepth), merge, error });
}
