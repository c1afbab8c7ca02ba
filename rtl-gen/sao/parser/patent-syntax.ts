import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { classifiersOf, offsetCount } from '../../../model/sao/settings.js';
import { times } from '../../../support/arrays.js';
import { all, concat, constant, localparam, pack, uint, widthOf, type Module, type Signal } from '../../hdl/index.js';
import { SaoType } from '../codes.js';
import { typeSignals } from '../patent-types.js';
import { patentGrammar, patentMilestones, type PatentState } from './patent-grammar.js';
import { COMPONENTS, magnitudeBitsOf, noted, unpackOffsets, type Syntax } from './syntax.js';

/** A stored word, from its top: on, the type's place in the code, and the offsets as sign and magnitude. */
export function patentSyntax(m: Module, settings: SaoParserSettings): Syntax<PatentState> {
  const [classifiers, grammar] = [classifiersOf(settings), patentGrammar(m, settings)];
  const [count, magnitudeBits] = [offsetCount(classifiers), magnitudeBitsOf(settings.bitDepth)];
  const [placeBits, offsetBits] = [widthOf(grammar.ranges.place), count * (1 + magnitudeBits)];
  const wordBits = 1 + placeBits + offsetBits;
  return {
    grammar,
    wordBits,
    collect({ state, bin }, taken) {
      m.comment('The component being parsed');
      const ends = patentMilestones(m, 'step', state, bin, settings);
      const negative = m.delay('negative', bin, { enable: taken.and(state.sign) });
      const offset = m.wire('offset', state.run.mux(concat(negative, [state.magnitude, magnitudeBits]), 0));
      const stores = m.wire('stores_offset', taken.and(ends.offset));
      const offsets = times(count, (at) => m.delay(`offset${at}`, offset, { enable: stores.and(state.index.eq(at)) }));
      const place = m.delay('place', state.place);
      return {
        complete: m.delay('complete', taken.and(ends.offsets), { reset: 0 }),
        component: m.delay('component', state.component),
        word: m.wire(
          'parsed_word',
          concat(1, [place, placeBits], [pack(offsets, uint(1 + magnitudeBits)), offsetBits]),
        ),
      };
    },
    remember({ state, bin }, taken, done) {
      const [left, up] = (['Left', 'Up'] as const).map((side) => {
        const merging = m.wire(`merging${side}`, all(taken, state[`merge${side}`], bin));
        return COMPONENTS.map((own, at) =>
          noted(m, `tookMerge${side}${at}`, merging.and(state.component.eq(own)), done),
        );
      });
      const { overrun } = patentMilestones(m, 'checked', state, bin, settings);
      return {
        merges: (name, component) => ({
          left: m.select(`${name}_left`, component, left, COMPONENTS),
          up: m.select(`${name}_up`, component, up, COMPONENTS),
        }),
        illegal: noted(m, 'overran', taken.and(overrun), done),
      };
    },
    unpackWord(word) {
      m.comment("A word is {on, the type's place in its code, the offsets as sign and magnitude}");
      const place = m.wire('out_place', word.shr(offsetBits).low(placeBits));
      const holds = ({ name }: { name: string }, at: number): Signal =>
        place.eq(localparam(`PLACE_${name}`, at, `The ${name} type's place in the type code, after off`));
      const { type, edgeClass } = typeSignals(classifiers, holds, place.low(2));
      return {
        type: word.bit(wordBits - 1).mux(type, SaoType.OFF),
        edgeClass,
        bandPosition: constant(0),
        offsets: unpackOffsets(m, word, count, magnitudeBits),
      };
    },
  };
}
