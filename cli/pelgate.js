#!/usr/bin/env node
import { existsSync } from 'node:fs';

// A checkout runs its TypeScript, so an edit takes effect at once. An installed package has only dist/.
if (existsSync(new URL('main.ts', import.meta.url))) {
  (await import('tsx/esm/api')).register();
  await import('./main.ts');
} else {
  await import('../dist/cli/main.js');
}
