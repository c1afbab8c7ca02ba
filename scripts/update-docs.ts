// Fills the tables of settings, ports and blocks in the docs from the generators, and draws the timing diagrams.
import { InputError } from '../support/errors.js';
import { writeFiles } from '../support/output.js';
import { packagePath } from '../support/paths.js';
import { generatedPages } from './block-pages.js';

try {
  writeFiles(packagePath(), await generatedPages());
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
