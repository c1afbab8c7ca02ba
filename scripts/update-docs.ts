// Fills the tables of settings, ports and blocks in the docs from the generators.
import { writeFiles } from '../support/output.js';
import { packagePath } from '../support/paths.js';
import { generatedPages } from './block-pages.js';

writeFiles(packagePath(), generatedPages());
