import type { VectorKind } from '../check/bench.js';

export interface VectorRecord {
  /** "file:line". */
  readonly label: string;
  readonly kind: VectorKind;
  /** About what share of the file or part lies behind, with this record. */
  readonly done?: number;
  /** Checks the record against its kind's schema, once however often it is called. */
  parse(): unknown;
}

/** Records that a run can take on their own, such as some pictures of a clip. It is plain data, for a worker. */
export interface FilePart {
  /** Left out where the file's name says enough. */
  readonly name?: string;
  /** The names of its kinds. */
  readonly kinds: readonly string[];
  /** As the bytes of slice data that take about as long. */
  readonly cost: number;
  /** Options of `pelgate sim` without which there would be no such part. */
  readonly flags?: readonly string[];
  /** Tells the source where in the file it is. */
  readonly extent: unknown;
}

export interface PartsWanted {
  readonly kinds: readonly VectorKind[];
  /** Into how many the shards would like the file cut. */
  readonly pieces: number;
  /** It was not just found in a folder. */
  readonly isNamed: boolean;
  /** The name of the one part that will run. */
  readonly only?: string;
}

/** A warning. Of those with the same `field`, only the first is worth giving. */
export interface Notice {
  readonly message: string;
  readonly field?: string;
}

/** Where the model makes a part's records: whether a hash in the input confirms them. */
export interface SourceCheck {
  /** Null if there is none. */
  readonly verified: boolean | null;
  /** How it differs. That fails every job on the part, whether or not it has records. */
  readonly problem?: string;
}

export interface ReadOptions {
  /** Only this part, and of that only the kinds that it names. */
  readonly part?: FilePart;
  /** Takes the place of the source's `tell`. */
  readonly onNotice?: (notice: Notice) => void;
  /** Called before the first record, if at all. */
  readonly onCheck?: (check: SourceCheck) => void;
}

/** Where records come from. The engine knows no file format and no kind of record. */
export interface RecordSource {
  /** Every kind that a file may hold. */
  readonly kinds: readonly VectorKind[];
  /** The folder whose records run by default. */
  readonly samples: string;
  /** The files named, with each folder replaced by the files of records below it. */
  find(paths: readonly string[]): string[];
  read(file: string, options?: ReadOptions): AsyncIterable<VectorRecord> | Iterable<VectorRecord>;
  /** It is quicker than reading the records. */
  kindsIn(file: string): Promise<Set<VectorKind>>;
  /** Like the cost of a part. Nothing, for a file that only this process can read, such as a pipe. */
  costOf(file: string): number | undefined;
  /** Of the file's bytes. */
  hash(file: string): Promise<string>;
  /** For a file from which records are made. Nothing, for one that holds them; none, for one that it has warned of. */
  partsOf(file: string, wanted: PartsWanted): Promise<readonly FilePart[] | undefined>;
  /** Warns, unless that has been done. */
  tell(notice: Notice): void;
}
