import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { ABANDONED_MS, joinCache, recordEntry, type CacheKind } from './cache-limit.js';
import { temporary } from './cleanup.js';
import { fileError, onFile, quietly } from './errors.js';

const underWay = new Map<string, Promise<string>>();

export function cacheRoot(): string {
  const { PELGATE_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(PELGATE_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'pelgate'));
}

const entryPath = (kind: CacheKind, key: unknown): string =>
  join(cacheRoot(), kind, createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 32));

/** Whether the entry is there. If so it counts as used, and stays for as long as this process runs. */
function claim(entry: string): boolean {
  joinCache(cacheRoot());
  // The file system's clock may lag, so an entry that it dates could seem older than the run.
  quietly(() => utimesSync(entry, new Date(), new Date(Date.now() + 1)));
  return existsSync(entry);
}

/**
 * The folder that `build` fills for this key. It is built as a draft and renamed into place, so parallel runs may
 * share the cache and an interrupted one leaves no half-built entry.
 */
export function cachedFolder(kind: CacheKind, key: unknown, build: (folder: string) => Promise<void>): Promise<string> {
  const target = entryPath(kind, key);
  if (claim(target)) return Promise.resolve(target);
  const result = underWay.get(target) ?? publish(target, build).finally(() => underWay.delete(target));
  underWay.set(target, result);
  return result;
}

export async function cachedJson<T>(kind: CacheKind, key: unknown, compute: () => Promise<T>): Promise<T> {
  await cachedFolder(kind, key, async (draft) => {
    writeFileSync(join(draft, 'result.json'), JSON.stringify(await compute()));
  });
  return readCachedJson(kind, key);
}

export const readCachedJson = <T>(kind: CacheKind, key: unknown): T =>
  JSON.parse(readFileSync(join(entryPath(kind, key), 'result.json'), 'utf8')) as T;

export const claimIfCached = (kind: CacheKind, key: unknown): boolean => claim(entryPath(kind, key));

/** Like `cachedJson`, but keeps only a result that `isFinal`: not one that another try might better. */
export async function cachedIfFinal<T>(
  kind: CacheKind,
  key: unknown,
  compute: () => Promise<T>,
  isFinal: (result: T) => boolean,
): Promise<T> {
  if (claimIfCached(kind, key)) return cachedJson(kind, key, compute);
  const result = await compute();
  return isFinal(result) ? cachedJson(kind, key, () => Promise.resolve(result)) : result;
}

/** A new folder, which lasts until it is removed or the process ends. */
export function scratchFolder(): { folder: string; remove(): void } {
  const place = `${tmpdir()} (for temporary files; TMPDIR moves them)`;
  const folder = onFile(place, () => mkdtempSync(join(tmpdir(), 'pelgate-')));
  return { folder, remove: temporary(folder) };
}

/** A folder that lasts as long as `use` runs. */
export async function withScratchFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const { folder, remove } = scratchFolder();
  try {
    return await use(folder);
  } finally {
    remove();
  }
}

async function publish(target: string, build: (folder: string) => Promise<void>): Promise<string> {
  const draft = newDraft(target);
  const remove = temporary(draft);
  try {
    await build(draft);
    try {
      renameSync(draft, target);
      recordEntry(cacheRoot(), target);
    } catch (error) {
      // Another run finished the same entry first.
      if (!existsSync(target)) throw fileError(target, error);
    }
    claim(target);
    return target;
  } finally {
    remove();
  }
}

function newDraft(target: string): string {
  const drafts = join(cacheRoot(), 'drafts');
  try {
    for (const folder of [drafts, join(target, '..')]) mkdirSync(folder, { recursive: true });
    for (const path of readdirSync(drafts).map((name) => join(drafts, name))) {
      const modified = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - modified > ABANDONED_MS) rmSync(path, { recursive: true, force: true });
    }
    return mkdtempSync(join(drafts, 'draft-'));
  } catch (error) {
    throw fileError(`${cacheRoot()} (the cache; PELGATE_CACHE moves it)`, error);
  }
}
