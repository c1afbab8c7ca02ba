import { all, any, concat, constant, maximum, uint, type Signal } from '../../../hdl/index.js';
import { AXES } from '../plan.js';
import { topLane, type ShapeTables } from '../shapes.js';
import { LANES, LEVEL_BITS } from '../streams.js';
import type { Change, Parts } from './levels.js';

/** What the step before has read. */
export type Reading = Readonly<
  Record<
    'writes' | 'isFirst' | 'isPresent' | 'isWhole' | 'isUpper' | 'lane' | 'magnitude' | 'signs' | 'appends' | 'sign',
    Signal
  >
>;

const LARGEST_SKIPPED_SIDE = 32;

/**
 * From a value as coded to the level's magnitude: dependent quantization doubles it, and transform skip maps it by the
 * magnitudes beside it. Those are the latest of its row and of its column, so a word for each is all that is kept.
 */
export function finishLevels(
  { machine, walk, bypass }: Parts,
  tables: ShapeTables,
  lane: Signal,
  read: Reading,
): Change {
  const { m, advance } = machine;
  const { plan } = walk;
  m.comment("The position's place. The block may have moved on by the time that its level is known");
  const skips = machine.delay('read_skips', plan.transformSkip);
  const dependent = machine.delay('read_dependent', plan.dependent);
  const maps = machine.delay('read_maps', all(plan.transformSkip, plan.bdpcm.not()));
  const mirror = machine.delay('read_mirror', plan.transformSkip.mux(tables.ofShape('lane_mirror', topLane), 0));
  const places = AXES.map((axis) => {
    const [side, beyond] = axis === 'x' ? (['width', 'right'] as const) : (['height', 'below'] as const);
    const inner = tables.ofShape(`inner_${axis}`, (shape) =>
      (axis === 'x' ? lane : lane.shr(Math.log2(shape.stride))).low(Math.log2(shape[side])),
    );
    const place = tables.ofShape(`place_${axis}`, (shape) => {
      const bits = Math.log2(shape[side]);
      return concat([walk.spot[axis], 3], [inner.low(bits), bits]).low(5);
    });
    const isInside = inner.ne(tables.ofShape(`inner_${axis}_end`, (shape) => shape[side] - 1));
    return {
      at: machine.delay(`read_${axis}`, place),
      hasNeighbour: machine.delay(`read_has_${beyond}`, isInside.or(walk.beside[beyond])),
    };
  });

  m.comment('The change that it makes');
  const value = machine.delay('change_value', read.signs.mux(bypass.gathered, read.magnitude));
  const writes = machine.delay('change_writes', read.writes, 0);
  const mapped = m.forward('mapped', value.range);
  const storing = m.wire('storing_mapped', all(advance, writes, machine.delay('change_skips', skips)));
  const latest = m.delay('latest_mapped', mapped.low(LEVEL_BITS), { enable: storing });
  const kept = places.map(({ at }, axis) => machine.delay(`change_${AXES[axis]}`, at));
  // A column's latest magnitude is the neighbour along y, and a row's that along x.
  const [below, right] = (['column', 'row'] as const).map((line, axis) => {
    const magnitudes = m.memory(`${line}_magnitudes`, LARGEST_SKIPPED_SIDE, uint(LEVEL_BITS), 'ram', {
      ignoresCollisions: true,
    });
    magnitudes.write(storing, kept[axis], mapped.low(LEVEL_BITS));
    const stored = magnitudes.readRegistered(`${line}_stored`, advance, places[axis].at);
    const isLatest = machine.delay(`${line}_is_latest`, writes.and(kept[axis].eq(places[axis].at)));
    const counts = machine.delay(`${line}_counts`, all(maps, read.isWhole.not(), places[1 - axis].hasNeighbour));
    return m.wire(`${line}_neighbour`, counts.mux(isLatest.mux(latest, stored), 0));
  });
  const less = m.wire('value_less_1', value.sub(1).low(value.width));
  const isWithin = m.wire('value_is_within', all(value.ne(0), any(value.le(below), value.le(right))));
  mapped.drive(isWithin.mux(value.eq(1).mux(maximum(below, right), less), value).narrow(value.range));
  const doubled = m.wire(
    'value_doubled',
    machine.delay('change_is_upper', read.isUpper).mux(concat([less, value.width], 1), value.shl(1)),
  );
  const isNew = m.wire('read_finds', all(read.writes, read.isFirst, read.isPresent));
  return {
    finds: machine.delay('change_finds', isNew, 0),
    lane: machine.delay('change_lane', read.lane.xor(mirror)),
    revises: machine.delay('change_revises', read.writes.and(read.isFirst.not()), 0),
    magnitude: m.wire('change_magnitude', machine.delay('change_dependent', dependent).mux(doubled, mapped)),
    signs: {
      loads: machine.delay('change_signs', read.signs, 0),
      bits: value.low(LANES),
      appends: machine.delay('change_appends', read.appends, 0),
      bit: machine.delay('change_sign', read.sign),
    },
    isIllegal: constant(0),
  };
}
