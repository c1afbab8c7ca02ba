// Runs a meter on every core, and caches each point.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { chunks } from '../../support/arrays.js';
import { cachedJson, claimIfCached, readCachedJson } from '../../support/cache.js';
import { moduleUrl } from '../../support/modules.js';
import { mapInParallel } from '../../support/tools.js';
import { WorkerPool } from '../../support/worker-pool.js';
import { QPS, type Clip, type RatePoint } from './study.js';
import type { Job, Measured } from './worker.js';

const CACHE = 'rate-points';

/** Covers a module and all that it imports from this package, so that no edit meets a stale result. */
export function hashOfCode(root: string): string {
  const hash = createHash('sha256');
  const urls = new Set([root]);
  for (const url of urls) {
    const text = readFileSync(new URL(url), 'utf8');
    hash.update(text);
    for (const [, path] of text.matchAll(/from ['"](\.[^'"]*)\.js['"]/g))
      urls.add(new URL(path + extname(url), url).href);
  }
  return hash.digest('hex');
}

function hashOfClip({ frames }: Clip): string {
  const hash = createHash('sha256');
  for (const { width, bitDepth, planes } of frames) {
    hash.update(`${width} ${bitDepth}`);
    for (const { samples } of planes) hash.update(samples);
  }
  return hash.digest('hex');
}

/** By clip, QP and variant. */
export async function measurePoints(
  meter: string,
  clips: readonly Clip[],
  variants: readonly unknown[],
  onProgress?: (step: string) => void,
): Promise<RatePoint[][][]> {
  const meterUrl = URL.canParse(meter) ? meter : (await moduleUrl(meter)).url;
  const code = hashOfCode(meterUrl);
  const jobs = clips.flatMap((clip) => {
    const content = hashOfClip(clip);
    return QPS.map((qp) => ({ clip, qp, keyOf: (variant: unknown) => [code, content, qp, variant] }));
  });
  const workers = new WorkerPool<Job, unknown, Measured, unknown>('explore/bd-rate/worker', availableParallelism());
  let started = 0;
  const points = await mapInParallel(jobs, async ({ clip, qp, keyOf }) => {
    const missing = variants.filter((variant) => !claimIfCached(CACHE, keyOf(variant)));
    const cached = variants.length - missing.length;
    onProgress?.(
      `[${++started}/${jobs.length}] code ${clip.name} at QP ${qp}: ${missing.length} variants, and ${cached} cached`,
    );
    const store = ({ variant, point }: Measured): Promise<unknown> =>
      cachedJson(CACHE, keyOf(variant), () => Promise.resolve(point));
    if (missing.length > 0) {
      const job = { meterUrl, frames: clip.frames, qp, variants: missing };
      await workers.run(job, `${clip.name}: the process that codes it at QP ${qp}`, store);
    }
    return variants.map((variant) => readCachedJson<RatePoint>(CACHE, keyOf(variant)));
  }).finally(() => workers.stop());
  return chunks(points, QPS.length);
}
