// What the flat settings are parsed into. Each branch has the values that it uses, with no default left open.
import type { Scheme } from '../../slope/settings.js';
import type { LumaFilter, PointRule, TestingRule, ValueOf } from './tool-settings.js';

/** One member of a union for each name, with these fields. */
export type Kind<Name extends string, Fields = unknown> = Name extends string
  ? Readonly<{ kind: Name } & Fields>
  : never;

export type AbnormalSlope = ValueOf<'abnormalSlope'>;

/** The preset positions. */
export type Picks = Kind<'all'> | Kind<'four' | 'six' | 'one-three', { placement: ValueOf<'placement'> }>;

/** Sets of equal size, or two of which the brighter has `highSet` picks. */
export type Sets = Readonly<{ sets: number; highSet?: never } | { sets: 2; highSet: number }>;

/** Finds two points in any set of neighbours. */
export type Rule = Kind<Exclude<PointRule, TestingRule>> | Kind<TestingRule, { abnormalSlope: AbnormalSlope }>;

/** A line through two points. `vvc` groups four picks by H.266's comparisons, and `ranked-sets` sorts any number. */
export type PointFit =
  | Kind<'vvc', { picks: Extract<Picks, Kind<'four' | 'one-three'>> }>
  | Kind<'ranked-sets' | 'unfiltered-sets', { picks: Picks } & Sets>
  | Kind<'unfiltered-picks', { picks: Picks }>
  | Kind<'corners' | 'unfiltered-extremes'>
  | Rule;

export type LeastSquares = Kind<'least-squares'>;

/** How a single line is fitted. */
export type LineFit = PointFit | LeastSquares;

/** A line through the pair of picks that a block names, from a list by falling luma span or length. */
export type PairFit = Kind<
  'pairs',
  { picks: Picks; listedBy: 'luma' | 'length'; candidates: number; repeatedSlopes: ValueOf<'repeatedSlopes'> }
>;

/** What replaces a model whose slope is abnormal. */
export type Fallback = Kind<Exclude<ValueOf<'modelFallback'>, 'none'>, { abnormalSlope: AbnormalSlope }>;

/** How each of two models is fitted. Only a line through two points can fall back. */
export type Groups = Readonly<
  { groups: Rule | Kind<'fixed-places'>; fallback?: Fallback } | { groups: LeastSquares; fallback?: never }
>;

export type TwoModels = Kind<'two-models', { threshold: ValueOf<'threshold'>; templateLines: 1 | 2 }> & Groups;

/** What a block can choose among, by what is signalled. With `twoModels`, it chooses between those and `fit`. */
export type Signalling = Readonly<
  | { signalled: 'none'; lumaFilter: LumaFilter; fit: LineFit; twoModels?: TwoModels }
  | { signalled: 'filters'; fit: LineFit; twoModels?: TwoModels }
  | {
      signalled: 'selections';
      lumaFilter: LumaFilter;
      fit: Exclude<LineFit, Kind<'chroma-extremes'>>;
      twoModels?: never;
    }
  | { signalled: 'pairs'; lumaFilter: LumaFilter; fit: PairFit; twoModels?: never }
>;

/** What combines with every fit. */
export interface CommonTools {
  /** Least squares reads it only for a block with no neighbours. */
  readonly slope: Scheme;
  readonly crSource: ValueOf<'crSource'>;
  readonly neighbourFilter: ValueOf<'neighbourFilter'>;
  readonly predictionFilter: ValueOf<'predictionFilter'>;
}

/** A way to predict chroma. */
export type CclmVariant = CommonTools & Signalling;

/** What decides a block's picks and their two points. */
export type Picking = Pick<CommonTools, 'neighbourFilter'> & { readonly fit: PointFit };
