import { BAD_INPUT } from './print.js';
import { runCommand } from './program.js';
import { guardStandardOutput } from './standard-output.js';

/** Node ends when it has nothing left to wait for. If the command has not finished by then, the exit code must say so. */
function failUnfinished(): void {
  console.error('pelgate: the command ended before it had a result, which is a fault in pelgate');
  process.exit(BAD_INPUT);
}

guardStandardOutput();
process.once('beforeExit', failUnfinished);
await runCommand(process.argv.slice(2));
process.off('beforeExit', failUnfinished);
