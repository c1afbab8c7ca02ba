import { createWriteStream, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip, type Gzip } from 'node:zlib';
import { fileError, InputError, within } from '../../../support/errors.js';
import type { VectorKind } from '../../engine/bench.js';
import { cabacLine } from '../cabac.js';
import type { StreamRecord } from './slice-records.js';

/** Text goes to the compressor in pieces of about this size. */
const PIECE = 2 ** 18;

class RecordFile {
  readonly draft: string;
  records = 0;
  private text = '';
  private readonly gzip: Gzip = createGzip({ level: constants.Z_BEST_SPEED });
  private readonly written: Promise<unknown>;

  constructor(readonly path: string) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
      throw new InputError(`${path}: exists and is not a file`);
    this.draft = `${path}.${process.pid}.tmp`;
    this.written = pipeline(this.gzip, createWriteStream(this.draft)).catch((error: unknown) => fileError(path, error));
  }

  /** It gives a promise if there is anything to wait for. */
  add(line: string): Promise<void> | undefined {
    this.records++;
    this.text += `${line}\n`;
    return this.text.length >= PIECE ? this.flush() : undefined;
  }

  async end(): Promise<void> {
    this.gzip.end(this.text);
    const error = await this.written;
    if (error) throw error;
  }

  async abandon(): Promise<void> {
    this.gzip.destroy();
    await this.written;
    rmSync(this.draft, { force: true });
  }

  private async flush(): Promise<void> {
    const { text } = this;
    this.text = '';
    const failed = await new Promise((resolve) => this.gzip.write(text, resolve));
    if (failed) throw await this.written;
  }
}

/** Writes records to a file for each kind. Earlier files are replaced only once all is written. */
export async function writeRecordFiles(
  folder: string,
  kinds: { readonly always: readonly VectorKind[]; readonly ifAny: readonly VectorKind[] },
  records: AsyncIterable<Iterable<StreamRecord>>,
): Promise<Record<string, number>> {
  const files = new Map<VectorKind, RecordFile>();
  let created: string | undefined;
  try {
    created = mkdirSync(folder, { recursive: true });
    for (const kind of [...kinds.always, ...kinds.ifAny])
      files.set(kind, new RecordFile(join(folder, `${kind.name}.jsonl.gz`)));
    for await (const group of records) {
      for (const record of group) {
        const line =
          'fields' in record ? JSON.stringify(record.fields) : within(record.place, () => cabacLine(record.substream));
        const pending = files.get(record.kind)?.add(line);
        if (pending) await pending;
      }
    }
    for (const file of files.values()) await file.end();
  } catch (error) {
    for (const file of files.values()) await file.abandon();
    if (created) rmSync(created, { recursive: true, force: true });
    throw fileError(folder, error);
  }
  const counts: Record<string, number> = {};
  for (const [kind, { path, draft, records }] of files) {
    renameSync(draft, path);
    // What another stream left there must not pass for this one's.
    if (records === 0 && kinds.ifAny.includes(kind)) rmSync(path);
    else counts[path] = records;
  }
  return counts;
}
