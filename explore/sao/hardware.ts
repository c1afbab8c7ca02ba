import { configure } from '../../rtl-gen/configure.js';
import { saoEstimator } from '../../rtl-gen/sao/estimator/generator.js';
import { saoFilter } from '../../rtl-gen/sao/filter/generator.js';
import { saoParser } from '../../rtl-gen/sao/parser/generator.js';
import type { Entry } from '../bd-rate/study.js';
import { CTU_SIZE, FORMAT } from './clip.js';
import type { SaoVariant } from './meter.js';

export function hardwareOf({ scheme }: SaoVariant): Entry<SaoVariant>['hardware'] {
  if (scheme !== 'standard') return undefined;
  const window = { ...FORMAT, lanes: 1, maxSize: CTU_SIZE };
  return [
    { block: saoEstimator, settings: configure(saoEstimator, window) },
    { block: saoParser, settings: configure(saoParser, FORMAT) },
    { block: saoFilter, settings: configure(saoFilter, window) },
  ];
}
