// Keeps the cache within its size limit, without taking an entry from a run that is still going.
// Upkeep never fails a run: the cache may be read-only, or another run may be trimming it.
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import { total } from './arrays.js';
import { atEnd } from './cleanup.js';
import { InputError, quietly } from './errors.js';

/** The cache's folders. Nothing else under its root is ever deleted. */
export const CACHE_KINDS = [
  'lint',
  'libraries',
  'nextpnr',
  'rate-points',
  'rates',
  'runtime',
  'simulators',
  'timing',
  'verdicts',
  'yosys',
] as const;
export type CacheKind = (typeof CACHE_KINDS)[number];

/** After this long, a draft, or a run on another machine, counts as abandoned. */
export const ABANDONED_MS = 24 * 60 * 60 * 1000;

const DEFAULT_LIMIT = '2G';
const UNITS = 'KMGT';
/** Trimming leaves some room, so that it is not needed again at once. */
const TRIMMED_SHARE = 0.9;
/** A line with the bytes of each entry, so that no run has to measure the whole cache. */
const LEDGER = 'sizes';

export function cacheLimit(): number {
  const text = process.env.PELGATE_CACHE_SIZE?.trim() || DEFAULT_LIMIT;
  const [, amount, unit] = /^(\d+(?:\.\d+)?) *([KMGT])(?:i?B)?$/i.exec(text) ?? [];
  if (!unit) throw new InputError(`PELGATE_CACHE_SIZE = ${JSON.stringify(text)}: give a size such as 500M or 4G`);
  return Number(amount) * 1024 ** (1 + UNITS.indexOf(unit.toUpperCase()));
}

const pathsIn = (folder: string): string[] =>
  quietly(() => readdirSync(folder).map((name) => join(folder, name))) ?? [];
const modifiedAt = (path: string): number => quietly(() => statSync(path).mtimeMs) ?? Infinity;

function bytesOf(path: string): number {
  const stats = quietly(() => statSync(path));
  if (!stats) return 0;
  return Math.max(stats.size, 512 * stats.blocks) + (stats.isDirectory() ? total(pathsIn(path).map(bytesOf)) : 0);
}

export const recordEntry = (root: string, entry: string): void =>
  quietly(() => appendFileSync(join(root, LEDGER), `${bytesOf(entry)}\n`));

function isGoing(lease: string): boolean {
  const [pid, host] = basename(lease).split('@');
  if (host !== hostname()) return Date.now() - modifiedAt(lease) < ABANDONED_MS;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** When the oldest run that is still going began. It may need any entry that was used since. */
function oldestRun(root: string): number {
  const leases = pathsIn(join(root, 'runs'));
  for (const lease of leases) if (!isGoing(lease)) rmSync(lease, { force: true });
  return Math.min(...leases.map(modifiedAt));
}

/** Deletes the entries that have been unused for longest. */
function trim(root: string, limit: number): void {
  const needed = oldestRun(root);
  const ledger = quietly(() => readFileSync(join(root, LEDGER), 'utf8'));
  if (ledger !== undefined && total(ledger.split('\n').map(Number)) <= limit) return;
  const entries = CACHE_KINDS.flatMap((kind) => pathsIn(join(root, kind)))
    .filter((path) => /^[\da-f]{32}$/.test(basename(path)))
    .map((path) => ({ path, used: modifiedAt(path), bytes: bytesOf(path) }))
    .sort((a, b) => a.used - b.used);
  let bytes = total(entries.map((entry) => entry.bytes));
  const wanted = bytes > limit ? TRIMMED_SHARE * limit : limit;
  const bin = join(root, 'drafts', `trimmed-${process.pid}`);
  for (const entry of entries) {
    if (bytes <= wanted) break;
    if (modifiedAt(entry.path) >= needed) continue;
    // No other run may find half an entry.
    quietly(() => renameSync(entry.path, bin));
    rmSync(bin, { recursive: true, force: true });
    bytes -= entry.bytes;
  }
  writeFileSync(join(root, LEDGER), `${bytes}\n`);
}

const joined = new Set<string>();

/** Marks this process as a user of the cache until it ends. The cache is trimmed at both times. */
export function joinCache(root: string): void {
  if (joined.has(root)) return;
  const limit = cacheLimit();
  const lease = join(root, 'runs', `${process.pid}@${hostname()}`);
  joined.add(root);
  quietly(() => {
    for (const folder of ['runs', 'drafts']) mkdirSync(join(root, folder), { recursive: true });
    writeFileSync(lease, '');
    trim(root, limit);
  });
  atEnd(() => {
    rmSync(lease);
    trim(root, limit);
  });
}
