import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { trace } from '../sim/trace.js';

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
