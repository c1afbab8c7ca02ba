import { statSync } from 'node:fs';
import { fileError, InputError, validate, within } from '../../support/errors.js';
import { hashOfBytes } from '../../support/hash.js';
import { inputName, rereadableInputs, type OpenInput } from '../../support/input.js';
import { parseJsonObject } from '../../support/json.js';
import { packagePath } from '../../support/paths.js';
import { readLines } from '../../support/text.js';
import { printWarning, warnOnce } from '../../support/warnings.js';
import type { VectorKind } from '../engine/bench.js';
import type { RecordSource, VectorRecord } from '../engine/record-source.js';
import { kindOf, tidyFields } from './fields.js';
import { findVectorFiles } from './folders.js';
import { mediaParts, RECORD_NAMES } from './media.js';
import type { ClipLimits } from './stream/parts.js';

export const SAMPLE_VECTORS = packagePath('vectors', 'sample');

/** Room for the largest cabac record, with a space after each comma. */
export const RECORD_LIMIT_MIB = 256;
export const PIPE_LIMIT_MIB = 512;
export const MOST_WARNINGS = 100;

export { findVectorFiles };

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
export function vectorFiles(
  kinds: readonly VectorKind[],
  warn = printWarning,
  { frames, saoPictures }: ClipLimits = {},
): RecordSource {
  const options = { open: rereadableInputs(PIPE_LIMIT_MIB), onUnknownField: warnOfFields(warn) };
  const access = { open: options.open, warn: warnOnce(warn), frames, saoPictures };
  // `trace` leaves a sound gzip file of no records where a stream has none of a kind.
  const mayBeEmpty = new Set<string>();
  return {
    kinds,
    samples: SAMPLE_VECTORS,
    find: (paths) => findVectorFiles(paths, warn),
    hash: (file) =>
      hashOfBytes(options.open(file)).catch((error: unknown) => Promise.reject(fileError(inputName(file), error))),
    read: (file) => readVectors(file, kinds, { ...options, mayBeEmpty: mayBeEmpty.has(file) }),
    async partsOf(file, wanted) {
      const parts = await mediaParts(file, wanted, access);
      if (parts || wanted.isNamed) return parts;
      if (/\.gz$/i.test(file) && statSync(file).size > 0) mayBeEmpty.add(file);
      if (RECORD_NAMES.test(file)) return undefined;
      warn(`${file}: is no HEVC or VVC stream. It is passed over`);
      return [];
    },
  };
}
