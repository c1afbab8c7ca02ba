import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, InputError, validate, within } from '../../support/errors.js';
import { inputName, rereadableInputs, STANDARD_INPUT, type OpenInput } from '../../support/input.js';
import { parseJsonObject } from '../../support/json.js';
import { packagePath } from '../../support/paths.js';
import { readLines } from '../../support/text.js';
import { printWarning, warnOnce } from '../../support/warnings.js';
import type { VectorKind } from '../engine/bench.js';
import type { RecordSource, VectorRecord } from '../engine/record-source.js';
import { kindOf, tidyFields } from './fields.js';
import { mediaParts } from './media.js';

export const SAMPLE_VECTORS = packagePath('vectors', 'sample');

/** Room for the largest cabac record, with a space after each comma. */
export const RECORD_LIMIT_MIB = 256;
export const PIPE_LIMIT_MIB = 512;
export const MOST_WARNINGS = 100;

/** What is taken from a folder. A file that is named may be called anything. */
const FOUND_NAMES = /\.(jsonl|jsonl\.gz|hevc|vvc|h?26[56]|bit|bin|mp4|mov|mkv)$/i;

/** The files named, with each folder replaced by the vector files and clips below it. */
export function findVectorFiles(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    try {
      if (path === STANDARD_INPUT || !statSync(path).isDirectory()) return [path];
      const names = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter(
        (name) => FOUND_NAMES.test(name) && statSync(join(path, name)).isFile(),
      );
      if (names.length === 0) throw new InputError(`${path}: holds no .jsonl or .jsonl.gz file, and no clip`);
      return names.sort().map((name) => join(path, name));
    } catch (error) {
      throw fileError(path, error);
    }
  });
}

interface ReadOptions {
  readonly open?: OpenInput;
  readonly mayBeEmpty?: boolean;
  readonly onUnknownField?: (name: string, place: string) => void;
}

function toRecord(
  fields: Record<string, unknown>,
  label: string,
  kind: VectorKind,
  options: ReadOptions,
): VectorRecord {
  let content: unknown = fields;
  const place = `${label}: ${kind.name} record`;
  const onUnknown = (name: string): void => options.onUnknownField?.(name, place);
  let isParsed = false;
  // The parsed record replaces the fields, which for a long one take hundreds of megabytes.
  const parse = (): unknown => {
    if (!isParsed) content = within(place, () => validate(kind.schema, tidyFields(kind, content, onUnknown)));
    isParsed = true;
    return content;
  };
  return { label, kind, parse };
}

/** Streams a JSON Lines file. Each record's kind is told by its fields. */
export async function* readVectors(
  path: string,
  kinds: readonly VectorKind[],
  options: ReadOptions = {},
): AsyncGenerator<VectorRecord> {
  let empty = true;
  const convert = (text: string, line: number): VectorRecord => {
    const label = `${inputName(path)}:${line}`;
    empty = false;
    const fields = within(label, () => parseJsonObject(text));
    const kind = within(label, () => kindOf(fields, kinds));
    return toRecord(fields, label, kind, options);
  };
  yield* readLines(path, { limitMiB: RECORD_LIMIT_MIB, open: options.open, convert });
  if (empty && !options.mayBeEmpty) throw new InputError(`${inputName(path)}: holds no records`);
}

/** Warns of each name once, however many records, files and blocks meet it. */
function warnOfFields(warn: (message: string) => void): ReadOptions['onUnknownField'] {
  const seen = new Set<string>();
  return (name, place) => {
    if (seen.has(name) || seen.size > MOST_WARNINGS) return;
    const shown = JSON.stringify(name.slice(0, 100));
    if (seen.add(name).size <= MOST_WARNINGS) warn(`${place}: the field ${shown} is not known here, and is ignored`);
    else warn(`more than ${MOST_WARNINGS} fields are not known; the rest are ignored without a warning`);
  };
}

/** Vector files that hold records of these kinds, and clips and pictures, for one run. */
export function vectorFiles(kinds: readonly VectorKind[], warn = printWarning, saoPictures?: number): RecordSource {
  const options = { open: rereadableInputs(PIPE_LIMIT_MIB), onUnknownField: warnOfFields(warn) };
  const access = { open: options.open, warn: warnOnce(warn), saoPictures };
  // `trace` leaves a sound gzip file of no records where a stream has none of a kind.
  const mayBeEmpty = new Set<string>();
  return {
    kinds,
    samples: SAMPLE_VECTORS,
    find: findVectorFiles,
    read: (file) => readVectors(file, kinds, { ...options, mayBeEmpty: mayBeEmpty.has(file) }),
    async partsOf(file, wanted) {
      const parts = await mediaParts(file, wanted, access);
      if (parts || wanted.isNamed) return parts;
      if (/\.gz$/i.test(file) && statSync(file).size > 0) mayBeEmpty.add(file);
      if (/\.jsonl(\.gz)?$/i.test(file)) return undefined;
      warn(`${file}: is no HEVC or VVC stream. It is passed over`);
      return [];
    },
  };
}
