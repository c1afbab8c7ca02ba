import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { localparam, Module, Pipeline, registerSlice, skidBuffer } from '../../hdl/index.js';
import type { Circuit, Sink, Source } from '../../hdl/index.js';
import { planSteps } from './planner.js';
import { normalise, smooth, type Cuts } from './parts.js';
import { blockFields, neighbourFields, notesOf, referenceFields } from './streams.js';
import type { BlockItem, NeighbourItem, ReferenceItem } from './streams.js';
import { gatherTaps, type Taps } from './taps.js';
import { rankUnfiltered } from './variants/unfiltered.js';
import type { Step } from './walk.js';

const CUTS: Cuts = { short: [], medium: ['smooth', 'output'], deep: ['smooth', 'round'] };

function bufferSteps(m: Module, steps: Source<Step>): Source<Step> {
  m.comment("A spare place keeps the neighbours' handshake away from the walk");
  const planned = skidBuffer(m, 'planned', steps);
  m.comment('The step being carried out');
  return registerSlice(m, 'step', planned);
}

function filter(m: Module, taps: Source<Taps>, { bitDepth, pipelining }: PredictorVariant): Source<ReferenceItem> {
  const pipe = new Pipeline(m, taps, { name: 'filter', cuts: CUTS[pipelining] });
  const { base, extra, cb, cr, copy, twoSums, absent, last } = pipe.data;
  pipe.stage('smooth', 'its two sums');
  const baseSum = m.wire('base_sum', copy.mux(base[1].shl(2), smooth(base)));
  const extraSum = m.wire('extra_sum', smooth(extra));
  pipe.stage('round', 'the reference. A block with no neighbours gets one of mid-grey chroma');
  const filtered = m.wire('filtered', normalise(m, 'both_sums', twoSums, baseSum, extraSum));
  const grey = localparam('MID_GREY', 2 ** (bitDepth - 1));
  const reference = {
    luma: m.wire('reference_luma', absent.mux(0, filtered)),
    cb: m.wire('reference_cb', absent.mux(grey, cb)),
    cr: m.wire('reference_cr', absent.mux(grey, cr)),
    last,
    ...notesOf(pipe.data),
  };
  pipe.stage('output');
  return pipe.finish(reference);
}

export type PickerIo = { block: Source<BlockItem>; neighbours: Source<NeighbourItem>; references: Sink<ReferenceItem> };

export function generatePicker(variant: PredictorVariant): Circuit<PickerIo> {
  const m = new Module('cclm_picker', 'Picks neighbours and filters only those, one a cycle.');
  const block = m.inputStream('block', 'One item for each block', blockFields(variant));
  const neighbours = m.inputStream('neighbours', 'The sides in use, above first', neighbourFields(variant));
  const references = m.outputStream('references', 'The picked neighbours', referenceFields(variant));

  const plan = planSteps(m, block, variant);
  const buffered = variant.pipelining !== 'short';
  const steps = buffered ? bufferSteps(m, plan.steps) : plan.steps;
  const taps = gatherTaps(m, steps, neighbours);
  const ranks = variant.fit.kind === 'unfiltered-extremes';
  references.connect(filter(m, ranks ? rankUnfiltered(m, taps) : taps, variant));

  const smooths = variant.neighbourFilter === 'low-pass';
  const latency = plan.latency + Number(buffered) + Number(smooths) + (ranks ? 3 : 0) + CUTS[variant.pipelining].length;
  return m.finish({ block, neighbours, references }, latency);
}
