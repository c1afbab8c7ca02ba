import { patentSettings } from '../../model/sao/patent/settings.js';
import type { Block } from '../../rtl-gen/block.js';
import { configure, describeSettings } from '../../rtl-gen/configure.js';
import { saoEstimator } from '../../rtl-gen/sao/estimator/generator.js';
import { saoFilter } from '../../rtl-gen/sao/filter/generator.js';
import { saoParser } from '../../rtl-gen/sao/parser/generator.js';
import type { Entry } from '../bd-rate/study.js';
import { CTU_SIZE, FORMAT } from './clip.js';
import type { SaoVariant } from './meter.js';

const { edgeShapes, uniformBands } = patentSettings.parse({});

/** The estimator, the parser and the filter, at a sample a cycle. Nothing unless the first two both have the variant. */
export function hardwareOf(variant: SaoVariant): Entry<SaoVariant>['hardware'] {
  const settings = { ...(variant.scheme === 'patent' && { edgeShapes, uniformBands }), ...variant };
  const isBuiltIn = (block: Block): boolean => block.settings.safeParse(settings).success;
  if (![saoEstimator, saoParser].every(isBuiltIn)) return undefined;
  const wanted = Object.entries({ ...FORMAT, lanes: 1, maxSize: CTU_SIZE, ...settings });
  return [saoEstimator, saoParser, saoFilter].map((block: Block) => {
    const names = describeSettings(block).map(({ name }) => name);
    return { block, settings: configure(block, Object.fromEntries(wanted.filter(([name]) => names.includes(name)))) };
  });
}
