import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileError, InputError, validate, within } from '../../support/errors.js';
import { hashOfBytes } from '../../support/hash.js';
import { inputName, OWN_STATS, rereadableInputs, STANDARD_INPUT, type OpenInput } from '../../support/input.js';
import { parseJsonObject } from '../../support/json.js';
import { packagePath } from '../../support/paths.js';
import { readLines } from '../../support/text.js';
import { printWarning } from '../../support/warnings.js';
import type { VectorKind } from '../engine/check/bench.js';
import type { Notice, RecordSource, VectorRecord } from '../engine/regression/record-source.js';
import { kindOf, tidyFields } from './fields.js';
import { findVectorFiles } from './folders.js';
import { mediaParts, mediaRecords, RECORD_NAMES } from './media.js';
import type { ClipLimits } from './stream/parts.js';

export const SAMPLE_VECTORS = packagePath('vectors', 'sample');

/** Room for the largest cabac record, with a space after each comma. */
export const RECORD_LIMIT_MIB = 256;
export const PIPE_LIMIT_MIB = 512;
export { findVectorFiles };

export const MOST_WARNINGS = 100;
/** So many bytes of records take about as long as a byte of slice data. */
const RECORD_BYTES_OF_A_COST = { plain: 30, gzip: 3 };

interface ReadOptions {
  readonly open?: OpenInput;
  readonly mayBeEmpty?: boolean;
  /** The share of the file that has been read. */
  readonly done?: () => number;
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
  return { label, kind, done: options.done?.(), parse };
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

/** A line with the marker of just one kind is not parsed. */
async function kindsIn(path: string, kinds: readonly VectorKind[], options: ReadOptions): Promise<Set<VectorKind>> {
  const marked = kinds.filter(({ marker }) => marker);
  const markers = new RegExp(`"(${marked.map(({ marker }) => marker).join('|')})"\\s*:`, 'g');
  const convert = (text: string, line: number): VectorKind => {
    const [first, second] = text.matchAll(markers);
    const only = second || text.includes('\\') ? undefined : marked.find(({ marker }) => marker === first?.[1]);
    return only ?? within(`${inputName(path)}:${line}`, () => kindOf(parseJsonObject(text), kinds));
  };
  const found = new Set<VectorKind>();
  for await (const kind of readLines(path, { limitMiB: RECORD_LIMIT_MIB, open: options.open, convert }))
    found.add(kind);
  if (found.size === 0 && !options.mayBeEmpty) throw new InputError(`${inputName(path)}: holds no records`);
  return found;
}

/** Warns of each thing once, however many records, files and blocks meet it. */
export function teller(warn: (message: string) => void): RecordSource['tell'] {
  const messages = new Set<string>();
  const fields = new Set<string>();
  return ({ message, field }) => {
    if (field === undefined) {
      if (!messages.has(message)) warn(message);
      messages.add(message);
    } else if (!fields.has(field) && fields.size <= MOST_WARNINGS) {
      if (fields.add(field).size <= MOST_WARNINGS) warn(message);
      else warn(`more than ${MOST_WARNINGS} fields are not known; the rest are ignored without a warning`);
    }
  };
}

export const unknownField = (field: string, place: string): Notice => ({
  field,
  message: `${place}: the field ${JSON.stringify(field.slice(0, 100))} is not known here, and is ignored`,
});

/** Nothing for a pipe, or for a name such as /dev/stdin, which means another file in another process. */
function sizeOf(file: string): number | undefined {
  if (file === STANDARD_INPUT || /^\/(dev\/(std|fd\/)|proc\/)/.test(resolve(file))) return undefined;
  const stats = statSync(file, { ...OWN_STATS, throwIfNoEntry: false });
  return stats?.isFile() ? Number(stats.size) : undefined;
}

/** Vector files that hold records of these kinds, and clips and pictures, for one run. */
export function vectorFiles(
  kinds: readonly VectorKind[],
  warn = printWarning,
  { frames, saoPictures }: ClipLimits = {},
): RecordSource {
  const open = rereadableInputs(PIPE_LIMIT_MIB);
  const tell = teller(warn);
  // `trace` leaves a sound gzip file of no records where a stream has none of a kind.
  const mayBeEmpty = new Set<string>();
  return {
    kinds,
    samples: SAMPLE_VECTORS,
    tell,
    find: (paths) => findVectorFiles(paths, warn),
    hash: (file) =>
      hashOfBytes(open(file)).catch((error: unknown) => Promise.reject(fileError(inputName(file), error))),
    kindsIn: (file) => kindsIn(file, kinds, { open, mayBeEmpty: mayBeEmpty.has(file) }),
    costOf(file) {
      const size = sizeOf(file);
      return size && size / RECORD_BYTES_OF_A_COST[/\.gz$/i.test(file) ? 'gzip' : 'plain'];
    },
    read(file, { part, onNotice = tell, onCheck } = {}) {
      if (part) return mediaRecords(file, part, { open, warn: (message) => onNotice({ message }), onCheck });
      let bytesRead = 0;
      const size = sizeOf(file);
      return readVectors(file, kinds, {
        async *open(path) {
          for await (const chunk of open(path)) {
            yield chunk;
            bytesRead += chunk.length;
          }
        },
        done: size ? () => bytesRead / size : undefined,
        onUnknownField: (name, place) => onNotice(unknownField(name, place)),
      });
    },
    async partsOf(file, wanted) {
      const parts = await mediaParts(file, wanted, { open, warn: (message) => tell({ message }), frames, saoPictures });
      if (parts || wanted.isNamed) return parts;
      if (/\.gz$/i.test(file) && statSync(file).size > 0) mayBeEmpty.add(file);
      if (RECORD_NAMES.test(file)) return undefined;
      warn(`${file}: is no HEVC or VVC stream. It is passed over`);
      return [];
    },
  };
}
