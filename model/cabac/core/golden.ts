// A substream as the core sees it: structures that it codes itself, and plain bins between them.
import type { ResidualSpan, SaoSpan, Span, SplitSpan } from '../../bitstream/slice.js';
import { stretchesOf, type Stretch, type Substream } from '../substream.js';

/** Its `from` and `to` count the substream's bins. */
export type Structure = Pick<Span, 'from' | 'to'> &
  (
    | ({ readonly unit: 'residual' } & Pick<ResidualSpan, 'block' | 'levels' | 'findings'>)
    | ({ readonly unit: 'split' } & Pick<SplitSpan, 'node' | 'split'>)
    | ({ readonly unit: 'sao'; readonly column: number } & Pick<SaoSpan, 'scope' | 'merge' | 'params'>)
  );

export interface CoreSubstream extends Substream {
  /** In order. */
  readonly structures: readonly Structure[];
}

/** Plain bins, with what follows them where they end a stretch. There may be none. */
export type PlainRun = Stretch & { readonly unit: 'plain' };

/** What the core is asked for, in order. */
export function* commandsOf(substream: CoreSubstream): Generator<Structure | PlainRun> {
  const { ops, bins, structures } = substream;
  const run = (from: number, to: number): PlainRun => ({
    unit: 'plain',
    from,
    ops: ops.subarray(from, to),
    bins: bins.subarray(from, to),
    thenSave: false,
  });
  let next = 0;
  for (const { from, ops: own, thenSave, thenPcm } of stretchesOf(substream)) {
    const end = from + own.length;
    let at = from;
    for (; next < structures.length && structures[next].from < end; next++) {
      const structure = structures[next];
      if (structure.from > at) yield run(at, structure.from);
      yield structure;
      at = structure.to;
    }
    yield { ...run(at, end), thenSave, thenPcm };
  }
}
