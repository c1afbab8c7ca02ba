import { validate, within } from '../support/errors.js';
import { inputName } from '../support/input.js';
import { parseJsonObject } from '../support/json.js';
import { readText } from '../support/text.js';
import type { Settings } from './block.js';
import { manifestSchema } from './manifest.js';
import type { Style } from './style.js';

const CONFIG_LIMIT_MIB = 1;

export interface Config {
  readonly path: string;
  readonly settings: Settings;
  /** Only a manifest names its block, prefix and style. */
  readonly block?: string;
  readonly prefix?: string;
  readonly style?: Style;
}

/** Reads a JSON object of settings, or the manifest that `pelgate gen` wrote. */
export async function readConfig(file: string): Promise<Config> {
  const path = inputName(file);
  const text = await readText(file, CONFIG_LIMIT_MIB);
  return within(path, () => {
    const fields = parseJsonObject(text);
    if (!Object.hasOwn(fields, 'formatVersion')) return { path, settings: fields };
    const { block, prefix, settings, reset, memories, axis, axisKeep } = validate(manifestSchema, fields);
    return {
      path,
      block,
      prefix: prefix || undefined,
      settings,
      style: { reset, memories, axis, ...(axisKeep && { axisKeep }) },
    };
  });
}
