import { any, between, concat, constant, priority, upTo, type Signal } from '../../../hdl/index.js';
import type { Spot } from '../grid.js';
import type { ResidualMachine } from './states.js';
import type { Walk } from './walk.js';

const PREFIX = upTo(9);

export interface LastPosition {
  /** Either prefix is being read. */
  readonly reading: Signal;
  readonly hasRoom: Signal;
  readonly hasY: Signal;
  readonly nextHasX: Signal;
  /** These three are as after this step. */
  readonly prefixes: Spot;
  readonly hasSuffix: Signal;
  readonly suffixLength: Signal;
  /** In PLACING. */
  readonly position: Spot;
  /** That of a block's first bin. */
  readonly openingContext: Signal;
}

/** `gathered` has the suffixes, once they are read. */
export function readLastPosition(
  machine: ResidualMachine,
  { plan, nextPlan, starts }: Walk,
  gathered: Signal,
): LastPosition {
  const { m, is, bin } = machine;
  m.comment('The prefixes. A side of 1 has none');
  const nextHasX = m.wire('next_has_x', nextPlan.xBins.ne(0), 'The next block has an x prefix');
  const hasY = m.wire('has_y', plan.yBins.ne(0), 'This block has a y prefix');
  const x = m.register('prefix_x', PREFIX, { reset: 0, doc: 'last_sig_coeff_x_prefix' });
  const y = m.register('prefix_y', PREFIX, { reset: 0, doc: 'last_sig_coeff_y_prefix' });
  const reading = m.wire('reading_prefix', is.LAST_X.or(is.LAST_Y), 'A prefix of the last position is being read');
  const longer = m.wire('prefix_longer', is.LAST_X.mux(x, y).add(1).narrow(PREFIX));
  const hasRoom = m.wire(
    'prefix_has_room',
    longer.ne(is.LAST_X.mux(plan.xBins, plan.yBins)),
    'After a 1, the prefix goes on',
  );
  const prefixes = {
    x: m.wire('prefix_x_after', bin.and(is.LAST_X).mux(longer, x), 'last_sig_coeff_x_prefix, after this step'),
    y: m.wire('prefix_y_after', bin.and(is.LAST_Y).mux(longer, y), 'last_sig_coeff_y_prefix, after this step'),
  };
  machine.update(x, [starts, 0], [1, prefixes.x]);
  machine.update(y, [starts, 0], [1, prefixes.y]);
  const suffixBits = (prefix: Signal): Signal => concat(prefix.ge(6), prefix.ge(4).and(prefix.bit(1).not()));
  const hasSuffix = m.wire('has_last_suffix', any(prefixes.x.gt(3), prefixes.y.gt(3)), 'If the prefixes end here');
  const suffixLength = m.wire(
    'last_suffix_bits',
    suffixBits(prefixes.x).add(suffixBits(prefixes.y)),
    'Of both suffixes together',
  );

  m.comment('Their contexts. 2^ctxShift bins share each');
  const openingContext = m.wire(
    'opening_context',
    nextHasX.mux(nextPlan.xContext, nextPlan.yContext),
    "That of the next block's first bin",
  );
  const context = m.register(
    'prefix_context',
    between(nextPlan.xContext.range.min, nextPlan.yContext.add(8).range.max),
  );
  const shift = m.wire('prefix_shift', is.LAST_X.mux(plan.xShift, plan.yShift));
  const sharing = m.wire('prefix_unshared_bits', constant(7).shl(shift).low(3)).invert(3);
  const stepped = m.wire(
    'context_after_1',
    longer.and(sharing).eq(0).mux(context.add(1).narrow(context.range), context),
  );
  const goesOn = m.wire('prefix_goes_on', bin.and(hasRoom));
  const next = m.wire('next_prefix_context', goesOn.mux(stepped, plan.yContext));
  machine.context('last_position', [is.LAST_X.or(is.LAST_Y.and(goesOn)), next]);
  machine.update(context, [starts, openingContext], [reading, next]);

  m.comment('The position, from the prefixes and their suffixes');
  const coordinate = (axis: string, prefix: Signal, bits: Signal): Signal => {
    const arms = [3, 2, 1].map(
      (width) => [prefix.ge(2 * width + 2), concat(1, prefix.bit(0), [bits.low(width), width])] as const,
    );
    return m.wire(
      `last_${axis}`,
      priority(arms, prefix.low(2)),
      `LastSignificantCoeff${axis.toUpperCase()}, in PLACING`,
    );
  };
  const xBits = m.wire('last_x_bits', gathered.low(6).shr(m.wire('last_y_suffix_bits', suffixBits(y))));
  const position = { x: coordinate('x', x, xBits), y: coordinate('y', y, gathered) };
  return { reading, hasRoom, hasY, nextHasX, prefixes, hasSuffix, suffixLength, position, openingContext };
}
