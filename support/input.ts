import { createReadStream, statSync } from 'node:fs';
import { InputError } from './errors.js';

export const MEBIBYTE = 1 << 20;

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
    if (path !== STANDARD_INPUT && !statSync(path).isFIFO()) return yield* openInput(path);
    const chunks = pipes.get(path) ?? drain(path);
    pipes.set(path, chunks);
    yield* await chunks;
  };
}
