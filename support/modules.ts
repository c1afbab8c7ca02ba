import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from './paths.js';

/** How another Node process loads a module of this package, such as `sim/worker`. compile.js lists those. */
export async function moduleUrl(name: string): Promise<{ url: string; nodeFlags: string[] }> {
  if (!import.meta.url.endsWith('.ts')) return { url: new URL(`../${name}.js`, import.meta.url).href, nodeFlags: [] };
  const compiler = pathToFileURL(packagePath('support/compile.js')).href;
  const folder = await ((await import(compiler)) as { compiledFolder(): Promise<string | undefined> }).compiledFolder();
  if (folder) return { url: pathToFileURL(join(folder, `${name}.js`)).href, nodeFlags: [] };
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  return { url: pathToFileURL(packagePath(`${name}.ts`)).href, nodeFlags: ['--import', tsx] };
}
