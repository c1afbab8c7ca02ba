// The settings under which the CCLM blocks give the results in a `cclm` record.
import { parsePredictor, type PredictorSettings } from '../../model/cclm/predictor/settings.js';
import { DEFAULTS } from '../../model/cclm/predictor/variants/read-settings.js';
import { SCHEME_PARAMETERS, type SchemeSettings } from '../../model/cclm/slope/settings.js';

/** Leaves out each of these optional settings, unless it has the value that leaving it out stands for. */
const leftOutUnless = (defaults: Readonly<Record<string, unknown>>, settings: object): Record<string, undefined> =>
  Object.fromEntries(
    Object.keys(defaults).flatMap((name) =>
      Reflect.get(settings, name) === defaults[name] ? [] : [[name, undefined]],
    ),
  );

export const h266Slope = (settings: SchemeSettings): Partial<SchemeSettings> => ({
  scheme: 'vvc',
  ...Object.fromEntries(SCHEME_PARAMETERS.map((name) => [name, undefined])),
  ...leftOutUnless({ intercept: 'low' }, settings),
});

/** These change every block's numbers. Two models and other sources change only the blocks that ask for them. */
const H266_TOOLS = Object.fromEntries(
  (['fit', 'picks', 'sets', 'neighbourFilter', 'predictionFilter'] as const).map((name) => [name, DEFAULTS[name]]),
);

export const h266Prediction = (settings: PredictorSettings): Partial<PredictorSettings> => ({
  selection: 'vvc',
  ...h266Slope(settings),
  ...leftOutUnless(H266_TOOLS, settings),
  ...(parsePredictor(settings).signalled === 'pairs' && { signalled: undefined, candidates: undefined }),
});
