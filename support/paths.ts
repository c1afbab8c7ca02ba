import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackageRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('pelgate cannot find its own files: it has to run from its package');
  return findPackageRoot(dirname(folder));
}

const root = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

/** A file that ships with the package, whether it runs from source or from dist/. */
export const packagePath = (...parts: string[]): string => join(root, ...parts);

interface PackageManifest {
  readonly version: string;
  readonly description: string;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly optionalDependencies: Readonly<Record<string, string>>;
}

export const packageManifest = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as PackageManifest;
