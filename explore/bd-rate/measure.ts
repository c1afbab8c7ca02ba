// Runs a meter on every core, and caches each point.
import { fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { on } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cachedJson, isCached } from '../../support/cache.js';
import { InputError } from '../../support/errors.js';
import { chunks } from '../../support/arrays.js';
import { mapInParallel } from '../../support/tools.js';
import { QPS, type Clip, type RatePoint } from './study.js';
import type { Job } from './worker.js';

const CACHE = 'rate-points';
/** `.ts` in a checkout, and `.js` in an installed package. */
const EXTENSION = extname(import.meta.url);

/** Covers a module and all that it imports from this package, so that no edit meets a stale result. */
export function hashOfCode(moduleUrl: string): string {
  const [hash, urls] = [createHash('sha256'), new Set([moduleUrl])];
  for (const url of urls) {
    const text = readFileSync(new URL(url), 'utf8');
    hash.update(text);
    for (const [, path] of text.matchAll(/from '(\.[^']*)\.js'/g)) urls.add(new URL(path + extname(url), url).href);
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

async function* runJob(job: Job): AsyncGenerator<RatePoint, void> {
  const loader = (): string => pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  const execArgv = EXTENSION === '.ts' ? ['--import', loader()] : [];
  const child = fork(new URL(`worker${EXTENSION}`, import.meta.url), { execArgv, serialization: 'advanced' });
  try {
    child.send(job);
    for await (const [point] of on(child, 'message', { close: ['close'] })) yield point as RatePoint;
  } finally {
    child.kill();
  }
}

/** By clip, QP and variant. */
export async function measurePoints(
  meterUrl: string,
  clips: readonly Clip[],
  variants: readonly unknown[],
  onProgress?: (step: string) => void,
): Promise<RatePoint[][][]> {
  const code = hashOfCode(meterUrl);
  const jobs = clips.flatMap((clip) => {
    const content = hashOfClip(clip);
    return QPS.map((qp) => ({ clip, qp, keyOf: (variant: unknown) => [code, content, qp, variant] }));
  });
  let started = 0;
  const points = await mapInParallel(jobs, async ({ clip, qp, keyOf }) => {
    const missing = variants.filter((variant) => !isCached(CACHE, keyOf(variant)));
    const cached = variants.length - missing.length;
    onProgress?.(
      `[${++started}/${jobs.length}] code ${clip.name} at QP ${qp}: ${missing.length} variants, and ${cached} cached`,
    );
    const fresh = runJob({ meterUrl, frames: clip.frames, qp, variants: missing });
    const results: RatePoint[] = [];
    try {
      for (const variant of variants) {
        const point = missing.includes(variant) ? (await fresh.next()).value : undefined;
        const stopped = new InputError(`${clip.name}: the process that codes it at QP ${qp} stopped early`);
        results.push(await cachedJson(CACHE, keyOf(variant), async () => point ?? Promise.reject(stopped)));
      }
    } finally {
      await fresh.return();
    }
    return results;
  });
  return chunks(points, QPS.length);
}
