// From flat settings to a variant. Each branch takes the settings that it uses, and what is left over is refused.
import { resolveScheme } from '../../slope/settings.js';
import { SettingsReader, type Refusal } from './read-settings.js';
import {
  TESTING_RULES,
  type FlatSettings,
  type PointRule,
  type TestingRule,
  type VariantSelection,
} from './tool-settings.js';
import type {
  CclmVariant,
  Groups,
  LineFit,
  PairFit,
  Picking,
  Picks,
  PointFit,
  Rule,
  Sets,
  Signalling,
  TwoModels,
} from './typed-settings.js';

type PointSelection = Exclude<VariantSelection, 'least-squares'>;

const MOST_PICKS = { four: 4, six: 6, 'one-three': 4, all: 256 };

/** The block's `fit=least-squares` stands for the model's `least-squares` in both `selection` and `groupSelection`. */
const regresses = (reader: SettingsReader): boolean => reader.take('fit') === 'least-squares';
const REPLACED = 'has no effect with fit=least-squares';

const testsSlopes = (rule: PointRule): rule is TestingRule => TESTING_RULES.some((each) => each === rule);

const readRule = (reader: SettingsReader, kind: PointRule): Rule =>
  testsSlopes(kind) ? { kind, abnormalSlope: reader.take('abnormalSlope') } : { kind };

function readPicks(reader: SettingsReader): Picks {
  const kind = reader.take('picks');
  return kind === 'all' ? { kind } : { kind, placement: reader.take('placement') };
}

function readSets(reader: SettingsReader, picks: Picks): Sets {
  const sets = reader.take('sets');
  if (sets !== 2) return { sets };
  const highSet = reader.takeAsStated('highSet');
  if (highSet === undefined) return { sets };
  const most = MOST_PICKS[picks.kind];
  if (highSet >= most) reader.refuse('highSet', `must be less than the ${most} picks`);
  return { sets, highSet };
}

function readPointFit(reader: SettingsReader, kind: PointSelection): PointFit {
  switch (kind) {
    case 'vvc':
    case 'unfiltered-sets': {
      const picks = readPicks(reader);
      const sets = readSets(reader, picks);
      if (kind === 'unfiltered-sets') return { kind, picks, ...sets };
      const inHalves = sets.sets === 2 && sets.highSet === undefined;
      if (inHalves && (picks.kind === 'four' || picks.kind === 'one-three')) return { kind, picks };
      return { kind: 'ranked-sets', picks, ...sets };
    }
    case 'unfiltered-picks':
      return { kind, picks: readPicks(reader) };
    case 'corners':
    case 'unfiltered-extremes':
      return { kind };
    default:
      return readRule(reader, kind);
  }
}

function readLineFit(reader: SettingsReader, selection: VariantSelection): LineFit {
  if (regresses(reader) && selection !== 'vvc') reader.refuse('selection', REPLACED);
  return regresses(reader) || selection === 'least-squares'
    ? { kind: 'least-squares' }
    : readPointFit(reader, selection);
}

function readPairFit(reader: SettingsReader, selection: VariantSelection, listedBy: PairFit['listedBy']): PairFit {
  const picks = readPicks(reader);
  if (selection !== 'vvc' || regresses(reader) || picks.kind === 'all') {
    reader.refuse('signalled', 'needs selection=vvc, with 4 or 6 picks');
  }
  const candidates = reader.take('candidates');
  return { kind: 'pairs', picks, listedBy, candidates, repeatedSlopes: reader.take('repeatedSlopes') };
}

function readGroups(reader: SettingsReader): Groups {
  if (regresses(reader)) reader.refuse('groupSelection', REPLACED);
  const kind = regresses(reader) ? 'least-squares' : reader.take('groupSelection');
  const fallback = reader.take('modelFallback');
  if (kind === 'least-squares') {
    if (fallback !== 'none') reader.refuse('modelFallback', 'needs a groupSelection of two points');
    return { groups: { kind } };
  }
  const groups = kind === 'fixed-places' ? { kind } : readRule(reader, kind);
  if (fallback === 'none') return { groups };
  return { groups, fallback: { kind: fallback, abnormalSlope: reader.take('abnormalSlope') } };
}

function readTwoModels(reader: SettingsReader): TwoModels | undefined {
  if (reader.take('models') === 1) return undefined;
  const threshold = reader.take('threshold');
  return { kind: 'two-models', threshold, templateLines: reader.take('templateLines'), ...readGroups(reader) };
}

function readSignalling(reader: SettingsReader, selection: VariantSelection): Signalling {
  const signalled = reader.take('signalled');
  const twoModels = readTwoModels(reader);
  if (signalled === 'filters') return { signalled, fit: readLineFit(reader, selection), twoModels };
  const lumaFilter = reader.take('lumaFilter');
  if (signalled === 'none' || twoModels) {
    if (signalled !== 'none') reader.refuse('signalled', 'must be filters with models=2');
    return { signalled: 'none', lumaFilter, fit: readLineFit(reader, selection), twoModels };
  }
  if (signalled !== 'selections') {
    return {
      signalled: 'pairs',
      lumaFilter,
      fit: readPairFit(reader, selection, signalled === 'pairs-by-luma' ? 'luma' : 'length'),
    };
  }
  const fit = readLineFit(reader, selection);
  if (fit.kind !== 'chroma-extremes') return { signalled, lumaFilter, fit };
  reader.refuse('signalled', 'needs another selection to compete');
  return { signalled: 'none', lumaFilter, fit };
}

/** Whether every line is fitted by least squares, so that no slope scheme is needed. */
export const regressesAlways = ({ signalled, fit, twoModels }: Signalling): boolean =>
  fit.kind === 'least-squares' &&
  signalled !== 'selections' &&
  (!twoModels || twoModels.groups.kind === 'least-squares');

function readVariant(reader: SettingsReader, settings: FlatSettings): CclmVariant {
  const signalling = readSignalling(reader, settings.selection);
  if (!regressesAlways(signalling)) reader.takeAsStated('intercept');
  else if (settings.scheme !== 'vvc') reader.refuse('scheme', 'has no effect on least squares');
  return {
    slope: resolveScheme(settings),
    crSource: reader.take('crSource'),
    neighbourFilter: reader.take('neighbourFilter'),
    predictionFilter: reader.take('predictionFilter'),
    ...signalling,
  };
}

/** The variant that the settings describe. It passes over those that the schemas refuse. */
export const parseVariant = (settings: FlatSettings): CclmVariant =>
  readVariant(new SettingsReader(settings), settings);

/** A selection on its own, whichever way `tools` would fit a line. */
export function parsePicking(selection: PointSelection, tools: Partial<FlatSettings>): Picking {
  const reader = new SettingsReader(tools);
  return { fit: readPointFit(reader, selection), neighbourFilter: reader.take('neighbourFilter') };
}

/** Why the settings describe no variant, if they do not. */
export function refusalOf(settings: FlatSettings): Refusal | undefined {
  const reader = new SettingsReader(settings);
  readVariant(reader, settings);
  return reader.refusal();
}
