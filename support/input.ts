import { createReadStream, statSync } from 'node:fs';
import { InputError } from './errors.js';

export const MEBIBYTE = 1 << 20;

/** After a plain `stat` of a pipe, Node's imports stop following links, and miss the packages that pnpm has installed. */
export const OWN_STATS = { bigint: true } as const;

/** In place of a path. */
export const STANDARD_INPUT = '-';

/** What messages call a path. */
export const inputName = (path: string): string => (path === STANDARD_INPUT ? 'standard input' : path);

export type OpenInput = (path: string) => AsyncIterable<Buffer>;

export const openInput: OpenInput = (path) => (path === STANDARD_INPUT ? process.stdin : createReadStream(path));

/** Opens inputs that are read more than once. A pipe gives its bytes only once, so they are kept. */
export function rereadableInputs(pipeLimitMiB: number): OpenInput {
  const pipes = new Map<string, Promise<Buffer[]>>();
  async function drain(path: string): Promise<Buffer[]> {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of openInput(path)) {
      if ((size += chunk.length) > pipeLimitMiB * MEBIBYTE) {
        throw new InputError(`${inputName(path)}: more than the limit of ${pipeLimitMiB} MiB for a pipe; use a file`);
      }
      chunks.push(chunk);
    }
    return chunks;
  }
  return async function* (path) {
    if (path !== STANDARD_INPUT && !statSync(path, OWN_STATS).isFIFO()) return yield* openInput(path);
    const chunks = pipes.get(path) ?? drain(path);
    pipes.set(path, chunks);
    yield* await chunks;
  };
}

export interface Peeked {
  /** At least the bytes asked for, if the stream has as many. */
  readonly head: Buffer;
  /** The stream, with those bytes still in it. */
  readonly whole: AsyncIterable<Buffer>;
  /** For a stream that is not read to its end. */
  close(): Promise<unknown>;
}

export async function peek(stream: AsyncIterable<Buffer>, length: number): Promise<Peeked> {
  const iterator = stream[Symbol.asyncIterator]();
  const pieces: Buffer[] = [];
  for (let size = 0; size < length;) {
    const next = await iterator.next();
    if (next.done) break;
    size += next.value.length;
    pieces.push(next.value);
  }
  const head = Buffer.concat(pieces);
  const close = async (): Promise<unknown> => iterator.return?.();
  async function* whole(): AsyncGenerator<Buffer> {
    try {
      yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await close();
    }
  }
  return { head, whole: whole(), close };
}
