import { guardStandardOutput } from './standard-output.js';
import { runCommand } from './program.js';

guardStandardOutput();
await runCommand(process.argv.slice(2));
