import { appendFileSync, existsSync, mkdirSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ifInterrupted } from './cleanup.js';
import { InputError, onFile } from './errors.js';

export type FileSet = Readonly<Record<string, string | Uint8Array>>;

/** Files that replace earlier ones together, or not at all. Until then, each is a draft beside its place. */
export class Drafts {
  private readonly drafts = new Map<string, string>();
  private readonly newFolders: string[] = [];
  private readonly release = ifInterrupted(() => this.discard());

  constructor(private readonly folder: string) {}

  /** Starts a file, or starts it again, and gives the path of its draft. */
  write(name: string, content: string | Uint8Array): string {
    const target = join(this.folder, name);
    this.makeFolder(dirname(target));
    if (existsSync(target) && !statSync(target).isFile()) throw new InputError(`${target}: exists and is not a file`);
    const draft = `${target}.${process.pid}.tmp`;
    this.drafts.set(target, draft);
    onFile(target, () => writeFileSync(draft, content));
    return draft;
  }

  writeAll(files: FileSet): void {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  /** Adds to a file that was started. */
  append(name: string, content: string | Uint8Array): void {
    const target = join(this.folder, name);
    onFile(target, () => appendFileSync(this.drafts.get(target) as string, content));
  }

  commit(): void {
    for (const [target, draft] of this.drafts) onFile(target, () => renameSync(draft, target));
    this.drafts.clear();
    this.newFolders.length = 0;
  }

  /** Removes what was not committed. */
  discard(): void {
    for (const draft of this.drafts.values()) rmSync(draft, { force: true });
    try {
      for (const folder of this.newFolders.splice(0).reverse()) rmdirSync(folder);
    } catch {
      // Another run has put its files there.
    }
    this.release();
  }

  private makeFolder(folder: string): void {
    const missing: string[] = [];
    for (let path = resolve(folder); !existsSync(path); path = dirname(path)) missing.unshift(path);
    onFile(folder, () => mkdirSync(folder, { recursive: true }));
    this.newFolders.push(...missing);
  }
}

/** The files that `fill` writes appear only if it succeeds. */
export async function withDrafts<T>(folder: string, fill: (drafts: Drafts) => Promise<T>): Promise<T> {
  const drafts = new Drafts(folder);
  try {
    const result = await fill(drafts);
    drafts.commit();
    return result;
  } finally {
    drafts.discard();
  }
}

/** A failure leaves earlier output intact. */
export function writeFiles(folder: string, files: FileSet): void {
  const drafts = new Drafts(folder);
  try {
    drafts.writeAll(files);
    drafts.commit();
  } finally {
    drafts.discard();
  }
}

export const writeFile = (path: string, content: string | Uint8Array): void => writeFiles('', { [path]: content });

/** Simulators ignore a failed write. One more line fails in the same way, if the disk was full. */
export const checkWritten = (path: string): void => onFile(path, () => appendFileSync(path, '\n'));
