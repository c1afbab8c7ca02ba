import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { BAND_BITS, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import type { Step } from '../../cabac/parser-grammar.js';
import { all, concat, constant, flag, pack, uint, type Module, type Signal } from '../../hdl/index.js';
import { SaoType } from '../codes.js';
import type { ParameterSignals } from '../fields.js';
import { lowestBits, milestones, saoGrammar, type SaoState } from './grammar.js';
import { magnitudeBitsOf, noted, unpackOffsets, type Ctu, type Parsed, type Syntax } from './syntax.js';

/** A stored word, from its top: on, band, the band position or edge class, and four offsets as sign and magnitude. */
function wordLayout(bitDepth: number): { magnitudeBits: number; offsetBits: number; wordBits: number } {
  const magnitudeBits = magnitudeBitsOf(bitDepth);
  const offsetBits = OFFSET_COUNT * (1 + magnitudeBits);
  return { magnitudeBits, offsetBits, wordBits: 2 + BAND_BITS + offsetBits };
}

/** Gathers one component's bins into a word. */
function collect(m: Module, step: Step<Ctu, SaoState>, taken: Signal, bitDepth: number): Parsed {
  m.comment('The component being parsed');
  const { state, bin } = step;
  const { magnitudeBits, offsetBits } = wordLayout(bitDepth);
  const ends = milestones(m, 'step', state, bin, bitDepth);
  // A magnitude's last bin is 1 only at the limit, which is odd; so no carry is needed.
  const magnitude = m.wire('magnitude', state.run.or(bin));
  const signed = lowestBits(state.signsDue);
  const offsets = times(OFFSET_COUNT, (index) => {
    const reading = m.wire(`reading${index}`, all(taken, state.magnitude, state.index.eq(index)));
    const negative = m.register(`negative${index}`, flag);
    // An edge offset's sign follows from its place.
    negative.load(
      [reading, Number(index >= OFFSET_COUNT / 2)],
      [m.wire(`signing${index}`, all(taken, state.sign, signed[index])), bin],
    );
    return concat(negative, [m.delay(`magnitude${index}`, magnitude, { enable: reading }), magnitudeBits]);
  });
  const tail = m.register('tail', uint(BAND_BITS));
  tail.load([taken.and(state.tail), concat([tail.low(BAND_BITS - 1), BAND_BITS - 1], bin)]);
  const band = m.delay('band', state.band);
  return {
    complete: m.delay('complete', taken.and(ends.offsets), { reset: 0 }),
    component: m.delay('component', state.component),
    word: m.wire(
      'parsed_word',
      concat(1, band, [tail, BAND_BITS], [pack(offsets, uint(1 + magnitudeBits)), offsetBits]),
    ),
  };
}

function unpackWord(m: Module, word: Signal, bitDepth: number): ParameterSignals {
  m.comment('A word is {on, band, band position or edge class, four offsets as sign and magnitude}');
  const { magnitudeBits, offsetBits, wordBits } = wordLayout(bitDepth);
  const tail = m.wire('out_tail', word.shr(offsetBits).low(BAND_BITS));
  const offsets = unpackOffsets(m, word, OFFSET_COUNT, magnitudeBits);
  const type = word.bit(wordBits - 1).mux(word.bit(wordBits - 2).mux(SaoType.BAND, SaoType.EDGE), SaoType.OFF);
  return { type, edgeClass: tail.low(2), bandPosition: tail, offsets };
}

/** A CTU merges as a whole, and every string of bins is legal. */
export function standardSyntax(m: Module, settings: SaoParserSettings): Syntax<SaoState> {
  const { bitDepth } = settings;
  return {
    grammar: saoGrammar(m, settings),
    wordBits: wordLayout(bitDepth).wordBits,
    collect: (step, taken) => collect(m, step, taken, bitDepth),
    remember({ state: { mergeLeft, mergeUp }, bin }, taken, done) {
      const left = noted(m, 'took_merge_left', all(taken, mergeLeft, bin), done);
      const up = noted(m, 'took_merge_up', all(taken, mergeUp.and(mergeLeft.not()), bin), done);
      return { merges: () => ({ left, up }), illegal: constant(0) };
    },
    unpackWord: (word) => unpackWord(m, word, bitDepth),
  };
}
