import { z } from 'zod';
import { InputError, validate, within } from '../support/errors.js';
import { matchName } from '../support/names.js';
import { shellWord } from '../support/tools.js';
import type { Block, Settings } from './block.js';

/** A setting's name, allowed values, default and meaning. */
export interface SettingInfo {
  readonly name: string;
  readonly type: string;
  readonly values: string;
  readonly default?: unknown;
  readonly description: string;
}

type JsonSchema = z.core.JSONSchema.JSONSchema;

function choicesOf(schema: JsonSchema): string {
  if (schema.anyOf) return schema.anyOf.map(choicesOf).join(', ');
  if (schema.enum || schema.const !== undefined) return (schema.enum ?? [schema.const]).join(', ');
  return schema.type === 'boolean' ? 'true, false' : `${schema.minimum}..${schema.maximum}`;
}

/** A block's settings, as `pelgate list` shows them. */
export function describeSettings(block: Block): SettingInfo[] {
  const { properties } = z.toJSONSchema(block.settings, { io: 'input' });
  return Object.entries(properties as Record<string, JsonSchema>).map(([name, schema]) => ({
    name,
    type: String(schema.type),
    values: choicesOf(schema),
    default: schema.default,
    description: schema.description ?? '',
  }));
}

/** A command line has only text, and a file may have 420 for "420" or VVC for vvc: each becomes the setting's own. */
function coerce(given: unknown, { type, values }: SettingInfo): unknown {
  const value = typeof given === 'string' ? matchName(given, values.split(', ')) : given;
  if (type === 'string') return typeof value === 'number' ? String(value) : value;
  if (value === 'true' || value === 'false') return value === 'true';
  return typeof value === 'string' && /^[+-]?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

/** The settings that a preset states. */
export function presetOf<S extends Settings>({ name, presets }: Block<S>, presetName = 'default'): Partial<S> {
  const preset = matchName(presetName, Object.keys(presets));
  if (Object.hasOwn(presets, preset)) return presets[preset];
  throw new InputError(`${name}: no preset '${preset}'; it has ${Object.keys(presets).join(', ')}`);
}

/** A preset with changes, checked and completed with defaults. */
export function configure<S extends Settings>(block: Block<S>, changes: Settings = {}, presetName = 'default'): S {
  const preset = presetOf(block, presetName);
  return within(block.name, () => {
    const known = describeSettings(block);
    const typed = Object.entries(changes).map(([name, value]) => {
      const info = known.find((setting) => setting.name === name);
      if (!info)
        throw new InputError(`no setting '${name}'; it has ${known.map((setting) => setting.name).join(', ')}`);
      return [name, coerce(value, info)];
    });
    return validate(block.settings, { ...preset, ...Object.fromEntries(typed) });
  });
}

/** "bitDepth=10 lanes=4". */
export function formatSettings(settings: Settings): string {
  const stated = Object.entries(settings).filter(([, value]) => value !== undefined);
  return stated.map(([name, value]) => `${name}=${String(value)}`).join(' ');
}

/** Those of `settings` that have another value in `other`. */
export const settingsUnlike = (settings: Settings, other: Settings): Settings =>
  Object.fromEntries(Object.entries(settings).filter(([name, value]) => value !== other[name]));

/** The command that selects exactly these settings. It states those in `named` even where they are the default. */
export function commandFor(
  verb: string,
  block: Block,
  settings: Settings,
  more: readonly string[] = [],
  named: readonly string[] = [],
): string {
  const defaults = configure(block);
  const changed = Object.entries(settings).filter(
    ([name, value]) => value !== undefined && (value !== defaults[name] || named.includes(name)),
  );
  const words = changed.flatMap(([name, value]) => ['--set', `${name}=${String(value)}`]);
  return ['pelgate', verb, block.name, ...words, ...more].map(shellWord).join(' ');
}
