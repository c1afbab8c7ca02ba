import { COMPONENTS } from '../../../model/cclm/predictor/settings.js';
import { times } from '../../../support/arrays.js';
import { flag, Source, type Module, type Signal } from '../../hdl/index.js';
import type { Sums, Triple } from './parts.js';
import type { Step } from './walk.js';
import { notesOf, Origin, type NeighbourItem, type Notes } from './streams.js';
import { smoothChroma } from './variants/neighbour-filter.js';
import { orSignalled } from './variants/square.js';

/** A picked neighbour before filtering. Its luma is `base` smoothed, with `extra` too if `twoSums`; or a `copy`. */
export type Taps = Sums & Record<'cb' | 'cr' | 'copy' | 'twoSums' | 'absent' | 'last', Signal> & Notes;

/** The luma that touches the block at a position: the same sample twice where there is only one. */
export type Touching = { touching: readonly Signal[] };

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

/** Carries out the steps on the neighbours, which wait at the ports until they are released. */
export function gatherTaps(m: Module, steps: Source<Step>, neighbours: Source<NeighbourItem>): Source<Taps & Touching> {
  m.comment('Gather the taps of the picked position');
  const step = steps.data;
  const beat = neighbours.data;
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
  const valid = m.wire('taps_valid', steps.valid.and(step.pick).and(present));
  const h266 = {
    base: times(3, (tap) => m.wire(`base_tap${tap}`, step.along.mux(near[tap], across(1)[tap]))),
    extra: times(3, (tap) => m.wire(`extra_tap${tap}`, step.twoAcross.mux(across(2)[tap], middle[tap]))),
  };
  const { base, extra } = orSignalled(m, step, near, middle, h266);
  const [cb, cr] = COMPONENTS.map((name) => m.select(`picked_${name}`, step.lane, beat[name]));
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
