// The settings under which the CCLM blocks give the results in a `cclm` record.
import { signalsPairs, type PredictorSettings } from '../../model/cclm/predictor/settings.js';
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
const H266_TOOLS = { fit: 'two-points', picks: 'four', sets: 2, neighbourFilter: 'none', predictionFilter: 'none' };

export const h266Prediction = (settings: PredictorSettings): Partial<PredictorSettings> => ({
  selection: 'vvc',
  ...h266Slope(settings),
  ...leftOutUnless(H266_TOOLS, settings),
  ...(signalsPairs(settings) && { signalled: undefined, candidates: undefined }),
});
