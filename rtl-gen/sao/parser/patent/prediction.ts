import type { SaoParserSettings } from '../../../../model/sao/parser/settings.js';
import { classifiersOf, offsetCount, variantsOf } from '../../../../model/sao/settings.js';
import { any, constant, priority, uint, unpack, type Module, type Signal } from '../../../hdl/index.js';
import { halve, sidesOf, type Side } from '../../patent-types.js';
import { magnitudeBitsOf, signedOffset } from '../row.js';
import type { PatentVariables, Syntax } from './state.js';
import { suits, type Candidate } from './references.js';

/** The block whose offsets predict those of the block in hand. At most one side is high. */
export type Predictor = Readonly<Record<Side | 'halved' | 'exists', Signal>>;

/** The first candidate that suits the type. With `chromaFromLuma`, chroma takes luma of its kind, halved, or nothing. */
export function findPredictor({ m, settings, references }: Syntax, { block, place }: PatentVariables): Predictor {
  const { predictOffsets, chromaFromLuma } = variantsOf(settings);
  const candidate = (side: Side): Candidate => references.candidate('predictor', side, block);
  const halved = m.wire('predicts_from_luma', chromaFromLuma ? block.ne(0) : constant(0));
  const chosen = { luma: constant(0), left: constant(0), up: constant(0) };
  let open = predictOffsets ? halved.not() : constant(0);
  for (const side of sidesOf(settings)) {
    const suitable = m.wire(`${side}_can_predict`, suits(settings, candidate(side), place));
    chosen[side] = m.wire(`${side}_predicts`, open.and(suitable));
    open = open.and(suitable.not());
  }
  const sameKind = chromaFromLuma ? suits(settings, references.candidate('model', 'luma', block), place, true) : 0;
  const luma = m.wire('reads_luma', priority([[halved, sameKind]], chosen.luma));
  return { ...chosen, luma, halved, exists: m.wire('has_predictor', any(luma, chosen.left, chosen.up)) };
}

/** `reference` is the predictor's word, a cycle after `enable`. */
export type Prediction = Readonly<{ predictor: Predictor; reference: Signal; enable: Signal }>;

/** What the offset at `index` was sent relative to. It comes with the word. */
export function predictedOffset(
  m: Module,
  { predictor, reference, enable }: Prediction,
  index: Signal,
  settings: SaoParserSettings,
): Signal {
  const count = offsetCount(classifiersOf(settings));
  const magnitudeBits = magnitudeBitsOf(settings.bitDepth);
  const theirs = m.select('reference_offset', index, unpack(reference, count, uint(1 + magnitudeBits)));
  const used = m.wire('used_reference', m.delay('has_reference', predictor.exists, { enable }).mux(theirs, 0));
  const signed = signedOffset(m, 'signed_reference', used, magnitudeBits);
  if (!variantsOf(settings).chromaFromLuma) return signed;
  return m.wire('predicted', m.delay('halves_reference', predictor.halved, { enable }).mux(halve(m, signed), signed));
}
