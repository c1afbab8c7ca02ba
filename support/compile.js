// Compiles a checkout's TypeScript, which then starts several times faster than through tsx. The folder is named after
// the content of every source, so no edit can be missed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const COMPILED = join(ROOT, 'build', 'compiled');
const SOURCE_FOLDERS = ['cli', 'explore', 'formal', 'model', 'rtl-gen', 'sim', 'support', 'synth'];
const OTHER_SOURCES = ['package.json', 'tsconfig.json', 'node_modules/zod/package.json'];
/** The command line, and what worker processes load. */
const ENTRIES = ['cli/main', 'sim/worker', 'explore/bd-rate/worker', 'explore/cclm/meter', 'explore/sao/meter'];
/** A run that began so long ago has loaded all that it needs. */
const KEPT_MS = 3 * 24 * 3600 * 1000;

function hashOfSources() {
  const hash = createHash('sha256');
  const add = (path) => {
    const content = readFileSync(join(ROOT, path));
    hash.update(`${path} ${content.length} `).update(content);
  };
  const walk = (folder) => {
    for (const entry of readdirSync(join(ROOT, folder), { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      // An editor's lock file is a link that leads nowhere.
      const kind = entry.isSymbolicLink() ? statSync(join(ROOT, path), { throwIfNoEntry: false }) : entry;
      if (kind?.isDirectory()) walk(path);
      else if (kind && /(?<!\.test|\.fixture)\.(ts|js|json)$/.test(path)) add(path);
    }
  };
  SOURCE_FOLDERS.forEach(walk);
  OTHER_SOURCES.filter((path) => existsSync(join(ROOT, path))).forEach(add);
  return hash.digest('hex').slice(0, 24);
}

/** zod's messages in other languages are half of its code. */
const englishOnly = {
  name: 'english-only',
  setup: (build) =>
    build.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    })),
};

async function bundle(outdir) {
  const { build } = await import('esbuild');
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  // Every command loads zod, whose many files take as long as all of ours.
  const external = Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => name !== 'zod');
  const entryPoints = ENTRIES.map((entry) => `${entry}.ts`);
  // Shared code is one folder deep, as support/ is: modules.ts relies on that.
  const layout = { absWorkingDir: ROOT, entryPoints, outbase: '.', outdir, chunkNames: 'chunks/[name]-[hash]' };
  await build({
    ...layout,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    external,
    plugins: [englishOnly],
    logLevel: 'silent',
  });
}

function removeOldFolders() {
  for (const path of readdirSync(COMPILED).map((name) => join(COMPILED, name))) {
    if (Date.now() - statSync(path).mtimeMs > KEPT_MS) rmSync(path, { recursive: true, force: true });
  }
}

async function publish(hash) {
  mkdirSync(COMPILED, { recursive: true });
  removeOldFolders();
  const draft = mkdtempSync(join(COMPILED, 'draft-'));
  try {
    await bundle(draft);
    // A source that was edited meanwhile would be stored under the wrong name.
    if (hashOfSources() === hash) renameSync(draft, join(COMPILED, hash));
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/**
 * The folder of the compiled sources. There is none if the checkout cannot be written or does not compile: tsx then runs
 * the sources themselves, and says what is wrong with them.
 */
export async function compiledFolder() {
  let folder;
  try {
    const hash = hashOfSources();
    folder = join(COMPILED, hash);
    if (!existsSync(folder)) await publish(hash);
    utimesSync(folder, new Date(), new Date());
  } catch {
    // Another run may have finished the same folder first.
  }
  return folder && ENTRIES.every((entry) => existsSync(join(folder, `${entry}.js`))) ? folder : undefined;
}
