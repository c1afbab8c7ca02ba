// What a study gives to be measured.
import type { Block, Settings } from '../../rtl-gen/block.js';
import type { Picture } from '../../support/picture.js';
import { squaredError } from '../coder/distortion.js';

/** Those of JVET's common test conditions. */
export const QPS = [22, 27, 32, 37];

/** A picture, or the first frames of a video. */
export interface Clip {
  readonly name: string;
  readonly frames: readonly Picture[];
}

/** All frames of a clip at one QP. */
export interface RatePoint {
  readonly bits: number;
  /** Of Y, Cb and Cr. */
  readonly squaredErrors: readonly number[];
}

/** A study's module exports this as `meter`, to run in a process of its own. The variants share what it does first. */
export type Meter<Variant> = (frames: readonly Picture[], qp: number) => (variant: Variant) => RatePoint;

export const planeErrors = (a: Picture, b: Picture): number[] =>
  a.planes.map(({ samples }, plane) => squaredError(samples, b.planes[plane].samples));

export interface Entry<Variant> {
  readonly name: string;
  /** What the meter is given. It is plain JSON. */
  readonly settings: Variant;
  /** The entries of a family share a colour in the plot. */
  readonly family: string;
  /** What to synthesize for it, if it is in RTL. The gates of several blocks add up. */
  readonly hardware?: readonly { readonly block: Block; readonly settings: Settings }[];
}

export interface Comparison<Variant> {
  readonly title: string;
  readonly note: string;
  readonly anchor: Entry<Variant>;
  readonly entries: readonly Entry<Variant>[];
}

export interface Study<Variant> {
  /** The module that exports the meter: its URL, or its name for `moduleUrl`. */
  readonly meterModule: string;
  readonly comparisons: readonly Comparison<Variant>[];
}
