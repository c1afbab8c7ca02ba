import { createWriteStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip, type Gzip } from 'node:zlib';
import { fileError, within } from '../../../support/errors.js';
import { withDrafts } from '../../../support/output.js';
import type { VectorKind } from '../../engine/check/bench.js';
import { cabacLine } from '../cabac.js';
import type { StreamRecord } from './slice-records.js';

/** Text goes to the compressor in pieces of about this size. */
const PIECE = 2 ** 18;

const lineOf = (record: StreamRecord): string =>
  'fields' in record ? JSON.stringify(record.fields) : within(record.place, () => cabacLine(record.substream));

class RecordFile {
  records = 0;
  private text = '';
  private readonly gzip: Gzip = createGzip({ level: constants.Z_BEST_SPEED });
  private readonly written: Promise<unknown>;

  constructor(
    readonly path: string,
    draft: string,
  ) {
    // With r+, a draft that an interrupt has removed is not made again.
    const file = createWriteStream(draft, { flags: 'r+' });
    this.written = pipeline(this.gzip, file).catch((error: unknown) => fileError(path, error));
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

  async close(): Promise<void> {
    this.gzip.destroy();
    await this.written;
  }

  private async flush(): Promise<void> {
    const { text } = this;
    this.text = '';
    // Once the file has failed, the compressor never calls back.
    const failed = await Promise.race([new Promise((resolve) => this.gzip.write(text, resolve)), this.written]);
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
  await withDrafts(folder, async (drafts) => {
    try {
      for (const kind of [...kinds.always, ...kinds.ifAny]) {
        const name = `${kind.name}.jsonl.gz`;
        files.set(kind, new RecordFile(join(folder, name), drafts.write(name, '')));
      }
      for await (const group of records) {
        for (const record of group) {
          const pending = files.get(record.kind)?.add(lineOf(record));
          if (pending) await pending;
        }
      }
      for (const file of files.values()) await file.end();
    } finally {
      for (const file of files.values()) await file.close();
    }
  });
  const counts: Record<string, number> = {};
  for (const [kind, { path, records }] of files) {
    // What another stream left there must not pass for this one's.
    if (records === 0 && kinds.ifAny.includes(kind)) rmSync(path);
    else counts[path] = records;
  }
  return counts;
}
