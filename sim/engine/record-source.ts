import type { VectorKind } from './bench.js';

export interface VectorRecord {
  /** "file:line". */
  readonly label: string;
  readonly kind: VectorKind;
  /** Checks the record against its kind's schema. */
  parse(): unknown;
}

/** Where records come from. The engine knows no file format and no kind of record. */
export interface RecordSource {
  /** Every kind that a file may hold. */
  readonly kinds: readonly VectorKind[];
  /** The folder whose records run by default. */
  readonly samples: string;
  /** The files named, with each folder replaced by the files of records below it. */
  find(paths: readonly string[]): string[];
  read(file: string): AsyncIterable<VectorRecord>;
}
