import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import {
  all,
  between,
  concat,
  flag,
  localparam,
  Module,
  uint,
  upTo,
  type Circuit,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { LONGEST_RENORMALISATION, RANGE_BITS, stepFields, wordFields, type StepItem, type WordItem } from './links.js';

export type LowIo = { steps: Source<StepItem>; words: Sink<WordItem> };

/** A flush writes all nine bits that line up with the range. Its terminate bin shifts out seven of them. */
const FLUSH_EXTRA_BITS = RANGE_BITS - LONGEST_RENORMALISATION;

export function generateLow(settings: EncoderSettings): Circuit<LowIo> {
  const m = new Module('cabac_low', 'Accumulates the low end of the interval, and cuts words from its top.');
  m.explain(
    "In each cycle a finished word may leave from the top of low, and a step's addend joins what is left. A sum that overflows " +
      'sets the carry, which leaves with the next word.',
  );
  const steps = m.inputStream('steps', 'Moves of the interval', stepFields(settings));
  const words = m.outputStream('words', 'Code words, and carries into the words before', wordFields(settings));
  const { addend, shift, flush } = steps.data;
  const wordBits = 8 * settings.bytesPerCycle;
  const fillBits = Math.log2(wordBits);
  const tailBits = addend.width - RANGE_BITS;
  const headBits = wordBits - 1 + RANGE_BITS;

  const low = m.register('low', uint(headBits + tailBits), {
    reset: 0,
    doc: 'ivlLow, behind the bits that have not left yet',
  });
  const carry = m.register('carry', flag, { reset: 0 });
  const fill = m.register('fill', upTo(wordBits - 1 + Number(shift.range.max) + FLUSH_EXTRA_BITS), {
    reset: 0,
    doc: 'How many those are',
  });
  const flushing = m.register('flushing', flag, { reset: 0, doc: 'The segment has ended, and all of low leaves' });

  m.comment('low_q is aligned at its top: fill_q finished bits, then the nine that line up with the range');
  const hasWord = m.wire('has_word', flushing.or(fill.shr(fillBits).ne(0)));
  const last = m.wire('last', flushing.and(fill.le(wordBits)));
  // The standards overwrite the last bit of a flush with a 1.
  const stopBit = m.wire('stop_bit', last.shl(fill.neg().low(fillBits)));
  words.send(hasWord, {
    bits: low.shr(low.width - wordBits).or(stopBit),
    carry,
    count: fill.add(7).shr(3).narrow(between(1, settings.bytesPerCycle)),
    last,
  });

  m.comment('A step joins what the word leaves behind, once that is less than a word');
  const moves = m.wire('moves', hasWord.not().or(words.ready));
  const hasRoom = m.wire('has_room', all(flushing.not(), fill.shr(fillBits + 1).eq(0)));
  const joins = m.wire('joins', steps.valid.and(hasRoom));
  steps.ready.drive(hasRoom.and(moves));
  const rest = m.wire('rest', hasWord.mux(low.shl(wordBits).low(low.width), low));
  const restFill = m.wire('rest_fill', hasWord.mux(fill.sub(wordBits).low(fill.width), fill));
  const placed = m.wire('placed', joins.mux(addend, 0).shl(fill.invert(fillBits)));

  m.comment('They overlap only in the head');
  const head = m.wire('head', rest.shr(tailBits).add(placed.shr(tailBits)));
  const tail = m.wire('tail', rest.low(tailBits).or(placed.low(tailBits)));
  const flushBits = localparam('FLUSH_EXTRA_BITS', FLUSH_EXTRA_BITS, 'What a flush writes beyond its shift');
  const gain = m.wire('gain', joins.mux(shift.add(flush.mux(flushBits, 0)), 0));
  low.load([moves.and(hasWord.or(joins)), concat([head.low(headBits), headBits], [tail, tailBits])]);
  carry.load([moves, head.bit(headBits).or(carry.and(hasWord.not()))]);
  fill.load([moves, last.mux(0, restFill.add(gain).narrow(fill.range))]);
  flushing.load([moves, flushing.mux(last.not(), joins.and(flush))]);
  return m.finish({ steps, words }, 1);
}
