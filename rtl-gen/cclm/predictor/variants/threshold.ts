import type { TwoModelVariant } from '../../../../model/cclm/predictor/settings.js';
import { filter, flag, fork, increment, join, ramFifo, registerSlice, repeat, uint, upTo } from '../../../hdl/index.js';
import type { Module, Signal, Source } from '../../../hdl/index.js';
import { grouped } from '../parts.js';
import { divide, serial } from './serial.js';
import { mostReferences, type ReferenceItem } from '../streams.js';

export type Threshold = { threshold: Signal };

/** Gives one threshold for each block's references. */
type Finder = (m: Module, references: Source<ReferenceItem>, variant: TwoModelVariant) => Source<Threshold>;

const mean: Finder = (m, references, variant) => {
  m.comment("Add up the block's luma");
  const most = mostReferences(variant);
  const { luma } = references.data;
  const { take, first, complete } = grouped(m, 'total', references);
  const sum = m.register('luma_sum', uint(variant.bitDepth + Math.log2(most)));
  const count = m.register('luma_count', upTo(most));
  sum.load([take, first.mux(0, sum).add(luma).low(sum.width)]);
  count.load([take, first.mux(1, increment(count))]);
  m.comment('Divide, one bit a cycle');
  const control = serial(m, 'mean', complete, variant.bitDepth);
  const threshold = divide(m, 'mean', control, sum, m.delay('divisor', count, { enable: control.load }));
  return control.done.map(() => ({ threshold }));
};

function firstLuma(m: Module, { fire, data: { luma, last } }: Source<ReferenceItem>): Signal {
  const take = m.wire('takes_reference', fire);
  const first = m.delay('starts_block', last, { enable: take, reset: 1 });
  return m.wire('first_luma', first.mux(luma, m.delay('first_luma_kept', luma, { enable: take.and(first) })));
}

/** The first luma of a side, or the mean of both sides' first. */
const sideStarts: Finder = (m, references, { twoModels: { threshold } }) => {
  m.comment('The threshold is known at the start of a side');
  const { luma, last, laterSide = last } = references.data;
  const known = m.register('threshold_known', flag, { reset: 0, doc: 'This block has given its threshold' });
  const starts = m.wire('gives_threshold', known.not().and(threshold === 'first-above' ? 1 : laterSide));
  known.load([references.fire, known.or(starts).and(last.not())]);
  const found =
    threshold === 'first-both' ? m.wire('mean_of_firsts', firstLuma(m, references).add(luma).roundShift(1)) : luma;
  return filter(m, 'side_start', references, starts).map(() => ({ threshold: found }));
};

/** A queue in RAM. It holds `depth`, a power of two, and one more in the RAM's output register. */
function queueReferences(m: Module, references: Source<ReferenceItem>, depth: number): Source<ReferenceItem> {
  m.comment('The references wait in RAM for their threshold');
  const kept = references.map(({ luma, cb, cr, last, twoModels }) => ({
    luma,
    cb,
    cr,
    last,
    ...(twoModels && { twoModels }),
  }));
  return ramFifo(m, 'queue', Math.log2(depth), kept);
}

/** Passes the references on, and gives each block's threshold as soon as it is known. */
export function findThresholds(
  m: Module,
  references: Source<ReferenceItem>,
  variant: TwoModelVariant,
): { thresholds: Source<Threshold>; passed: Source<ReferenceItem> } {
  m.comment('Each reference goes to the search for the threshold, and onward');
  const { finder, onward } = fork(m, references, { finder: 1, onward: 1 });
  const found = (variant.twoModels.threshold === 'mean' ? mean : sideStarts)(m, finder, variant);
  m.comment('The threshold of the block in hand');
  return { thresholds: registerSlice(m, 'found', found), passed: onward };
}

/** Gives each reference its block's threshold. Only the first one above is known before any has to be sorted. */
export function withThreshold(
  m: Module,
  references: Source<ReferenceItem>,
  variant: TwoModelVariant,
): Source<ReferenceItem & Threshold> {
  const kind = variant.twoModels.threshold;
  if (kind === 'first-above') {
    m.comment("The threshold is the block's first luma");
    const threshold = firstLuma(m, references);
    return references.map((data) => ({ ...data, threshold }));
  }

  const { thresholds, passed } = findThresholds(m, references, variant);
  const queued = queueReferences(m, passed, kind === 'mean' ? mostReferences(variant) : variant.maxSize);
  m.comment("Every reference takes its block's threshold, which leaves with the last");
  const repeated = repeat(m, 'threshold', thresholds, queued.data.last);
  return join(m, 'judged', [queued, repeated], (reference, threshold) => ({ ...reference, ...threshold }));
}
