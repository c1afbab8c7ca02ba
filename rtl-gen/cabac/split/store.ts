import type { SplitSettings } from '../../../model/cabac/split/settings.js';
import { TREE_LIMITS } from '../../../model/cabac/split/tables.js';
import {
  concat,
  extract,
  flag,
  offer,
  delayAll,
  uint,
  upTo,
  type Module,
  type Signal,
  type Source,
} from '../../hdl/index.js';
import { neighbourKey, neighbourKeys, SIDES, storeSize, type NodeSignals, type Side } from './node.js';

/** The end of the node in hand. */
export interface Outcome {
  readonly known: Signal;
  readonly isUnit: Signal;
}

/**
 * Adds the neighbours to each node, from an above row and a left column with an entry for each smallest block. A node
 * that turns out to be a coding unit then writes the entries that it covers, one of each store a cycle.
 */
export function withStoredNeighbours(
  m: Module,
  nodes: Source<NodeSignals>,
  outcome: Outcome,
  settings: SplitSettings,
): Source<NodeSignals> {
  const { columns, rows } = storeSize(settings);
  const { minSize } = TREE_LIMITS[settings.standard];
  m.explain(
    'Two RAMs keep the sizes and depths of the units above and to the left. A node that turns out to be a coding unit writes an entry of each a cycle, for all that it covers.',
  );
  m.comment('Neighbour stores: one node is in hand until its entries are written');
  const idle = m.register('idle', flag, { reset: 1 });
  const offered = m.register('offered', flag, { reset: 0 });
  const accept = m.wire('accept', nodes.fire);
  const holding = offer(m, 'held', offered, delayAll(m, 'held', nodes.data, { enable: accept }));
  const held = holding.data;
  const step = m.register('fill_step', upTo(rows - 1));

  const store = (side: Side): { fields: [string, Signal][]; filling: Signal; more: Signal } => {
    const [position, size] = side === 'left' ? (['row', rows] as const) : (['column', columns] as const);
    const log2Side = side === 'left' ? (held.log2Height ?? held.log2Width) : held.log2Width;
    const keys = neighbourKeys(settings, side);
    const entry = concat(...keys.map((key) => [held[key], held[key].width] as const).reverse());
    // It is read while idle, and written while not.
    const memory = m.memory(`${side}_units`, settings.dualTree ? 2 * size : size, uint(entry.width), 'ram', {
      ignoresCollisions: true,
    });
    const address = (node: NodeSignals, index: Signal): Signal => {
      const inside = index.narrow(upTo(size - 1));
      return settings.dualTree ? concat([inside, inside.width], node.chroma) : inside;
    };
    const filling = m.register(`${side}_filling`, flag, { reset: 0 });
    const lastStep = m.wire(`${side}_last_step`, lowOnes(m.wire(`${side}_log2_steps`, log2Side.sub(minSize))));
    const more = m.wire(`${side}_has_more`, filling.and(step.ne(lastStep)));
    filling.drive(outcome.known.and(outcome.isUnit).or(more));
    memory.write(filling, m.wire(`${side}_fill_address`, address(held, held[position].add(step))), entry);
    const word = memory.readRegistered(`${side}_unit`, accept, address(nodes.data, nodes.data[position]));
    let low = 0;
    const fields = keys.map((key): [string, Signal] => {
      const name = neighbourKey(side, key);
      const value = m.wire(name, extract(word, low, held[key].range));
      low += held[key].width;
      return [name, value];
    });
    return { fields, filling, more };
  };
  const [left, above] = SIDES.map(store);

  const filling = m.wire('filling', left.filling.or(above.filling));
  const filled = m.wire('filled', filling.and(left.more.or(above.more).not()));
  step.load([accept, 0], [filling, step.add(1).low(step.width)]);
  idle.load([accept, 0], [filled.or(outcome.known.and(outcome.isUnit.not())), 1]);
  offered.load([accept, 1], [holding.ready, 0]);
  nodes.ready.drive(idle);
  return holding.map(() => ({ ...held, ...Object.fromEntries([...left.fields, ...above.fields]) }));
}

/** 2^count - 1. */
function lowOnes(count: Signal): Signal {
  return concat(...Array.from({ length: Number(count.range.max) }, (_, bit) => count.gt(bit)).reverse());
}
