import { COMPONENTS, type Component } from '../../../../model/cclm/predictor/settings.js';
import { all, at, gate, registerSlice } from '../../../hdl/index.js';
import type { Module, Signal, Signals, Source } from '../../../hdl/index.js';
import { inARow, inLane } from '../lanes.js';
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
    const before = m.wire(`${name}_before_beat`, firstBeat.mux(line[0], carried));
    const row = inARow(m, `${name}_line`, [before, line, line[line.length - 1]]);
    const beside = (place: string, step: number): Signal =>
      inLane(m, `${name}_${place}`, lane, line.length, (each) => at(row, each.add(step)));
    return [beside('before', 0), m.wire(`${name}_after`, atEnd.mux(taps.data[name], beside('following', 2)))];
  });
  const needsNext = m.wire(
    'needs_next_beat',
    all(lane.eq(neighbours.data.cb.length - 1), atEnd.not(), absent.not()),
    'The sample after the pick is in the next beat',
  );
  const held = registerSlice(
    m,
    'held',
    taps.map((data) => ({ ...data, cbBeside, crBeside, needsNext })),
  );

  m.comment('Smooth the chroma');
  const complete = m.wire('held_complete', held.data.needsNext.not().or(neighbours.valid));
  const [cb, cr] = COMPONENTS.map((name) => {
    const [before, after] = held.data[`${name}Beside`];
    const next = m.wire(`${name}_next`, held.data.needsNext.mux(neighbours.data[name][0], after));
    return m.wire(`${name}_smoothed`, m.wire(`${name}_sum`, smooth([before, held.data[name], next])).shr(2));
  });
  return gate(m, 'smoothed', held, complete).map((data) => ({ ...data, cb, cr }));
}
