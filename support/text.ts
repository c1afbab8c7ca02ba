import { pipeline, Readable } from 'node:stream';
import { TextDecoder } from 'node:util';
import { createGunzip } from 'node:zlib';
import { fileError, InputError } from './errors.js';
import { inputName, MEBIBYTE, openInput, peek, type OpenInput } from './input.js';

export { MEBIBYTE };

// Without a byte-order mark, the zero half of an ASCII first character gives UTF-16 away.
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** A file's text in pieces: gzipped or plain, UTF-8 or UTF-16, with or without a byte-order mark. */
async function* textChunks(path: string, open = openInput): AsyncGenerator<string> {
  try {
    let { head, whole: bytes } = await peek(open(path), 2);
    if (head[0] === 0x1f && head[1] === 0x8b) {
      ({ head, whole: bytes } = await peek(
        pipeline(Readable.from(bytes), createGunzip({ chunkSize: 1 << 16 }), () => {}),
        2,
      ));
    }
    const decoder = new TextDecoder(encodingOf(head));
    for await (const chunk of bytes) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}

export async function readText(path: string, limitMiB: number): Promise<string> {
  let text = '';
  for await (const chunk of textChunks(path)) {
    text += chunk;
    if (text.length > limitMiB * MEBIBYTE)
      throw new InputError(`${inputName(path)}: larger than the limit of ${limitMiB} MiB`);
  }
  return text.replace(/\r\n?/g, '\n');
}

export interface LineOptions<T> {
  readonly limitMiB: number;
  readonly open?: OpenInput;
  /** Only its result is kept, so that a long line's text can be freed. */
  convert(text: string, line: number): T;
  /** Answers for a line past the limit, whose rest is then passed over. Without it, such a line ends the reading. */
  onTooLong?(problem: string, line: number): T;
}

/** The lines that are not blank. Memory use does not grow with the file. */
export async function* readLines<T>(path: string, options: LineOptions<T>): AsyncGenerator<T> {
  let pending = '';
  let line = 1;
  let afterReturn = false;
  let isTooLong = false;
  const endLine = (): T[] => {
    const text = pending.trim();
    pending = '';
    isTooLong = false;
    return text ? [options.convert(text, line)] : [];
  };
  for await (const chunk of textChunks(path, options.open)) {
    const pieces = (afterReturn ? chunk.replace(/^\n/, '') : chunk).split(/\r\n?|\n/);
    afterReturn = chunk.endsWith('\r');
    for (const [index, piece] of pieces.entries()) {
      if (!isTooLong) pending += piece;
      if (pending.length > options.limitMiB * MEBIBYTE) {
        const problem = `the line is longer than the limit of ${options.limitMiB} MiB`;
        if (!options.onTooLong) throw new InputError(`${inputName(path)}:${line}: ${problem}`);
        pending = '';
        isTooLong = true;
        yield options.onTooLong(problem, line);
      }
      if (index === pieces.length - 1) break;
      yield* endLine();
      line++;
    }
  }
  yield* endLine();
}
