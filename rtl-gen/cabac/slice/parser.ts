// What the syntax structures of either standard work with.
import type { SliceSettings } from '../../../model/cabac/slice/settings.js';
import type { Bundle, Fields, Module, Signal, SignalsOf, Sink, Source } from '../../hdl/index.js';
import type { Binarisations } from '../syntax/binarisations.js';
import type { Sequencer, Submodule } from '../syntax/sequencer.js';
import type { Statement, Structure, Variable } from '../syntax/statements.js';
import type { CommonHeaderFields, TileFields } from './streams.js';

/** A submodule for some of the syntax. The top module says how they all work. */
export const submoduleFor = ({ sequencer }: Pick<Parser, 'sequencer'>, name: string, syntax: string): Submodule =>
  sequencer.submodule(
    name,
    `The states and variables of ${syntax}.`,
    'This is a share of one state machine, whose register is in the top module. For both values of the bin in flight, it gives the ' +
      'next state if the present one is its own, and the next request if that is. A step runs through all the syntax up to the next bin. ' +
      'A wire tests_X or sets_X says that it passes that place, and X_ahead is X with what the step has assigned by then.',
  );

/** Builds a structure in a submodule of its own. */
export function inSubmodule(
  p: Pick<Parser, 'sequencer'>,
  name: string,
  syntax: string,
  build: () => Statement,
): Structure {
  const own = submoduleFor(p, name, syntax);
  return own.holds(own.build(build));
}

export type CommonHeader = SignalsOf<CommonHeaderFields>;

export interface Parser<H = CommonHeader> {
  readonly m: Module;
  readonly settings: SliceSettings;
  readonly sequencer: Sequencer;
  readonly codes: Binarisations;
  /** The slice item, from the step after it was taken. */
  readonly header: H;
  readonly slice: Source;
  readonly tile: Source<SignalsOf<TileFields>>;
  readonly outputs: Readonly<Record<string, Sink>>;
  /** The syntax has met something illegal in this slice. */
  readonly hasError: Variable;
  /** The decoder's error flag, as of the step before. */
  readonly isDataBad: Signal;
  readonly residual: {
    /** Every block's levels have left, and some were illegal. */
    readonly isDone: Signal;
    readonly hasError: Signal;
    /** In VVC: the flags for LFNST and MTS that the step clears. */
    readonly clears: Bundle;
  };
}

/** What a standard brings. */
export interface SliceSyntax<H> {
  headerFields(settings: SliceSettings): Fields;
  tileDoc: string;
  /** The outputs between `sao` and `levels`, in that order; and the fields that `ctu` has beyond its place. */
  outputs(settings: SliceSettings): Readonly<Record<string, readonly [doc: string, fields: Fields]>>;
  ctuFields?: Fields;
  program(parser: Parser<H>): Structure;
}
