// A process that takes jobs, each some variants on one clip at one QP, and sends each result as it comes.
import type { Picture } from '../../support/picture.js';
import type { Meter } from './study.js';

export interface Job {
  readonly meterUrl: string;
  readonly frames: readonly Picture[];
  readonly qp: number;
  readonly variants: readonly unknown[];
}

process.on('message', async ({ meterUrl, frames, qp, variants }: Job) => {
  const { meter } = (await import(meterUrl)) as { meter: Meter<unknown> };
  const measure = meter(frames, qp);
  for (const variant of variants) {
    const failure = await new Promise((sent) => process.send?.(measure(variant), sent));
    // The parent has gone.
    if (failure) return;
  }
});
