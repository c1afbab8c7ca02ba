import { Command, CommanderError } from 'commander';
import { fileError, InputError } from '../support/errors.js';
import { packageManifest } from '../support/paths.js';
import { ignoreCaseOfChoices } from './choices.js';
import { BAD_INPUT } from './print.js';
import { removeEarlierVerdicts } from './verdict-files.js';

/** A run loads only its own command, since all of them together take a while. */
const COMMANDS: Readonly<Record<string, () => Promise<{ register(program: Command): void }>>> = {
  list: () => import('./list.js'),
  gen: () => import('./gen.js'),
  sim: () => import('./sim.js'),
  model: () => import('./model.js'),
  trace: () => import('./trace.js'),
  decode: () => import('./decode.js'),
  merge: () => import('./merge.js'),
  synth: () => import('./synth.js'),
  check: () => import('./check.js'),
  prove: () => import('./prove.js'),
  mutate: () => import('./mutate.js'),
  roundtrip: () => import('./roundtrip.js'),
  explore: () => import('./explore.js'),
};

async function buildProgram(name: string): Promise<Command> {
  const { description, version } = packageManifest;
  const program = new Command('pelgate').description(description).version(version).exitOverride();
  program.configureOutput({ writeErr: (text) => console.error(text.trimEnd()) });
  program.addHelpText(
    'after',
    '\nCABAC is context-adaptive binary arithmetic coding, CCLM is the cross-component linear model, and SAO is\n' +
      'sample adaptive offset. Start with `pelgate list`, and add --help to a command for its options.\n' +
      '\nExit codes: 0 good, 1 a mismatch or failed check, 2 bad input, a missing tool or a failed write.',
  );
  for (const load of Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS))
    (await load()).register(program);
  ignoreCaseOfChoices(program);
  return program;
}

/** Runs one command line, and sets the process's exit code. */
export async function runCommand(args: readonly string[]): Promise<void> {
  try {
    removeEarlierVerdicts(args);
    await (await buildProgram(args[0])).parseAsync(args, { from: 'user' });
  } catch (thrown) {
    // Any call to the system can fail, as on a full disk. That is no verdict, and no fault in pelgate.
    const { syscall, path } = thrown as NodeJS.ErrnoException;
    const error = syscall ? fileError(path ?? `a temporary file, or the cache`, thrown) : thrown;
    if (error instanceof InputError) console.error(`pelgate: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
  }
}
