import { fstatSync, writeFileSync } from 'node:fs';
import { fileError } from '../support/errors.js';
import { OWN_STATS } from '../support/input.js';
import { BAD_INPUT } from './print.js';

/** Node drops the rest of a write that fills the disk, with no error. `writeFileSync` goes on until it gets one. */
function writeWhole(stream: typeof process.stdout | typeof process.stderr): void {
  stream._write = (chunk: Buffer, _, done) => {
    try {
      writeFileSync(stream.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

/** A report or a warning that did not arrive whole ends the run, so that its exit code cannot say "good". */
export function guardStandardOutput(): void {
  for (const [name, stream] of [
    ['standard output', process.stdout] as const,
    ['standard error', process.stderr] as const,
  ]) {
    if (fstatSync(stream.fd, OWN_STATS).isFile()) writeWhole(stream);
    stream.on('error', (error) => {
      console.error(`pelgate: ${(fileError(name, error) as Error).message}`);
      process.exit(BAD_INPUT);
    });
  }
}
