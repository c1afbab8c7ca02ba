// The variants that the hardware has.
import type { Refusal } from './read-settings.js';
import type { CclmVariant, CommonTools, Fallback, Kind, LeastSquares, PairFit, TwoModels } from './typed-settings.js';

type Centred<Name extends string> = Kind<Name, { placement: 'centre' }>;

export type RankedFit = Kind<'ranked-sets', { picks: Centred<'four' | 'six'> | Kind<'all'>; sets: number }>;

type BuiltPointFit =
  | Kind<'vvc', { picks: Centred<'four'> }>
  | RankedFit
  | Kind<'extremes' | 'extremes-fallback' | 'corners' | 'unfiltered-extremes'>;

type BuiltPairFit = PairFit & { picks: Centred<'four'>; repeatedSlopes: 'keep' };

/** The fits that give two points. */
export type ReducedFit = BuiltPointFit | BuiltPairFit;

type PointGroups =
  { groups: Kind<'extremes'> } | { groups: Kind<'fixed-places'>; fallback?: Exclude<Fallback, Kind<'one-model'>> };

type Unsignalled = { signalled: 'none'; lumaFilter: 'vvc' };

export type BuiltVariant = CommonTools &
  Readonly<
    | ((Unsignalled | { signalled: 'filters' }) & { fit: BuiltPointFit | LeastSquares; twoModels?: undefined })
    | { signalled: 'pairs'; lumaFilter: 'vvc'; fit: BuiltPairFit; twoModels?: undefined }
    | (Unsignalled & { fit: Exclude<BuiltPointFit, Kind<'unfiltered-extremes'>>; twoModels: TwoModels & PointGroups })
    | (Unsignalled & { fit: LeastSquares; twoModels: TwoModels & { groups: LeastSquares } })
  >;

/** Refuses the combinations of the block's settings that only the model has. */
export function notBuilt({ signalled, fit, twoModels }: CclmVariant): Refusal | undefined {
  if (fit.kind === 'pairs' && fit.picks.kind === 'six') return ['signalled', 'is not built with picks=six'];
  if (!twoModels) return undefined;
  if (fit.kind === 'unfiltered-extremes') return ['models', 'is not built with selection=unfiltered-extremes'];
  if (signalled === 'filters') return ['signalled', 'is not built with models=2'];
  if (twoModels.groups.kind === 'fixed-places' && twoModels.fallback?.kind === 'one-model') {
    return ['modelFallback', 'is not built with groupSelection=fixed-places'];
  }
  return undefined;
}
