import type { Rows } from '../../../../support/plane.js';
import { fromChroma, type BlockSamples, type Component } from '../block.js';
import { applyModels, fitTemplate, optionsOf, type Fit, type Option } from '../golden.js';
import { MODES, predictorSettings, type Mode, type PredictorSettings } from '../settings.js';
import { FilteredLuma, Template } from '../template.js';
import { WIDER_DEFAULTS, resolveDesign } from './variant-settings.js';
import type { CclmVariant, Design, LumaFilter } from './variant-settings.js';

export { variantSettings, type CclmVariant } from './variant-settings.js';

/** One way to predict a block. Nothing is calculated until it is asked for. */
export interface CclmChoice {
  readonly mode: Mode;
  readonly option: number;
  cb(): Rows;
  /** Only `crSource=cb` reads the block's reconstructed Cb. */
  cr(reconstructedCb: Rows): Rows;
}

type Plan = { readonly design: Design; readonly options: readonly Option[] };

const plans = new WeakMap<CclmVariant, Plan>();

function planOf(variant: CclmVariant, bitDepth: number): Plan {
  const known = plans.get(variant);
  if (known?.design.slope.bitDepth === bitDepth) return known;
  const design = resolveDesign(variant, bitDepth);
  const plan = { design, options: optionsOf(design) };
  plans.set(variant, plan);
  return plan;
}

/** How many alternatives an encoder signals for a block, within each mode. With two models, option 0 has one line. */
export const optionCount = (variant: CclmVariant): number =>
  (plans.get(variant) ?? planOf(variant, variant.bitDepth)).options.length;

class Choice implements CclmChoice {
  private fit?: Fit;

  constructor(
    readonly mode: Mode,
    readonly option: number,
    private readonly plan: Plan,
    private readonly luma: FilteredLuma,
  ) {}

  cb(): Rows {
    return this.fromLuma('cb');
  }

  cr(reconstructedCb: Rows): Rows {
    const { design } = this.plan;
    if (design.crSource === 'luma') return this.fromLuma('cr');
    const cb = new FilteredLuma(fromChroma(this.luma.block, 'cb', reconstructedCb), 'vvc');
    return applyModels(this.fitTo(cb)('cr'), reconstructedCb, design);
  }

  private fromLuma(component: Component): Rows {
    this.fit ??= this.fitTo(this.luma);
    return applyModels(this.fit(component), this.luma.plane, this.plan.design);
  }

  private fitTo(source: FilteredLuma): Fit {
    const { design, options } = this.plan;
    const template = new Template(source, this.mode, design);
    return fitTemplate(template, options[this.option].method, design);
  }
}

/** Every mode with every option, by mode and then by option. The bit depth is the block's. */
export function cclmChoices(block: BlockSamples, variant: CclmVariant): CclmChoice[] {
  const plan = planOf(variant, block.bitDepth);
  const filtered: Partial<Record<LumaFilter, FilteredLuma>> = {};
  const choices: CclmChoice[] = [];
  for (const mode of MODES) {
    for (let option = 0; option < plan.options.length; option++) {
      const { filter } = plan.options[option];
      choices.push(new Choice(mode, option, plan, (filtered[filter] ??= new FilteredLuma(block, filter))));
    }
  }
  return choices;
}

const regressesAlways = ({ selection, models, groupSelection }: CclmVariant): boolean =>
  selection === 'least-squares' && (models !== 2 || groupSelection === 'least-squares');

/** The settings of `cclm-predictor` that build a variant, or undefined if only the model has it. */
export function hardwareSettings(variant: CclmVariant): Partial<PredictorSettings> | undefined {
  const { crSource, ...rest } = regressesAlways(variant)
    ? { ...variant, selection: 'vvc', groupSelection: undefined, fit: 'least-squares' }
    : variant;
  const defaults: Record<string, unknown> = WIDER_DEFAULTS;
  const changed = Object.entries(rest).filter(([name, value]) => value !== undefined && value !== defaults[name]);
  const settings = { ...Object.fromEntries(changed), ...(crSource === 'cb' && { source: 'any' as const }) };
  return predictorSettings.safeParse(settings).success ? settings : undefined;
}
