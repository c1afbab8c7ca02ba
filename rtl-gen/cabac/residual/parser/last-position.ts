import { all, any, between, concat, constant, priority, upTo, type Signal } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import type { Spot } from '../grid.js';
import type { BypassReader } from './bypass.js';
import { ifOne, type Machine, type Phase, type Ways } from './machine.js';
import type { Walk } from './walk.js';

const PREFIX = upTo(9);

export interface LastPosition {
  /** Either prefix is being read. */
  readonly reading: Signal;
  readonly readingY: Signal;
  /** Their values after this step. */
  readonly prefixes: Readonly<Record<'x' | 'y', Ways>>;
  /** The step ends the prefixes, and no suffix follows. The caller says where it leads. */
  readonly endsPlainly: Ways;
  /** The phase in which `position` is known. */
  readonly placing: Phase;
  readonly position: Spot;
  /** That of a block's first bin. */
  readonly openingContext: Signal;
}

export function readLastPosition(machine: Machine, walk: Walk, bypass: BypassReader): LastPosition {
  const { m } = machine;
  const { plan, coming, starts } = walk;
  m.comment('The prefixes of the last position. A side of 1 has none');
  const inX = machine.phase('last_x');
  const inY = machine.phase('last_y');
  const suffixes = bypass.field('last_suffixes');
  const placing = machine.phase('placing', BinKind.SKIP);
  const hasX = m.wire('coming_has_x', coming.xBins.ne(0));
  const openingContext = m.wire('opening_context', hasX.mux(coming.xContext, coming.yContext));
  const x = m.register('prefix_x', PREFIX, { reset: 0 });
  const y = m.register('prefix_y', PREFIX, { reset: 0 });
  const context = m.register('prefix_context', between(coming.xContext.range.min, coming.yContext.add(8).range.max));
  const reading = m.wire('reading_prefix', inX.now.or(inY.now));
  const longer = m.wire('prefix_longer', inX.now.mux(x, y).add(1).narrow(PREFIX));
  const hasRoom = m.wire('prefix_has_room', longer.ne(inX.now.mux(plan.xBins, plan.yBins)));
  const ending = (phase: Phase): Ways => [phase.now, phase.now.and(hasRoom.not())];
  const hasY = m.wire('has_y', plan.yBins.ne(0));
  const regular = m.wire('starts_regular', starts.and(coming.transformSkip.not()));
  inX.from(regular.and(hasX), ifOne(inX.now.and(hasRoom)));
  inY.from(regular.and(hasX.not()), ifOne(inY.now.and(hasRoom)), (bin) => ending(inX)[bin].and(hasY));
  placing.from(starts.and(coming.transformSkip), suffixes.ends);

  const shift = m.wire('prefix_shift', inX.now.mux(plan.xShift, plan.yShift));
  const sharing = m.wire('prefix_unshared_bits', constant(7).shl(shift).low(3)).invert(3);
  const stepped = m.wire('prefix_context_stepped', context.add(1).narrow(context.range));
  const next = machine.ways('next_prefix_context', [
    plan.yContext,
    hasRoom.mux(longer.and(sharing).eq(0).mux(stepped, context), plan.yContext),
  ]);
  machine.context(inX.now, next);
  machine.context(ifOne(inY.now.and(hasRoom)), next);
  machine.update(context, [starts, openingContext], [reading, next]);
  const prefixes = {
    x: machine.ways('prefix_x_after', [x, inX.now.mux(longer, x)]),
    y: machine.ways('prefix_y_after', [y, inY.now.mux(longer, y)]),
  };
  machine.update(x, [starts, 0], [1, prefixes.x]);
  machine.update(y, [starts, 0], [1, prefixes.y]);

  m.comment('Their suffixes, as one field');
  const suffixBits = (prefix: Signal): Signal => concat(prefix.ge(6), prefix.ge(4).and(prefix.bit(1).not()));
  const ends = machine.ways('prefixes_end', (bin) => any(ending(inY)[bin], all(ending(inX)[bin], hasY.not())));
  const hasSuffix = machine.ways('has_last_suffix', (bin) => any(prefixes.x[bin].gt(3), prefixes.y[bin].gt(3)));
  suffixes.begin([ends[0].and(hasSuffix[0]), ends[1].and(hasSuffix[1])], (bin) =>
    suffixBits(prefixes.x[bin]).add(suffixBits(prefixes.y[bin])),
  );
  const coordinate = (name: string, prefix: Signal, bits: Signal): Signal => {
    const ofWidth = (width: number): Signal => concat(1, prefix.bit(0), [bits.low(width), width]);
    return m.wire(
      name,
      priority(
        [3, 2, 1].map((width) => [prefix.ge(2 * width + 2), ofWidth(width)]),
        prefix.low(2),
      ),
    );
  };
  const xBits = m.wire('last_x_bits', bypass.gathered.low(6).shr(m.wire('last_y_suffix_bits', suffixBits(y))));
  const position = { x: coordinate('last_x', x, xBits), y: coordinate('last_y', y, bypass.gathered) };
  const endsPlainly = machine.ways('ends_plainly', (bin) => ends[bin].and(hasSuffix[bin].not()));
  return { reading, readingY: inY.now, prefixes, endsPlainly, placing, position, openingContext };
}
