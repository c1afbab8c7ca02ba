import { existsSync } from 'node:fs';
import type { z } from 'zod';
import { packagePath } from './paths.js';

/** Something the user can put right: bad input or a missing tool. It is shown without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'is a folder, not a file',
  ENOTDIR: 'is not a folder',
  EEXIST: 'exists and is not a folder',
  EACCES: 'permission denied',
  EROFS: 'is on a read-only file system',
  ENOSPC: 'no space left on the device',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'has reached the limit on the size of a file',
  EPIPE: 'was closed before all was written',
  ELOOP: 'is a link that leads back to itself',
  Z_BUF_ERROR: 'the gzip data is cut short',
  Z_DATA_ERROR: 'the gzip data is damaged',
};

/** The docs name the bundled samples as a checkout has them. An installed package has them elsewhere. */
function bundledHint(path: string): string {
  const isBundled = /^(\.\/)?(vectors|pictures)\//.test(path) && existsSync(packagePath(path));
  return isBundled ? `; the bundled one is ${packagePath(path)}` : '';
}

/** Turns a system error into one that names the file. Other errors pass unchanged. */
export function fileError(path: string, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) return error;
  return new InputError(`${path}: ${FILE_PROBLEMS[code] ?? message}${code === 'ENOENT' ? bundledHint(path) : ''}`);
}

/** Runs `action`, and names the file in any system error that it meets. */
export function onFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Runs `action`, and says where any bad input that it meets came from. */
export function within<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** " = 5", to follow a field's name in a message. Only the start of a plain value is shown. */
export const showValue = (value: unknown): string =>
  typeof value === 'object' || value === undefined ? '' : ` = ${JSON.stringify(value).slice(0, 40)}`;

/** "params[0].type". */
export const showPath = (path: readonly PropertyKey[]): string =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('');

/** Parses with a schema, and names the first field that is wrong. */
export function validate<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const [{ path, message, input }] = result.error.issues;
  throw new InputError(path.length > 0 ? `${showPath(path)}${showValue(input)}: ${message}` : message);
}

/** For a step whose failure does no harm. */
export function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
