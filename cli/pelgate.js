#!/usr/bin/env node
import { existsSync } from 'node:fs';
import process from 'node:process';
import { pathToFileURL } from 'node:url';

async function runWithTsx() {
  const tsx = await import('tsx/esm/api').catch((error) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    process.stderr.write('pelgate: this checkout has no packages yet: run `make` or `npm ci` in it\n');
    process.exit(2);
  });
  tsx.register();
  await import('./main.ts');
}

// A checkout runs its TypeScript, so an edit takes effect at once. An installed package has only dist/.
if (existsSync(new URL('main.ts', import.meta.url))) {
  const { compiledFolder } = await import('../support/compile.js');
  const folder = existsSync(new URL('../node_modules', import.meta.url)) && (await compiledFolder());
  await (folder ? import(pathToFileURL(`${folder}/cli/main.js`).href) : runWithTsx());
} else {
  await import('../dist/cli/main.js');
}
