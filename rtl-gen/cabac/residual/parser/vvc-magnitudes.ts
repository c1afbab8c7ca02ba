// From what a step has read to a magnitude, and on to a change of the levels.
import { all, any, concat, constant, maximum, priority, uint, type Signal, type Wire } from '../../../hdl/index.js';
import { AXES } from '../plan.js';
import type { ShapeTables } from '../shapes.js';
import { LANES, LEVEL_BITS } from '../streams.js';
import { CHANGE_DOCS, valueOf, type Change } from './levels.js';
import type { Level } from './vvc-flags.js';
import type { LaterPasses } from './vvc-passes.js';
import type { VvcParts } from './vvc-states.js';

/** Where the passes stand: the lane being read, and its cell. */
export type Step = LaterPasses & Record<'lane' | 'own', Signal> & { readonly level: Level };

/** What the step before has read. `flagged` is the magnitude that this step's flag leaves. */
export type Reading = Readonly<
  Record<
    | 'writes'
    | 'isFirst'
    | 'isPresent'
    | 'isWhole'
    | 'isUpper'
    | 'lane'
    | 'magnitude'
    | 'signs'
    | 'appends'
    | 'sign'
    | 'flagged',
    Signal
  >
>;

export function noteLevel(
  { machine, walk, bypass }: VvcParts,
  step: Step,
  whole: Record<'wholeIsOdd' | 'wholeIsPresent', Wire>,
): Reading {
  const { level, lane, own, skipValue, hasCode, isWhole, isUpper } = step;
  const { m, is, answer } = machine;
  const { code, codeEnds } = bypass;
  const skips = walk.plan.transformSkip;
  m.comment('What the step before has read');
  const notes = m.wire(
    'notes_position',
    machine.advance.and(is.SUFFIX.not()),
    'By the time of a suffix the cursor may have moved on',
  );
  const note = (name: string, value: Signal, doc?: string): Signal => m.delay(name, value, { enable: notes, doc });
  const cleared = (name: string, value: Signal): Signal => machine.delay(name, value, { reset: 0 });
  const flagged = m.wire(
    'flagged_level',
    is.GREATER3.mux(concat(answer.bin, answer.bin.not(), level.isOdd), 1),
    "The magnitude that this step's flag leaves",
  );
  const writesFlags = m.wire('writes_flagged', skips.not().and(is.GREATER1.or(is.GREATER3)));
  const endsCode = m.wire('ends_code', machine.taken('code_ends', codeEnds));
  const bases = [
    [skips, skipValue],
    [is.PREFIX, concat(1, 0, own.bit(0))],
  ] as const;
  const read = {
    writes: cleared('read_writes', any(writesFlags, endsCode, is.TS_VISIT.and(hasCode.not()))),
    isFirst: note('read_is_first', any(is.GREATER1, isWhole, skips), "It is the buffer's first word of this level"),
    code: cleared('read_code', endsCode),
    isWhole: note('read_is_whole', isWhole.and(is.PREFIX)),
    lane: note('read_lane', lane, 'The lane that the step before has read'),
    base: note('read_base', priority(bases, flagged), 'What the flags add up to'),
    isUpper: note('read_is_upper', is.PREFIX.and(isWhole.not()).mux(isUpper, level.state.bit(1)), 'QState > 1'),
    signs: cleared('read_signs', bypass.signsEnd),
    appends: cleared('read_appends', any(is.TS_BYPASS_SIGN, all(is.TS_VISIT, own.low(2).ne(0)))),
    sign: machine.delay('read_sign', is.TS_BYPASS_SIGN.mux(answer.value.bit(0), own.bit(1))),
  };

  m.comment('Its magnitude. Of the codes for a whole level, one that depends on the state stands for 0');
  const zeroHead = m.wire('zero_head', skips.mux(0, read.isUpper.mux(2, 1)), 'ZeroPos >> cRiceParam');
  const isZero = m.wire('code_is_zero', all(code.head.eq(zeroHead), code.bits.low(3).eq(0)));
  const isBelowZero = m.wire('code_is_below_zero', code.head.lt(zeroHead));
  whole.wholeIsPresent.drive(isZero.not());
  whole.wholeIsOdd.drive(
    all(isZero.not(), code.rice.eq(0).and(code.head.bit(0)).xor(code.bits.bit(0)).xor(isBelowZero)),
  );
  const value = m.wire('code_value', valueOf(code));
  const addend = m.wire('read_addend', read.isWhole.mux(value, read.code.mux(value.shl(1), 0)));
  const total = m.wire('read_total', addend.add(read.isWhole.mux(isBelowZero, read.base)));
  const magnitude = m.wire(
    'read_magnitude',
    read.isWhole.and(isZero).mux(0, total),
    'AbsLevel, as the step before has left it',
  );
  return { ...read, magnitude, isPresent: read.isWhole.mux(isZero.not(), read.base.ne(0)), flagged };
}

