import { createHash } from 'node:crypto';

/** Enough to tell two things apart by accident, and short enough to read in a message. */
const DIGITS = 16;

export const shortHash = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, DIGITS);

export async function hashOfBytes(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex').slice(0, DIGITS);
}
