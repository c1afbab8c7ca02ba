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
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileError } from './errors.js';

const DRAFT_LIFETIME_MS = 24 * 60 * 60 * 1000;
const underWay = new Map<string, Promise<string>>();

export function cacheRoot(): string {
  const { PELGATE_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(PELGATE_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'pelgate'));
}

const entryPath = (kind: string, key: unknown): string =>
  join(cacheRoot(), kind, createHash('sha256').update(JSON.stringify(key)).digest('hex').slice(0, 32));

/**
 * The folder that `build` fills for this key. It is built as a draft and renamed into place, so parallel runs may
 * share the cache and an interrupted one leaves no half-built entry.
 */
export function cachedFolder(kind: string, key: unknown, build: (folder: string) => Promise<void>): Promise<string> {
  const target = entryPath(kind, key);
  if (existsSync(target)) return Promise.resolve(target);
  const result = underWay.get(target) ?? publish(target, build).finally(() => underWay.delete(target));
  underWay.set(target, result);
  return result;
}

export async function cachedJson<T>(kind: string, key: unknown, compute: () => Promise<T>): Promise<T> {
  await cachedFolder(kind, key, async (draft) => {
    writeFileSync(join(draft, 'result.json'), JSON.stringify(await compute()));
  });
  return readCachedJson(kind, key);
}

export const readCachedJson = <T>(kind: string, key: unknown): T =>
  JSON.parse(readFileSync(join(entryPath(kind, key), 'result.json'), 'utf8')) as T;

export const isCached = (kind: string, key: unknown): boolean => existsSync(entryPath(kind, key));

/** Like `cachedJson`, but keeps only a result that `isFinal`: not one that another try might better. */
export async function cachedIfFinal<T>(
  kind: string,
  key: unknown,
  compute: () => Promise<T>,
  isFinal: (result: T) => boolean,
): Promise<T> {
  if (isCached(kind, key)) return cachedJson(kind, key, compute);
  const result = await compute();
  return isFinal(result) ? cachedJson(kind, key, () => Promise.resolve(result)) : result;
}

/** A folder that lasts as long as `use` runs. */
export async function withScratchFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'pelgate-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function publish(target: string, build: (folder: string) => Promise<void>): Promise<string> {
  const draft = newDraft(target);
  try {
    await build(draft);
    try {
      renameSync(draft, target);
    } catch (error) {
      // Another run finished the same entry first.
      if (!existsSync(target)) throw fileError(target, error);
    }
    return target;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function newDraft(target: string): string {
  const drafts = join(cacheRoot(), 'drafts');
  try {
    for (const folder of [drafts, join(target, '..')]) mkdirSync(folder, { recursive: true });
    for (const path of readdirSync(drafts).map((name) => join(drafts, name))) {
      const modified = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - modified > DRAFT_LIFETIME_MS) rmSync(path, { recursive: true, force: true });
    }
    return mkdtempSync(join(drafts, 'draft-'));
  } catch (error) {
    throw fileError(`${cacheRoot()} (the cache; PELGATE_CACHE moves it)`, error);
  }
}
