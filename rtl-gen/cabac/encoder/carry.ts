import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import {
  all,
  any,
  flag,
  localparam,
  Module,
  uint,
  unpack,
  type Circuit,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { wordFields, type WordItem } from './links.js';
import { byteFields, type ByteItem } from './streams.js';

export type CarryIo = { words: Source<WordItem>; bytes: Sink<ByteItem> };

export function generateCarry(settings: EncoderSettings): Circuit<CarryIo> {
  const m = new Module('cabac_carry', 'Holds each word back until no carry can reach it.');
  m.explain(
    'A carry runs back through words of all ones, and stops at the first other word. So that word is held, and the words of all ones ' +
      'after it are only counted. The next other word shows whether a carry came, and lets them all leave.',
  );
  const words = m.inputStream('words', 'Code words, and carries into the words before', wordFields(settings));
  const bytes = m.outputStream('bytes', 'Finished words', byteFields(settings));
  const { bits, carry, count, last } = words.data;
  const allOnes = bits.range.max;

  const held = m.register('held', bits.range);
  const holding = m.register('holding', flag, { reset: 0, doc: 'held_q has a word' });
  const run = m.register('run', uint(settings.runBits), { reset: 0, doc: 'The words of all ones behind it' });
  const closing = m.register('closing', flag, { reset: 0 });
  const exposed = m.register('exposed', flag, { reset: 0, doc: 'The held word is itself all ones' });
  const lost = m.register('lost', flag, { reset: 0 });

  m.comment('A word of all ones would pass a carry on, so it only lengthens the run behind the held word');
  const passesCarry = m.wire('passes_carry', all(bits.eq(allOnes), carry.not(), last.not()));
  const joinsRun = m.wire('joins_run', passesCarry.and(run.ne(localparam('LONGEST_RUN', run.range.max, 'In words'))));

  m.comment('Any other word waits at the input while the held word and the run leave with its carry');
  const sends = m.wire('sends', holding.and(joinsRun.not()));
  const step = m.wire('step', words.valid.and(sends.not().or(bytes.ready)));
  const inRun = m.wire('in_run', run.ne(0));
  const replace = m.wire('replace', all(step, joinsRun.not()));
  held.load([replace, inRun.mux(allOnes, bits)]);
  run.load([step.and(joinsRun.or(inRun)), run.add(m.wire('run_change', joinsRun.mux(1, -1))).low(run.width)]);

  m.comment('The last word of a segment stays at the input until it has left too');
  holding.load([step, closing.not()]);
  closing.load([step, all(last, inRun.not(), closing.not())]);
  words.ready.drive(step.and(any(joinsRun, closing, inRun.or(last).not())));

  m.comment('A run that outgrows its counter leaves as if no carry will come. If one does, it is lost');
  exposed.load([replace, passesCarry]);
  lost.load([step, closing.not().and(lost.or(exposed.and(carry)))]);

  m.comment('The held word leaves with the carry added');
  const resolved = m.wire('resolved', held.add(carry.and(closing.not())).low(held.width));
  bytes.send(words.valid.and(sends), {
    data: unpack(resolved, settings.bytesPerCycle, uint(8)).reverse(),
    count: closing.mux(count, settings.bytesPerCycle),
    last: closing,
    error: closing.and(lost),
  });
  return m.finish({ words, bytes }, 'until a later word shows the carry');
}
