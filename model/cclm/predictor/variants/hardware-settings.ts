import { predictorSettings, type PredictorSettings } from '../settings.js';
import { parseVariant, regressesAlways } from './parse-settings.js';
import { DEFAULTS } from './read-settings.js';
import { widerShape } from './tool-settings.js';
import type { VariantSettings } from './variant-settings.js';

const isBuiltIn = (name: string, value: unknown): boolean =>
  name in widerShape && value === Reflect.get(DEFAULTS, name);

/** The settings of `cclm-predictor` that stand for the model's, or undefined if only the model has that variant. */
export function hardwareSettings(model: VariantSettings): Partial<PredictorSettings> | undefined {
  const { crSource, ...rest } = regressesAlways(parseVariant(model))
    ? { ...model, selection: 'vvc', groupSelection: undefined, fit: 'least-squares' }
    : model;
  const changed = Object.entries(rest).filter(([name, value]) => value !== undefined && !isBuiltIn(name, value));
  const settings = { ...Object.fromEntries(changed), ...(crSource === 'cb' && { source: 'any' as const }) };
  return predictorSettings.safeParse(settings).success ? settings : undefined;
}
