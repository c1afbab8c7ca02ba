import { tuned } from '../../hdl/arithmetic/tuned.js';
import { concat, oneHot, sint, uint, type Module, type Signal } from '../../hdl/index.js';

/** Clip3(0, 2^bitDepth - 1, sample + offset). */
type AddAndClip = (m: Module, sample: Signal, offset: Signal) => Signal;

export const plainAddAndClip: AddAndClip = (m, sample, offset) =>
  m.wire('unclipped', sample.add(offset)).clamp(sample.range);

function splitSum(m: Module, sample: Signal, offset: Signal): Signal {
  const lowBits = offset.width - 1;
  const highBits = sample.width - lowBits;
  m.comment('The high bits that a step up or down would flip. At the end of their range, none');
  const high = m.wire('high', sample.shr(lowBits));
  const atTop = m.wire('at_top', high.eq(high.range.max));
  const atBottom = m.wire('at_bottom', high.eq(0));
  const riseFlips = m.wire('rise_flips', atTop.mux(0, high.xor(high.add(1).low(highBits))));
  const fallFlips = m.wire('fall_flips', atBottom.mux(0, high.xor(high.sub(1).low(highBits))));

  m.comment('The low bits, whose carry chooses');
  const low = m.wire('low_sum', sample.low(lowBits).add(offset.low(lowBits)));
  const rises = m.wire('rises', low.bit(lowBits).and(offset.isNegative().not()));
  const falls = m.wire('falls', low.bit(lowBits).not().and(offset.isNegative()));
  const newHigh = m.wire(
    'new_high',
    high.xor(
      oneHot([
        [rises, riseFlips],
        [falls, fallFlips],
      ]),
    ),
  );
  const newLow = m.wire(
    'new_low',
    rises.and(atTop).mux(2 ** lowBits - 1, falls.and(atBottom).mux(0, low.low(lowBits))),
  );
  return concat([newHigh, highBits], [newLow, lowBits]);
}

export const tunedAddAndClip: AddAndClip = (parent, first, second) => {
  const unit = tuned(`add_clip_${first.width}_${second.width}`, {
    summary: `sample + offset, clipped to ${first.width} bits.`,
    explanation:
      'Only the bits that the offset overlaps need an adder. The rest move by at most one, and the sample alone says ' +
      'what they would become and whether they have room, so the clip does not wait for the sum.',
    inputs: { sample: uint(first.width), offset: sint(second.width) },
    outputs: { result: '' },
    build: (m, { sample, offset }) => ({ result: splitSum(m, sample, offset) }),
    claim: ({ sample, offset }, { result }) => [[result, sample.add(offset).clamp(sample.range)]],
  });
  return parent.call('add_clip', unit, { sample: first, offset: second }).result;
};

/** Clips at `largest`, which is 2^n - 1 for an n that may be less than the sample's width. */
export function addWithin(m: Module, addAndClip: AddAndClip, sample: Signal, offset: Signal, largest: Signal): Signal {
  if (largest.constant !== undefined) return addAndClip(m, sample, offset);
  const padded = m.wire(
    'padded_sample',
    sample.or(offset.isNegative().mux(0, largest.invert(sample.width))),
    'Ones in the spare bits carry a rise past the largest sample on to the clip',
  );
  return m.wire('padded_sum', addAndClip(m, padded, offset)).and(largest);
}
