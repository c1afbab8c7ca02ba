import { firstSplitContext, flagOrder, type SplitSettings } from '../../../model/cabac/split/settings.js';
import { SHAPE_DEPTH_CONTEXTS, SPLITS, type SplitFlag } from '../../../model/cabac/split/tables.js';
import { times } from '../../../support/arrays.js';
import {
  all,
  concat,
  localparam,
  lookup,
  minimum,
  priority,
  sum,
  toSignal,
  upTo,
  type Module,
  type Signal,
} from '../../hdl/index.js';
import { allowedSplits, neighbourKey, SIDES, type NodeSignals, type Side, type UnitKey } from './node.js';

/** Each flag's ctxInc. The binary flag's is for a horizontal split; see `contextOf`. */
export type Increments = Readonly<Record<`${SplitFlag}Inc`, Signal>>;

/** ctxInc = within + 3 * group, the form of most rules. */
type Terms = { readonly within: Signal; readonly group?: Signal };
type Rule = (m: Module, node: NodeSignals, settings: SplitSettings, allows: NodeSignals) => Terms;

function countNeighbours(node: NodeSignals, test: (unit: (key: UnitKey) => Signal, side: Side) => Signal): Signal {
  const holds = (side: Side): Signal => test((key) => node[neighbourKey(side, key)], side);
  return sum(...SIDES.map((side) => node[neighbourKey(side, 'available')].and(holds(side))));
}

const splitRule: Rule = (m, node, { splitRule, splitThreshold }, allows) => {
  if (splitRule === 'area' || splitRule === 'area-bt-depth') {
    const area = m.wire('log2_area', node.log2Width.add(node.log2Height));
    const smaller = countNeighbours(node, (unit) => unit('log2Width').add(unit('log2Height')).lt(area));
    const within = m.wire('smaller_neighbours', smaller);
    return splitRule === 'area' ? { within } : { within, group: minimum(node.btDepth, 3) };
  }
  const along = { left: 'log2Height', above: 'log2Width' } as const;
  const shorter = countNeighbours(node, (unit, side) => unit(along[side]).lt(node[along[side]]));
  const within = m.wire('shorter_neighbours', shorter);
  if (splitRule !== 'vvc') {
    return { within, group: (splitRule === 'size-bt-depth' ? node.btDepth : node.mttDepth).ge(splitThreshold) };
  }
  const choices = m.wire('mtt_choices', sum(...SPLITS.slice(2).map((split) => allows[split])));
  return { within, group: allows.qt.mux(choices.ge(3).mux(2, choices.ge(1)), choices.ge(3)) };
};

const quadRule: Rule = (m, node, { standard, quadRule, quadThreshold, firstBucket, lastBucket }) => {
  const within = m.wire(
    'deeper_neighbours',
    countNeighbours(node, (unit) => unit('qtDepth').gt(node.qtDepth)),
  );
  if (standard === 'hevc') return { within };
  if (quadRule === 'threshold') return { within, group: node.qtDepth.ge(quadThreshold) };
  const buckets = times(Number(node.qtDepth.range.max) + 1, (depth) =>
    depth > lastBucket ? lastBucket - firstBucket + 1 : Math.max(depth - firstBucket, 0),
  );
  const bucket = m.rom('depth_bucket', buckets, node.qtDepth, { doc: 'The set of contexts, by depth in the quadtree' });
  return quadRule === 'buckets' ? { within, group: bucket } : { within: within.eq(2).mux(bucket.add(2), within) };
};

const directionRule: Rule = (m, node, { directionRule }, allows) => {
  const { log2Width, log2Height } = node;
  if (directionRule !== 'vvc') {
    const shape = m.wire('shape', concat(log2Width.lt(log2Height), log2Width.gt(log2Height)).narrow(upTo(2)));
    if (directionRule === 'shape') return { within: shape };
    const index = concat([shape, 2], [minimum(node.btDepth, 3), 2]);
    return {
      within: lookup('shape_depth', SHAPE_DEPTH_CONTEXTS.flat(), index, {
        doc: 'ctxInc, by {shape, binary depth up to 3}',
      }),
    };
  }
  const vertical = m.wire('vertical_choices', allows.btV.add(allows.ttV));
  const horizontal = m.wire('horizontal_choices', allows.btH.add(allows.ttH));
  // All ratios below 1 count as equal.
  const across = m.wire('log2_ratio_to_above', log2Width.sub(node.aboveLog2Width));
  const down = m.wire('log2_ratio_to_left', log2Height.sub(node.leftLog2Height));
  const bothLarger = across.isNegative().and(down.isNegative());
  const differ = m.wire(
    'ratios_differ',
    all(node.leftAvailable, node.aboveAvailable, bothLarger.not(), across.ne(down)),
  );
  const arms = [
    [vertical.gt(horizontal), 4],
    [vertical.lt(horizontal), 3],
    [differ, across.lt(down).mux(1, 2)],
  ] as const;
  return { within: priority(arms, 0) };
};

const binaryRule: Rule = (_, node, { binaryRule }) => ({
  within: binaryRule === 'vvc' ? node.mttDepth.le(1) : toSignal(0),
});

const RULES = { split: splitRule, quad: quadRule, direction: directionRule, binary: binaryRule };

/** A table: with so few values it is smaller and shallower than adders. */
function combine(m: Module, flag: SplitFlag, { within, group }: Terms): Signal {
  if (!group) return within;
  const table = times(4 * Number(group.range.max + 1n), (at) => 3 * (at >> 2) + Math.min(at & 3, 2));
  const row = concat([m.wire(`${flag}_context_set`, group), group.width], [within, 2]);
  return lookup(`${flag}_inc`, table, row, { doc: 'ctxInc = 3 * set + place, by {set, place}' });
}

export function selectContexts(m: Module, node: NodeSignals, settings: SplitSettings): Increments {
  m.comment('The legal splits');
  const allows = allowedSplits(m, 'allows', node.allowed);
  const select = (flag: SplitFlag): [string, Signal] => {
    m.comment(`ctxInc of the ${flag} flag`);
    return [`${flag}Inc`, m.wire(`${flag}_inc`, combine(m, flag, RULES[flag](m, node, settings, allows)))];
  };
  return Object.fromEntries(flagOrder(settings).map(select)) as Increments;
}

/** A flag's context index, once the direction is known. */
export function contextOf(flag: SplitFlag, increments: Increments, vertical: Signal, settings: SplitSettings): Signal {
  const own = increments[`${flag}Inc`];
  const increment = flag === 'binary' && settings.binaryRule === 'vvc' ? concat(vertical, own) : own;
  return increment.add(
    localparam(`CTX_${flag}_FLAG`, firstSplitContext(settings, flag), `The first context of the ${flag} flag`),
  );
}
