import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { TextDecoder } from 'node:util';
import { createGunzip } from 'node:zlib';
import { fileError, InputError } from './errors.js';

export const MEBIBYTE = 1 << 20;

/** The first bytes of a stream, and the stream with those bytes still in it. */
async function peek(stream: AsyncIterable<Buffer>): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const iterator = stream[Symbol.asyncIterator]();
  const first = await iterator.next();
  async function* whole(): AsyncGenerator<Buffer> {
    try {
      for (let next = first; !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return [first.done ? Buffer.alloc(0) : first.value, whole()];
}

// Without a byte-order mark, the zero half of an ASCII first character gives UTF-16 away.
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** A file's text in pieces: gzipped or plain, UTF-8 or UTF-16, with or without a byte-order mark. */
async function* textChunks(path: string): AsyncGenerator<string> {
  try {
    let [head, bytes] = await peek(createReadStream(path));
    if (head[0] === 0x1f && head[1] === 0x8b) {
      [head, bytes] = await peek(pipeline(Readable.from(bytes), createGunzip({ chunkSize: 1 << 16 }), () => {}));
    }
    const decoder = new TextDecoder(encodingOf(head));
    for await (const chunk of bytes) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  } catch (error) {
    throw fileError(path, error);
  }
}

export async function readText(path: string, limitMiB: number): Promise<string> {
  let text = '';
  for await (const chunk of textChunks(path)) {
    text += chunk;
    if (text.length > limitMiB * MEBIBYTE) throw new InputError(`${path}: larger than the limit of ${limitMiB} MiB`);
  }
  return text.replace(/\r\n?/g, '\n');
}

/** The lines that are not blank, with their numbers. Memory use does not grow with the file. */
export async function* readLines(path: string, lineLimitMiB: number): AsyncGenerator<{ text: string; line: number }> {
  let [pending, line, afterReturn] = ['', 1, false];
  for await (const chunk of textChunks(path)) {
    const pieces = (afterReturn ? chunk.replace(/^\n/, '') : chunk).split(/\r\n?|\n/);
    afterReturn = chunk.endsWith('\r');
    for (const [index, piece] of pieces.entries()) {
      pending += piece;
      if (pending.length > lineLimitMiB * MEBIBYTE) {
        throw new InputError(`${path}:${line}: the line is longer than the limit of ${lineLimitMiB} MiB`);
      }
      if (index === pieces.length - 1) break;
      if (pending.trim()) yield { text: pending.trim(), line };
      [pending, line] = ['', line + 1];
    }
  }
  if (pending.trim()) yield { text: pending.trim(), line };
}

export function parseJsonObject(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/[^ -~]/g, '?');
    const position = /position (\d+)/.exec(reason);
    const line =
      position && text.includes('\n') ? `line ${text.slice(0, Number(position[1])).split('\n').length}: ` : '';
    throw new InputError(`${line}not valid JSON (${reason})`);
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new InputError('not a JSON object');
  return value as Record<string, unknown>;
}
