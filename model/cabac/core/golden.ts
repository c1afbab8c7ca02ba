// A substream as the core sees it: structures that it codes itself, and plain bins between them.
import type { ResidualSpan, SaoSpan, Span, SplitSpan } from '../../bitstream/slice.js';
import { stretchesOf, type Stretch, type Substream } from '../substream.js';

/** Its `from` and `to` count the substream's bins. */
export type Structure = Pick<Span, 'from' | 'to'> &
  (
    | ({ readonly unit: 'residual' } & Pick<ResidualSpan, 'block' | 'levels' | 'findings' | 'emptySubBlocks'> &
        Partial<Pick<ResidualSpan, 'x' | 'y'>>)
    | ({ readonly unit: 'split' } & Pick<SplitSpan, 'node' | 'split'>)
    | ({ readonly unit: 'sao'; readonly column: number } & Pick<SaoSpan, 'scope' | 'merge' | 'params'>)
  );

export interface CoreSubstream extends Substream {
  /** In order. */
  readonly structures: readonly Structure[];
}

/** Plain bins, with what follows them where they end a stretch. There may be none. */
export type PlainRun = Pick<Span, 'from' | 'to'> & Pick<Stretch, 'thenSave' | 'thenPcm'> & { readonly unit: 'plain' };

export type Command = Structure | PlainRun;

/** What the core is asked for, in order. */
export function commandsOf(substream: CoreSubstream): Command[] {
  const { structures } = substream;
  const commands: Command[] = [];
  let next = 0;
  for (const { from, ops, thenSave, thenPcm } of stretchesOf(substream)) {
    const end = from + ops.length;
    let at = from;
    for (; next < structures.length && structures[next].from < end; next++) {
      const structure = structures[next];
      if (structure.from > at)
        commands.push({ unit: 'plain', from: at, to: structure.from, thenSave: false, thenPcm: undefined });
      commands.push(structure);
      at = structure.to;
    }
    commands.push({ unit: 'plain', from: at, to: end, thenSave, thenPcm });
  }
  return commands;
}
