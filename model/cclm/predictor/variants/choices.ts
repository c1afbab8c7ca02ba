import type { Rows } from '../../../../support/plane.js';
import { fromChroma, type BlockSamples, type Component } from '../block.js';
import { downsample } from '../downsample.js';
import { applyModels, fitTemplate, type Fit } from '../golden.js';
import { MODES, type Mode } from '../settings.js';
import { FilteredLuma, Template } from '../template.js';
import { DOWNSAMPLERS } from './luma-filters.js';
import { optionsOf, type Method } from './options.js';
import type { LumaFilter } from './tool-settings.js';
import type { CclmVariant } from './typed-settings.js';

/** One way to predict a block. Nothing is calculated until it is asked for. */
export interface CclmChoice {
  readonly mode: Mode;
  readonly option: number;
  cb(): Rows;
  /** Only `crSource=cb` reads the block's reconstructed Cb. */
  cr(reconstructedCb: Rows): Rows;
}

class Choice implements CclmChoice {
  private fit?: Fit;

  constructor(
    readonly mode: Mode,
    readonly option: number,
    private readonly method: Method,
    private readonly variant: CclmVariant,
    private readonly luma: FilteredLuma,
  ) {}

  cb(): Rows {
    return this.fromLuma('cb');
  }

  cr(reconstructedCb: Rows): Rows {
    if (this.variant.crSource === 'luma') return this.fromLuma('cr');
    const cb = new FilteredLuma(fromChroma(this.luma.block, 'cb', reconstructedCb), downsample);
    return applyModels(this.fitTo(cb)('cr'), reconstructedCb, this.variant);
  }

  private fromLuma(component: Component): Rows {
    this.fit ??= this.fitTo(this.luma);
    return applyModels(this.fit(component), this.luma.plane, this.variant);
  }

  private fitTo(source: FilteredLuma): Fit {
    const { neighbourFilter, slope } = this.variant;
    const template = new Template(source, this.mode, neighbourFilter);
    return fitTemplate(template, this.method, slope);
  }
}

/** Every mode with every option, by mode and then by option. The variant is parsed at the block's bit depth. */
export function cclmChoices(block: BlockSamples, variant: CclmVariant): CclmChoice[] {
  const options = optionsOf(variant);
  const filtered: Partial<Record<LumaFilter, FilteredLuma>> = {};
  const choices: CclmChoice[] = [];
  for (const mode of MODES) {
    for (let option = 0; option < options.length; option++) {
      const { filter, method } = options[option];
      const luma = (filtered[filter] ??= new FilteredLuma(block, DOWNSAMPLERS[filter]));
      choices.push(new Choice(mode, option, method, variant, luma));
    }
  }
  return choices;
}
