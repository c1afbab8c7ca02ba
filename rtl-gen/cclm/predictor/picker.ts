import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { depthField, depthOf, spareBitsOf } from '../../depth.js';
import { localparam, Module, Pipeline } from '../../hdl/index.js';
import type { Circuit, Sink, Source } from '../../hdl/index.js';
import { planSteps } from './planner.js';
import { normalise, smooth, type Cuts } from './parts.js';
import { blockFields, neighbourFields, notesOf, referenceFields, slopeNeedsDepth } from './streams.js';
import type { BlockItem, NeighbourItem, ReferenceItem } from './streams.js';
import { gatherTaps, type Taps } from './taps.js';
import { rankUnfiltered } from './variants/unfiltered.js';

const CUTS: Cuts = { short: [], medium: ['smooth', 'output'], deep: ['smooth', 'round'] };

function filter(m: Module, taps: Source<Taps>, variant: PredictorVariant): Source<ReferenceItem> {
  const pipe = new Pipeline(m, taps, { name: 'filter', cuts: CUTS[variant.pipelining] });
  const { base, extra, cb, cr, copy, twoSums, absent, last } = pipe.data;
  pipe.stage('smooth', 'its two sums');
  const baseSum = m.wire(
    'base_sum',
    copy.mux(base[1].shl(2), smooth(base)),
    'The taps weighted 1, 2, 1, plus 2 for rounding',
  );
  const extraSum = m.wire('extra_sum', smooth(extra));
  pipe.stage('round', 'the reference. A block with no neighbours gets one of mid-grey chroma');
  const filtered = m.wire('filtered', normalise(m, 'both_sums', twoSums, baseSum, extraSum));
  const spare = spareBitsOf(m, depthOf(pipe.data, variant));
  const fullGrey = localparam('MID_GREY', 2 ** (variant.bitDepth - 1));
  const grey = spare.constant === 0n ? fullGrey : m.wire('grey', fullGrey.shr(spare), '1 << (BitDepth - 1)');
  const reference = {
    luma: m.wire('reference_luma', absent.mux(0, filtered), 'pSelDsY'),
    cb: m.wire('reference_cb', absent.mux(grey, cb), 'pSelC'),
    cr: m.wire('reference_cr', absent.mux(grey, cr), 'pSelC'),
    last,
    ...notesOf(pipe.data),
  };
  pipe.stage('output');
  return pipe.finish(reference);
}

export type PickerIo = { block: Source<BlockItem>; neighbours: Source<NeighbourItem>; references: Sink<ReferenceItem> };

export function generatePicker(variant: PredictorVariant): Circuit<PickerIo> {
  const m = new Module('cclm_picker', 'Picks neighbours and filters only those, one a cycle.');
  m.explain(
    "A beat of neighbours waits at the ports while the planner's steps pick its positions. Multiplexers gather the taps " +
      'of each pick. Every luma filter is a base sum of three taps weighted 1, 2, 1, over 4; or that and an extra sum ' +
      'of the same kind, over 8. One set of adders therefore serves every format and both sides.',
  );
  const block = m.inputStream('block', 'One item for each block', blockFields(variant));
  const neighbours = m.inputStream('neighbours', 'The sides in use, above first', neighbourFields(variant));
  const references = m.outputStream('references', 'The picked neighbours', {
    ...referenceFields(variant),
    ...(slopeNeedsDepth(variant) && depthField(variant, "The block's")),
  });

  const plan = planSteps(m, block, variant);
  const taps = gatherTaps(m, plan.steps, neighbours);
  const ranks = variant.fit.kind === 'unfiltered-extremes';
  references.connect(filter(m, ranks ? rankUnfiltered(m, taps) : taps, variant));

  const smooths = variant.neighbourFilter === 'low-pass';
  const latency = plan.latency + Number(smooths) + (ranks ? 3 : 0) + CUTS[variant.pipelining].length;
  return m.finish({ block, neighbours, references }, latency);
}
