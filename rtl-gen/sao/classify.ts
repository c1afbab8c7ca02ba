import { BAND_BITS, EDGE_DIRECTIONS, OFFSET_COUNT } from '../../model/sao/tables.js';
import {
  concat,
  field,
  flag,
  lanes,
  Module,
  pack,
  uint,
  unpack,
  type Circuit,
  type Signal,
  type Wire,
} from '../hdl/index.js';

/** Three rows of samples: one for each lane, and one more at either end. */
export type Window = Readonly<Record<'above' | 'row' | 'below', readonly Signal[]>>;

/** For the names of signals, in the order of the edge classes and of the offsets. */
export const LINE_NAMES = ['horizontal', 'vertical', 'diagonal135', 'diagonal45'] as const;
export const CATEGORY_NAMES = ['valley', 'concave', 'convex', 'peak'] as const;

export const centres = ({ row }: Window): Signal[] => row.slice(1, -1);

/** A lane's two neighbours along one of the four directions. */
export function neighbours({ above, row, below }: Window, lane: number, direction: number): Signal[] {
  const [dx, dy] = EDGE_DIRECTIONS[direction];
  return [-1, 1].map((side) => [above, row, below][1 + side * dy][lane + 1 + side * dx]);
}

export const band = (sample: Signal, bitDepth: number): Signal => sample.shr(bitDepth - BAND_BITS);

type Order = Readonly<Record<'under' | 'over', Signal>>;

/** Both orderings from one tree, which takes about two thirds of the gates of a `<` and a `>`. */
function order(m: Module, name: string, sample: Signal, other: Signal, high: number, low: number): Order {
  const named = (under: Signal, over: Signal): Order => {
    const span = high === low ? high : `${high}_${low}`;
    return { under: m.wire(`under_${name}_${span}`, under), over: m.wire(`over_${name}_${span}`, over) };
  };
  if (high === low) return named(sample.bit(low).not().and(other.bit(low)), sample.bit(low).and(other.bit(low).not()));
  const middle = Math.floor((high + low) / 2);
  const top = order(m, name, sample, other, high, middle + 1);
  const rest = order(m, name, sample, other, middle, low);
  return named(top.over.not().and(top.under.or(rest.under)), top.under.not().and(top.over.or(rest.over)));
}

export type CategoriserIo = Record<'sample' | 'a' | 'b', Signal> & Record<'category' | 'slot' | 'counted', Wire>;

export function generateCategoriser(bitDepth: number): Circuit<CategoriserIo> {
  const m = new Module('sao_edge', "A sample's edge category, from its two neighbours along a line.");
  const [sample, a, b] = ['sample', 'a', 'b'].map((name) =>
    m.input(name, field(uint(bitDepth), name === 'sample' ? 'The sample to classify' : 'A neighbour')),
  );
  const category = m.output('category', lanes(OFFSET_COUNT, flag, 'Valley, concave, convex, peak; none if level'));
  const slot = m.output('slot', field(uint(2), 'The same as a number'));
  const counted = m.output('counted', field(flag, 'The sample has a category'));
  const [first, second] = Object.entries({ a, b }).map(([name, other]) => {
    m.comment(`The sample against ${name}, over ever wider spans: under_${name}_3_0 compares bits 3 to 0`);
    return order(m, name, sample, other, bitDepth - 1, 0);
  });
  m.comment('Categories');
  const flags = {
    valley: first.under.and(second.under),
    concave: first.under.xor(second.under).and(first.over.or(second.over).not()),
    convex: first.over.xor(second.over).and(first.under.or(second.under).not()),
    peak: first.over.and(second.over),
  };
  category.drive(
    pack(
      CATEGORY_NAMES.map((name) => m.wire(name, flags[name])),
      flag,
    ),
  );
  const anyUnder = m.wire('under_either', first.under.or(second.under));
  const anyOver = m.wire('over_either', first.over.or(second.over));
  slot.drive(concat(anyOver, flags.peak.or(first.under.xor(second.under))));
  counted.drive(anyUnder.xor(anyOver));
  return m.finish({ sample, a, b, category, slot, counted }, 0);
}

/** A sample's class, and whether it has one. */
export type Placed = Readonly<Record<'slot' | 'counted', Signal>>;

/** Places a categoriser. `flags` has one for each category. */
export function categorise(
  m: Module,
  name: string,
  unit: Circuit<CategoriserIo>,
  [sample, a, b]: readonly Signal[],
): Placed & { flags: Signal[] } {
  const ports = m.instance(name, unit);
  ports.sample.drive(sample);
  ports.a.drive(a);
  ports.b.drive(b);
  return { flags: unpack(ports.category, OFFSET_COUNT, flag), slot: ports.slot, counted: ports.counted };
}
