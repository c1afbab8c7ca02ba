import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, InputError, validate, within } from '../../support/errors.js';
import { packagePath } from '../../support/paths.js';
import { parseJsonObject, readLines } from '../../support/text.js';
import type { VectorKind } from '../engine/bench.js';
import type { RecordSource, VectorRecord } from '../engine/record-source.js';

export const SAMPLE_VECTORS = packagePath('vectors', 'sample');

const RECORD_LIMIT_MIB = 64;

/** The files named, with each folder replaced by the vector files below it. */
export function findVectorFiles(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    try {
      if (!statSync(path).isDirectory()) return [path];
      const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) =>
        /\.jsonl(\.gz)?$/i.test(name),
      );
      if (names.length === 0) throw new InputError(`${path}: holds no .jsonl or .jsonl.gz file`);
      return names.sort().map((name) => join(path, name));
    } catch (error) {
      throw fileError(path, error);
    }
  });
}

/** Streams a JSON Lines file. Each record's kind is told by its fields. */
export async function* readVectors(path: string, kinds: readonly VectorKind[]): AsyncGenerator<VectorRecord> {
  let empty = true;
  for await (const { text, line } of readLines(path, RECORD_LIMIT_MIB)) {
    const label = `${path}:${line}`;
    const fields = within(label, () => parseJsonObject(text));
    const kind = kinds.find(({ marker }) => Object.hasOwn(fields, marker));
    if (!kind) {
      const markers = kinds.map(({ name, marker }) => `'${marker}' (${name})`).join(', ');
      throw new InputError(`${label}: not a known kind of record: it has none of the fields ${markers}`);
    }
    empty = false;
    yield { label, kind, parse: () => within(`${label}: ${kind.name} record`, () => validate(kind.schema, fields)) };
  }
  if (empty) throw new InputError(`${path}: holds no records`);
}

/** Vector files that hold records of these kinds. */
export function vectorFiles(kinds: readonly VectorKind[]): RecordSource {
  return { kinds, samples: SAMPLE_VECTORS, find: findVectorFiles, read: (file) => readVectors(file, kinds) };
}
