import { Command, CommanderError } from 'commander';
import { InputError } from '../support/errors.js';
import { packageManifest } from '../support/paths.js';
import * as check from './check.js';
import { ignoreCaseOfChoices } from './choices.js';
import * as explore from './explore.js';
import * as gen from './gen.js';
import * as list from './list.js';
import * as mutate from './mutate.js';
import * as prove from './prove.js';
import * as roundtrip from './roundtrip.js';
import * as sim from './sim.js';
import * as synth from './synth.js';

const BAD_INPUT = 2;

function buildProgram(): Command {
  const { description, version } = packageManifest;
  const program = new Command('pelgate').description(description).version(version).exitOverride();
  program.configureOutput({ writeErr: (text) => console.error(text.trimEnd()) });
  program.addHelpText('after', '\nExit codes: 0 good, 1 a mismatch or failed check, 2 bad input or a missing tool.');
  for (const command of [list, gen, sim, synth, check, prove, mutate, roundtrip, explore]) command.register(program);
  ignoreCaseOfChoices(program);
  return program;
}

/** Runs one command line, and sets the process's exit code. */
export async function runCommand(args: readonly string[]): Promise<void> {
  try {
    await buildProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof InputError) console.error(`pelgate: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
  }
}
