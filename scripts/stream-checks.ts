import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { decode } from '../sim/decode.js';
import { trace } from '../sim/trace.js';
import { InputError } from '../support/errors.js';

const expectationOf = (stream: string): string => join(parse(stream).dir, `${parse(stream).name}.json`);

/** The streams of a folder. Each has a `.json` beside it, with what an independent decoder read in it. */
export const streamsIn = (folder: string): string[] =>
  readdirSync(folder)
    .sort()
    .flatMap((name) => (/\.(hevc|266|bit|mp4)$/.test(name) ? join(folder, name) : []));

/** The counts and checksums in which the reader differs. */
export async function differencesIn(stream: string, expectation = expectationOf(stream)): Promise<string[]> {
  const expected = JSON.parse(readFileSync(expectation, 'utf8')) as object;
  const report = await trace(stream, { checksums: true, onWarning: () => {} });
  return Object.entries(expected).flatMap(([name, value]) =>
    isDeepStrictEqual(Reflect.get(report, name), value) ? [] : name,
  );
}

/** The pictures, and their checksums and counts, in which the decoder differs from another. */
export async function pictureDifferencesIn(stream: string, expectation: string): Promise<string[]> {
  const expected = JSON.parse(readFileSync(expectation, 'utf8')) as Record<string, unknown>[];
  const { pictures } = await decode(stream, { checksums: 'stages', onWarning: () => {} }).catch((error: unknown) => {
    if (error instanceof InputError && error.message.includes('has no intra picture')) return { pictures: [] };
    throw error;
  });
  if (pictures.length !== expected.length) return ['the number of intra pictures'];
  return expected.flatMap((fields, at) =>
    Object.entries({ ...fields, verified: fields.hash ? true : null }).flatMap(([name, value]) =>
      Reflect.get(pictures[at], name) === value ? [] : `${name} of picture ${pictures[at].picture}`,
    ),
  );
}

/** Where a folder of decoded pictures has its list for a stream, if it has one. */
export function picturesOf(stream: string, folder: string): string | undefined {
  const path = join(folder, `${parse(stream).name}.json`);
  return existsSync(path) ? path : undefined;
}
