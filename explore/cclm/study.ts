// The comparisons of `explore cclm --bd-rate`.
import { hardwareSettings } from '../../model/cclm/predictor/variants/hardware-settings.js';
import type { VariantSettings } from '../../model/cclm/predictor/variants/variant-settings.js';
import { SCHEMES } from '../../model/cclm/slope/settings.js';
import { cclmPredictor } from '../../rtl-gen/cclm/predictor/generator.js';
import { cclmSlope } from '../../rtl-gen/cclm/slope/generator.js';
import { configure, formatSettings } from '../../rtl-gen/configure.js';
import type { Comparison, Entry, Study } from '../bd-rate/study.js';
import { BIT_DEPTH } from '../coder/format.js';
import { GRID } from './grid.js';
import { checked, type CclmSettings } from './meter.js';
import { describeVariant, SLOPE_SWEEP, type Variant } from './sweep.js';
import { TOOL_FAMILIES, TOOL_SWEEP } from './tools.js';

export const STUDY_PARTS = [...SCHEMES, ...TOOL_FAMILIES, 'grid'] as const;

export interface CclmStudyOptions {
  readonly only?: readonly (typeof STUDY_PARTS)[number][];
  /** The points that the slope schemes are given. */
  readonly selection?: VariantSettings['selection'];
}

function slopeEntry(variant: Variant, selection: VariantSettings['selection']): Entry<CclmSettings> {
  // Without registers, the gates are those of the arithmetic alone.
  const settings = configure(cclmSlope, { ...variant, bitDepth: BIT_DEPTH, stages: 0 });
  const parameters = describeVariant(settings);
  return {
    name: parameters ? `${variant.scheme}, ${parameters}` : variant.scheme,
    settings: { ...variant, selection },
    family: variant.scheme,
    hardware: [{ block: cclmSlope, settings }],
  };
}

function toolEntry(
  family: string,
  settings: Partial<VariantSettings>,
  name = formatSettings(settings),
): Entry<CclmSettings> {
  const built = hardwareSettings(checked(settings));
  return {
    name,
    settings,
    family,
    hardware: built && [{ block: cclmPredictor, settings: configure(cclmPredictor, built, 'small') }],
  };
}

export function cclmStudy({ only = STUDY_PARTS, selection = 'vvc' }: CclmStudyOptions = {}): Study<CclmSettings> {
  const families = TOOL_FAMILIES.filter((family) => only.includes(family));
  const slopes = SLOPE_SWEEP.filter(({ scheme }) => scheme !== 'vvc' && only.includes(scheme));
  const toolComparison: Comparison<CclmSettings> = {
    title: 'Points and prediction',
    note: 'Gates are those of the whole cclm-predictor at its small preset; a variant without them is in the model alone.',
    anchor: toolEntry('H.266', { scheme: 'vvc', selection: 'vvc' }, "H.266's CCLM"),
    entries: [
      { name: 'CCLM off', settings: { cclm: 'off' }, family: 'off' },
      ...families.flatMap((family) => TOOL_SWEEP[family].map((settings) => toolEntry(family, settings))),
    ],
  };
  const slopeComparison: Comparison<CclmSettings> = {
    title: 'Slope schemes',
    note: `Each is given the points of selection=${selection}. Gates are those of cclm-slope without registers.`,
    anchor: slopeEntry({ scheme: 'vvc' }, selection),
    entries: slopes.map((variant) => slopeEntry(variant, selection)),
  };
  const comparisons = [
    ...(families.length > 0 || only.includes('vvc') ? [toolComparison] : []),
    ...(slopes.length > 0 ? [slopeComparison] : []),
    ...(only.includes('grid') ? [GRID] : []),
  ];
  return { meterModule: 'explore/cclm/meter', comparisons };
}