const LARGEST_SKIPPED_SIDE = 32;

/**
 * From a value as coded to the level's magnitude: dependent quantization doubles it, and transform skip maps it by the
 * magnitudes beside it. Those are the latest of its row and of its column, so a word for each is all that is kept.
 */
export function finishLevels(
  { machine, walk, bypass }: VvcParts,
  tables: ShapeTables,
  { lane, topLane }: Record<'lane' | 'topLane', Signal>,
  read: Reading,
): Change {
  const { m, advance } = machine;
  const { plan } = walk;
  m.comment("The position's place. The block may have moved on by the time that its level is known");
  const skips = machine.delay('read_skips', plan.transformSkip);
  const dependent = machine.delay('read_dependent', plan.dependent);
  const maps = machine.delay('read_maps', all(plan.transformSkip, plan.bdpcm.not()));
  const mirror = machine.delay('read_mirror', plan.transformSkip.mux(topLane, 0));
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
  const value = machine.delay('change_value', read.signs.mux(bypass.gathered, read.magnitude), {
    doc: 'A value as coded, or the signs',
  });
  const writes = machine.delay('change_writes', read.writes, { reset: 0 });
  const mapped = m.forward(
    'mapped',
    value.range,
    "The magnitude, after transform skip's mapping by its two neighbours",
  );
  const storing = m.wire('storing_mapped', all(advance, writes, machine.delay('change_skips', skips)));
  const latest = m.delay('latest_mapped', mapped.low(LEVEL_BITS), { enable: storing });
  const kept = places.map(({ at }, axis) => machine.delay(`change_${AXES[axis]}`, at));
  // A column's latest magnitude is the neighbour along y, and a row's that along x.
  const [below, right] = (['column', 'row'] as const).map((line, axis) => {
    const magnitudes = m.memory(`${line}_magnitudes`, LARGEST_SKIPPED_SIDE, uint(LEVEL_BITS), 'ram', {
      ignoresCollisions: true,
    });
    magnitudes.write(storing, kept[axis], mapped.low(LEVEL_BITS));
    const isNeeded = m.wire(`needs_${line}`, all(read.writes, maps, read.isWhole.not(), places[1 - axis].hasNeighbour));
    const stored = magnitudes.readRegistered(`${line}_stored`, advance.and(isNeeded), places[axis].at);
    // Positions that follow each other in the scan may share a column, but never a row.
    const isLatest =
      line === 'column' ? machine.delay('column_is_latest', writes.and(kept[axis].eq(places[axis].at))) : constant(0);
    const counts = machine.delay(`${line}_counts`, isNeeded);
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
    finds: machine.delay('change_finds', isNew, { reset: 0, doc: CHANGE_DOCS.finds }),
    lane: machine.delay('change_lane', read.lane.xor(mirror), { doc: CHANGE_DOCS.lane }),
    revises: machine.delay('change_revises', read.writes.and(read.isFirst.not()), {
      reset: 0,
      doc: CHANGE_DOCS.revises,
    }),
    magnitude: m.wire(
      'change_magnitude',
      machine.delay('change_dependent', dependent).mux(doubled, mapped),
      "That level's magnitude",
    ),
    signs: {
      loads: machine.delay('change_signs', read.signs, { reset: 0, doc: CHANGE_DOCS.signs }),
      bits: value.low(LANES),
      appends: machine.delay('change_appends', read.appends, {
        reset: 0,
        doc: 'Transform skip: one more sign has been read',
      }),
      bit: machine.delay('change_sign', read.sign, { doc: 'That sign' }),
    },
    isIllegal: constant(0),
  };
}
