import { classifiersOf, offsetCount, predicts, variantsOf } from '../../../../model/sao/settings.js';
import { offsetLimit } from '../../../../model/sao/tables.js';
import { all, concat, constant, delayAll, flag, localparam, mapSignals, oneHot } from '../../../hdl/index.js';
import type { Signal } from '../../../hdl/index.js';
import { Merge } from '../../codes.js';
import { sidesOf } from '../../patent-types.js';
import { magnitudeBitsOf } from '../row.js';
import { mergeRange } from '../streams.js';
import { FLAGS, milestones, type PatentStep, type Syntax } from './state.js';
import { predictedOffset, type Prediction } from './prediction.js';
import { placeBitsOf } from './references.js';

export interface Collected {
  /** `word` has the offsets of `block`, for one cycle. */
  readonly complete: Signal;
  readonly block: Signal;
  readonly word: Signal;
  /** The CTU's last answer has been dealt with, but for any `complete` in the next cycle. */
  readonly ends: Signal;
  /** For each block. */
  readonly merges: readonly Signal[];
  readonly error: Signal;
}

const SIDE_CODES = { luma: Merge.LUMA, left: Merge.LEFT, up: Merge.UP };

/** What one answer completes. `fault`: an overrun, or the decoder's error at the CTU's end. */
type Events = Record<'offset' | 'offsets' | 'merge' | 'ends' | 'fault', Signal>;
type Meaning = Events & Record<'block' | 'place' | 'index' | 'magnitude' | 'negative' | 'side', Signal>;

/** The predictor's word comes from RAM a cycle after the step, so with prediction the meaning waits for it. */
function meaningOf(syntax: Syntax, { valid, parse: state, bin, ends, error }: PatentStep): Meaning {
  const { m, settings } = syntax;
  m.comment('What the answer means');
  const { offset, offsets, overrun, merge } = milestones(syntax, 'step', state, bin);
  const events = mapSignals({ offset, offsets, merge, ends, fault: overrun.or(ends.and(error)) }, (event, key) =>
    m.wire(`takes_${key}`, valid.and(event)),
  );
  const details = {
    ...{ block: state.block, place: state.place, index: state.index },
    magnitude: m.wire('coded_magnitude', state.is.RUN.mux(state.magnitude, 0)),
    side: m.wire('merged_side', oneHot(sidesOf(settings).map((side) => [state.is[FLAGS[side]], SIDE_CODES[side]]))),
  };
  const negative = m.delay('negative', bin, { enable: valid.and(state.is.SIGN) });
  if (!predicts(settings)) return { ...events, ...details, negative };
  return {
    ...delayAll(m, 'late', events, { reset: 0 }),
    ...delayAll(m, 'late', details, { enable: valid }),
    negative,
  };
}

/** The offset whose code ends now, as sign and magnitude. */
function offsetOf(
  { m, settings }: Syntax,
  now: Meaning,
  prediction: Prediction,
): Record<'offset' | 'tooLarge', Signal> {
  const magnitudeBits = magnitudeBitsOf(settings.bitDepth);
  const stored = (negative: Signal, size: Signal): Signal => concat(negative, [size.low(magnitudeBits), magnitudeBits]);
  if (!predicts(settings)) return { offset: stored(now.negative, now.magnitude), tooLarge: constant(0) };
  m.comment('The prediction, plus the difference');
  const predicted = predictedOffset(m, prediction, now.index, settings);
  const sum = m.wire('predicted_sum', now.negative.mux(predicted.sub(now.magnitude), predicted.add(now.magnitude)));
  const size = m.wire('sum_magnitude', sum.abs());
  const limit = localparam('MAX_OFFSET', offsetLimit(settings.bitDepth), 'The largest magnitude');
  return { offset: stored(sum.isNegative(), size), tooLarge: m.wire('out_of_range', now.offset.and(size.gt(limit))) };
}

/** Loads each block's type as the block ends, and gives its merge. */
function settleBlocks({ m, settings, references }: Syntax, now: Meaning, tooLarge: Signal): Signal[] {
  const { own, admit } = references;
  const rule = variantsOf(settings).merge;
  const typeOf = ({ on, place }: Record<'on' | 'place', Signal>): Signal => concat(on, [place, placeBitsOf(settings)]);
  const parsed = typeOf({ on: constant(1), place: now.place });
  const merged = oneHot(
    sidesOf(settings).map((side) => [
      now.side.eq(SIDE_CODES[side]),
      typeOf(references.candidate('merged', side, now.block)),
    ]),
  );
  const type = m.wire('settled_type', rule === 'whole' ? now.merge.mux(merged, parsed) : parsed);
  // Without prediction, the grammar itself stops at an offset out of range.
  const refused = m.register('refused', flag);
  refused.load([admit, 0], [tooLarge, 1]);
  const ends = now.offsets.or(rule === 'type' ? 0 : now.merge);
  const settles = m.wire('settles', predicts(settings) ? all(ends, refused.not(), tooLarge.not()) : ends);
  return own.map((register, at) => {
    const merge = m.register(`merge${at}`, mergeRange(settings));
    register.load([admit, 0], [settles.and(now.block.eq(at)), type]);
    merge.load([admit, Merge.NONE], [now.merge.and(now.block.eq(at)), now.side]);
    return merge;
  });
}

export function collect(syntax: Syntax, step: PatentStep, prediction: Prediction): Collected {
  const { m, settings, references } = syntax;
  const now = meaningOf(syntax, step);
  const { offset, tooLarge } = offsetOf(syntax, now, prediction);

  m.comment("The block's offsets, each as sign and magnitude");
  const value = m.wire('parsed_offset', offset);
  const index = m.loop('offset', offsetCount(classifiersOf(settings)));
  const word = m.word(
    'parsed_word',
    index.each(m.delay('offset', value, { enable: now.offset.and(now.index.eq(index)) })),
  );
  const complete = m.delay('complete', now.offsets, { reset: 0 });
  const block = m.delay('complete_block', now.block, { enable: now.offsets });

  m.comment('What the CTU has turned out to be. From an offset out of range on, its blocks stay off');
  const error = m.register('error', flag);
  error.load([references.admit, 0], [now.fault.or(tooLarge), 1]);
  return { complete, block, word, ends: now.ends, merges: settleBlocks(syntax, now, tooLarge), error };
}
