// A slope that depends on the bit depth needs each block's depth beside its points.
import { fifo, flag, fork, join, repeat, type Module, Source, type Signal } from '../../hdl/index.js';
import type { Points } from '../slope/intercept.js';
import type { ReferenceItem, Tags } from './streams.js';

/** Those between their last reference and their last points, at the highest rate. */
const BLOCKS = 2;

type Reduce = (references: Source<ReferenceItem>) => Source<Points & Partial<Tags>>;

/** Takes the depths around `reduce`. */
export function keepDepths(m: Module, references: Source<ReferenceItem>, reduce: Reduce): Source<Points> {
  const { reduced, ending } = fork(m, references, { reduced: 1, ending: references.data.last });
  const points = reduce(new Source(m.wire('reduced_valid', reduced.valid), reduced.ready, reduced.data));

  m.comment("Each block's depth waits here for its points");
  const depths = fifo(
    m,
    'depths',
    BLOCKS,
    ending.map(({ bitDepth }) => ({ bitDepth: bitDepth as Signal })),
  );
  const isCr = m.register('depth_is_for_cr', flag, { reset: 0, doc: "The points on offer are Cr's" });
  const repeated = repeat(m, 'same_depth', depths, isCr.and(points.data.bright?.not() ?? 1));
  const joined = join(m, 'with_depth', [points, repeated], (own, depth) => ({ ...own, ...depth }));
  isCr.load([joined.fire, isCr.not()]);
  return joined;
}
