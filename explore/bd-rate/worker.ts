// A process that takes jobs, each some variants on one clip at one QP, and sends each result as it comes.
import type { Picture } from '../../support/picture.js';
import { serve, type Line } from '../../support/worker-pool.js';
import type { Meter, RatePoint } from './study.js';

export interface Job {
  readonly meterUrl: string;
  readonly frames: readonly Picture[];
  readonly qp: number;
  readonly variants: readonly unknown[];
}

export interface Measured {
  readonly variant: unknown;
  readonly point: RatePoint;
}

export default serve(async ({ meterUrl, frames, qp, variants }: Job, line: Line<Measured, unknown>) => {
  const { meter } = (await import(meterUrl)) as { meter: Meter<unknown> };
  const measure = meter(frames, qp);
  for (const variant of variants) await line.ask({ variant, point: measure(variant) });
});
