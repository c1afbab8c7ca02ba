import type { VectorKind } from './bench.js';

export interface VectorRecord {
  /** "file:line". */
  readonly label: string;
  readonly kind: VectorKind;
  /** Checks the record against its kind's schema. */
  parse(): unknown;
}

/** Records that a run can take on their own, such as some pictures of a clip. */
export interface FilePart {
  /** Left out where the file's name says enough. */
  readonly name?: string;
  readonly kinds: readonly VectorKind[];
  /** In any unit that is the same for all parts with these kinds. */
  readonly cost: number;
  /** Options of `pelgate sim` without which there would be no such part. */
  readonly flags?: readonly string[];
  read(kinds: readonly VectorKind[]): AsyncIterable<VectorRecord> | Iterable<VectorRecord>;
}

export interface PartsWanted {
  readonly kinds: readonly VectorKind[];
  /** Into how many the shards would like the file cut. */
  readonly pieces: number;
  /** It was not just found in a folder. */
  readonly isNamed: boolean;
}

/** Where records come from. The engine knows no file format and no kind of record. */
export interface RecordSource {
  /** Every kind that a file may hold. */
  readonly kinds: readonly VectorKind[];
  /** The folder whose records run by default. */
  readonly samples: string;
  /** The files named, with each folder replaced by the files of records below it. */
  find(paths: readonly string[]): string[];
  read(file: string): AsyncIterable<VectorRecord> | Iterable<VectorRecord>;
  /** Of the file's bytes. */
  hash(file: string): Promise<string>;
  /** For a file from which records are made. Nothing, for one that holds them; none, for one that it has warned of. */
  partsOf(file: string, wanted: PartsWanted): Promise<readonly FilePart[] | undefined>;
}
