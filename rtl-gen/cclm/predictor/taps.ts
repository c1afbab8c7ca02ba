import { COMPONENTS } from '../../../model/cclm/predictor/settings.js';
import { at, gate, Source, type Module, type Signal } from '../../hdl/index.js';
import { inARow, inLane } from './lanes.js';
import { TAPS, type Sums, type Triple } from './parts.js';
import type { Step } from './walk.js';
import { notesOf, Origin, type NeighbourItem, type Notes } from './streams.js';
import { smoothChroma } from './variants/neighbour-filter.js';
import { orSignalled } from './variants/square.js';

/** A picked neighbour before filtering. Its luma is `base` smoothed, with `extra` too if `twoSums`; or a `copy`. */
export type Taps = Sums & Record<'cb' | 'cr' | 'copy' | 'twoSums' | 'absent' | 'last', Signal> & Notes;

/** The luma that touches the block at a position: the same sample twice where there is only one. */
export type Touching = { touching: readonly Signal[] };

/** The picked position's luma in one line, with the samples before and after it. No filter reads before it in `far`. */
function lineWindow(m: Module, name: string, step: Step, line: readonly Signal[], before?: Signal): Triple {
  const picked = (place: string, of: (lane: Signal) => Signal): Signal =>
    inLane(m, `${name}_${place}`, step.lane, line.length / 2, of);
  const row = before && inARow(m, `${name}_line`, [before, line]);
  const centre = picked('centre', (lane) => step.halved.mux(at(line, lane.mul(2)), at(line, lane)));
  const after = picked('after', (lane) => at(line, lane.mul(2).add(1)));
  return [row ? picked('before', (lane) => at(row, lane.mul(2))) : centre, centre, after];
}

/** Carries out the steps on the neighbours, which wait at the ports until they are released. */
export function gatherTaps(m: Module, steps: Source<Step>, neighbours: Source<NeighbourItem>): Source<Taps & Touching> {
  m.comment('Gather the taps of the picked position');
  const step = steps.data;
  const beat = neighbours.data;
  const present = m.wire(
    'beat_present',
    neighbours.valid.or(step.absent),
    'A beat is on offer, or the step needs none',
  );
  const { valid: stepping, ready } = gate(m, 'step', steps, present);
  neighbours.ready.drive(steps.valid.and(step.release).and(step.absent.not()).and(ready));

  const beforeBeat = (name: string, line: readonly Signal[], corner: Signal): Signal => {
    const carried = m.delay(`${name}_carried`, line[line.length - 1], {
      enable: neighbours.fire,
      doc: 'The last sample of the beat before',
    });
    return m.wire(
      `${name}_before_beat`,
      step.firstBeat.mux(step.hasCorner.mux(corner, line[0]), carried),
      "Without a corner, a side's first sample repeats",
    );
  };
  const near = lineWindow(m, 'near', step, beat.near, beforeBeat('near', beat.near, beat.corner[0]));
  const middle = lineWindow(m, 'middle', step, beat.middle, beforeBeat('middle', beat.middle, beat.corner[1]));
  const far = lineWindow(m, 'far', step, beat.far);
  const across = (place: number): Triple => [near[place], middle[place], far[place]];
  const valid = m.wire('taps_valid', stepping.and(step.pick));
  const h266 = {
    base: TAPS.map((place, tap) => m.wire(`base_${place}`, step.along.mux(near[tap], across(1)[tap]))),
    extra: TAPS.map((place, tap) => m.wire(`extra_${place}`, step.twoAcross.mux(across(2)[tap], middle[tap]))),
  };
  const { base, extra } = orSignalled(m, step, near, middle, h266);
  const [cb, cr] = COMPONENTS.map((name) =>
    inLane(m, `picked_${name}`, step.lane, beat[name].length, (lane) => at(beat[name], lane)),
  );
  const { source, atEnd } = step;
  const orChroma = (name: string, luma: Signal): Signal =>
    source ? m.wire(name, source.eq(Origin.LUMA).mux(luma, source.eq(Origin.CB).mux(cb, cr))) : luma;
  const nearest = orChroma('source_nearest', near[1]);
  const taps = new Source(valid, ready, {
    base: [base[0], orChroma('source_centre', base[1]), base[2]],
    extra,
    cb,
    cr,
    copy: step.copy,
    twoSums: step.twoSums,
    absent: step.absent,
    last: m.wire('picked_last', step.last),
    touching: [nearest, step.halved.mux(near[2], nearest)],
    ...notesOf(step),
  });
  return atEnd ? smoothChroma(m, taps, { ...step, atEnd }, neighbours) : taps;
}
