import { COMPONENTS, type Component } from '../../../../model/cclm/predictor/settings.js';
import { all, flag, registerSlice, Source, type Module, type Signal, type Signals } from '../../../hdl/index.js';
import { smooth } from '../parts.js';
import type { NeighbourItem } from '../streams.js';
import type { Step } from '../walk.js';

/** Weights the picked chroma 1, 2, 1. A pick in a beat's last lane waits here until the next beat is on offer. */
export function smoothChroma<T extends Signals & Record<Component, Signal>>(
  m: Module,
  taps: Source<T>,
  { lane, firstBeat, absent, atEnd }: Step & { atEnd: Signal },
  neighbours: Source<NeighbourItem>,
): Source<T> {
  m.comment('The chroma on either side of the pick. The ends of a side repeat');
  const [cbBeside, crBeside] = COMPONENTS.map((name) => {
    const line = neighbours.data[name];
    const carried = m.delay(`${name}_carried`, line[line.length - 1], { enable: neighbours.fire });
    const before = [m.wire(`${name}_before_beat`, firstBeat.mux(line[0], carried)), ...line.slice(0, -1)];
    const after = line.map((sample, index) => line[index + 1] ?? sample);
    return [
      m.select(`${name}_before`, lane, before),
      m.wire(`${name}_after`, atEnd.mux(taps.data[name], m.select(`${name}_following`, lane, after))),
    ];
  });
  const needsNext = m.wire('needs_next_beat', all(lane.eq(neighbours.data.cb.length - 1), atEnd.not(), absent.not()));
  const held = registerSlice(
    m,
    'held',
    taps.map((data) => ({ ...data, cbBeside, crBeside, needsNext })),
  );

  m.comment('Smooth the chroma');
  const ready = m.forward('smoothed_ready', flag);
  const complete = m.wire('held_complete', held.data.needsNext.not().or(neighbours.valid));
  held.ready.drive(complete.and(ready));
  const [cb, cr] = COMPONENTS.map((name) => {
    const [before, after] = held.data[`${name}Beside`];
    const next = m.wire(`${name}_next`, held.data.needsNext.mux(neighbours.data[name][0], after));
    return m.wire(`${name}_smoothed`, m.wire(`${name}_sum`, smooth([before, held.data[name], next])).shr(2));
  });
  return new Source(held.valid.and(complete), ready, { ...held.data, cb, cr });
}
