import type { PredictorSettings } from '../../../model/cclm/predictor/settings.js';
import { times } from '../../../support/arrays.js';
import {
  flag,
  localparam,
  maximum,
  minimum,
  Module,
  Pipeline,
  registerSlice,
  skidBuffer,
  Source,
} from '../../hdl/index.js';
import type { Circuit, Signal, Sink } from '../../hdl/index.js';
import { planSteps, type Step } from './planner.js';
import { grouped, inTurn, keepExtreme, normalise, smooth, type Cuts, type Triple } from './parts.js';
import { blockFields, neighbourFields, referenceFields } from './streams.js';
import type { BlockItem, NeighbourItem, ReferenceItem } from './streams.js';

const CUTS: Cuts = { short: [], medium: ['smooth', 'output'], deep: ['smooth', 'round'] };

/** A picked neighbour before filtering. Its luma is `base` smoothed, with `extra` too if `twoSums`; or a `copy`. */
type Taps = Record<'base' | 'extra', Triple> & Record<'cb' | 'cr' | 'copy' | 'twoSums' | 'absent' | 'last', Signal>;

/** The luma that touches the block at a position: the same sample twice where there is only one. */
type Touching = { touching: readonly Signal[] };

/** The picked position's luma in one line, with the samples before and after it. */
function lineWindow(m: Module, name: string, step: Step, line: readonly Signal[], before?: Signal): Triple {
  const at = (place: string, index: (lane: number) => number): Signal =>
    m.select(
      `${name}_${place}`,
      step.lane,
      times(line.length / 2, (lane) => line[index(lane)] ?? before ?? line[0]),
    );
  const centre = step.halved.mux(
    at('even', (lane) => 2 * lane),
    at('whole', (lane) => lane),
  );
  return [at('before', (lane) => 2 * lane - 1), m.wire(`${name}_centre`, centre), at('after', (lane) => 2 * lane + 1)];
}

function bufferSteps(m: Module, steps: Source<Step>): Source<Step> {
  m.comment("A spare place keeps the neighbours' handshake away from the walk");
  const planned = skidBuffer(m, 'planned', steps);
  m.comment('The step being carried out');
  return registerSlice(m, 'step', planned);
}

/** Carries out the steps on the neighbours, which wait at the ports until they are released. */
function gatherTaps(m: Module, steps: Source<Step>, neighbours: Source<NeighbourItem>): Source<Taps & Touching> {
  m.comment('Gather the taps of the picked position');
  const [step, beat] = [steps.data, neighbours.data];
  const ready = m.forward('taps_ready', flag);
  const present = m.wire('beat_present', neighbours.valid.or(step.absent));
  steps.ready.drive(present.and(ready));
  neighbours.ready.drive(steps.valid.and(step.release).and(step.absent.not()).and(ready));

  const beforeBeat = (name: string, line: readonly Signal[], corner: Signal): Signal => {
    const carried = m.delay(`${name}_carried`, line[line.length - 1], { enable: neighbours.fire });
    return m.wire(`${name}_before_beat`, step.firstBeat.mux(step.hasCorner.mux(corner, line[0]), carried));
  };
  const near = lineWindow(m, 'near', step, beat.near, beforeBeat('near', beat.near, beat.corner[0]));
  const middle = lineWindow(m, 'middle', step, beat.middle, beforeBeat('middle', beat.middle, beat.corner[1]));
  const far = lineWindow(m, 'far', step, beat.far);
  const across = (place: number): Triple => [near[place], middle[place], far[place]];
  return new Source(m.wire('taps_valid', steps.valid.and(step.pick).and(present)), ready, {
    base: times(3, (tap) => m.wire(`base_tap${tap}`, step.along.mux(near[tap], across(1)[tap]))),
    extra: times(3, (tap) => m.wire(`extra_tap${tap}`, step.twoAcross.mux(across(2)[tap], middle[tap]))),
    cb: m.select('picked_cb', step.lane, beat.cb),
    cr: m.select('picked_cr', step.lane, beat.cr),
    copy: step.copy,
    twoSums: step.twoSums,
    absent: step.absent,
    last: m.wire('picked_last', step.last),
    touching: [near[1], step.halved.mux(near[2], near[1])],
  });
}

/** Passes on only two positions of a block: those that touch its darkest and its brightest unfiltered luma. */
function rankUnfiltered(m: Module, source: Source<Taps & Touching>): Source<Taps> {
  m.comment('Keep the taps at the darkest and the brightest unfiltered sample');
  const candidates = registerSlice(m, 'candidate', source);
  const { touching, ...taps } = candidates.data;
  const darker = m.wire('darker', minimum(touching[0], touching[1]));
  const brighter = m.wire('brighter', maximum(touching[0], touching[1]));
  const group = grouped(m, 'rank', candidates);
  return inTurn(m, 'ranked', group.complete, [
    keepExtreme(m, 'darkest', group, { ...taps, key: darker }, ['key', 'lt']),
    keepExtreme(m, 'brightest', group, { ...taps, key: brighter }, ['key', 'gt']),
  ]);
}

function filter(m: Module, taps: Source<Taps>, { bitDepth, pipelining }: PredictorSettings): Source<ReferenceItem> {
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
  };
  pipe.stage('output');
  return pipe.finish(reference);
}

export type PickerIo = { block: Source<BlockItem>; neighbours: Source<NeighbourItem>; references: Sink<ReferenceItem> };

export function generatePicker(settings: PredictorSettings): Circuit<PickerIo> {
  const m = new Module('cclm_picker', 'Picks neighbours and filters only those, one a cycle.');
  const block = m.inputStream('block', 'One item for each block', blockFields(settings));
  const neighbours = m.inputStream('neighbours', 'The sides in use, above first', neighbourFields(settings));
  const references = m.outputStream('references', 'The picked neighbours', referenceFields(settings));

  const plan = planSteps(m, block, settings);
  const buffered = settings.pipelining !== 'short';
  const steps = buffered ? bufferSteps(m, plan.steps) : plan.steps;
  const taps = gatherTaps(m, steps, neighbours);
  const ranks = settings.selection === 'unfiltered-extremes';
  references.connect(filter(m, ranks ? rankUnfiltered(m, taps) : taps, settings));

  const latency = plan.latency + Number(buffered) + (ranks ? 3 : 0) + CUTS[settings.pipelining].length;
  return m.finish({ block, neighbours, references }, latency);
}
