// Fills the tables of settings, ports and blocks in the docs from the generators, draws the diagrams, and
// writes the API's reference.
import { InputError } from '../support/errors.js';
import { writeFiles } from '../support/output.js';
import { packagePath } from '../support/paths.js';
import { apiPages } from './api-reference.js';
import { generatedPages } from './block-pages.js';

try {
  writeFiles(packagePath(), { ...(await generatedPages()), ...(await apiPages()) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
