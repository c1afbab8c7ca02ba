import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { COMPONENT_COUNT } from '../../../model/sao/parser/tables.js';
import { generateSaoBinariser } from '../../sao/parser/binariser.js';
import { generateSaoParser } from '../../sao/parser/generator.js';
import { generateResidualBinariser } from '../residual/binariser/generator.js';
import { fullLimits } from '../residual/limits.js';
import { generateResidualParser } from '../residual/parser/generator.js';
import { generateSplitBinariser, generateSplitParser } from '../split/generator.js';
import { binariserStandIn, parserStandIn } from './stand-in.js';

export interface Parsers {
  readonly residual: ReturnType<typeof generateResidualParser>;
  readonly split: ReturnType<typeof generateSplitParser>;
  readonly sao: ReturnType<typeof generateSaoParser>;
}

export interface Binarisers {
  readonly residual: ReturnType<typeof generateResidualBinariser>;
  readonly split: ReturnType<typeof generateSplitBinariser>;
  readonly sao: ReturnType<typeof generateSaoBinariser>;
}

/** Makes the three modules that a core puts around its coder. */
export interface Children {
  parsers(settings: CoreSettings): Parsers;
  binarisers(settings: CoreSettings): Binarisers;
}

export const realChildren: Children = {
  parsers(settings) {
    const { residual, split, sao } = partsOf(settings);
    return {
      residual: generateResidualParser(residual, fullLimits(settings.standard), true),
      split: generateSplitParser(split),
      sao: generateSaoParser(sao),
    };
  },
  binarisers(settings) {
    const { residual, split } = partsOf(settings);
    return {
      residual: generateResidualBinariser(residual, fullLimits(settings.standard)),
      split: generateSplitBinariser(split),
      sao: generateSaoBinariser(settings),
    };
  },
};

export const standInChildren: Children = {
  parsers(settings) {
    const { residual, split, sao } = realChildren.parsers(settings);
    return {
      residual: parserStandIn(residual, 'block', 'levels', 1),
      split: parserStandIn(split, 'node', 'decision', 1),
      sao: parserStandIn(sao, 'ctu', 'parameters', COMPONENT_COUNT),
    };
  },
  binarisers(settings) {
    const { residual, split, sao } = realChildren.binarisers(settings);
    return {
      residual: binariserStandIn(residual, 'block', 'levels'),
      split: binariserStandIn(split, 'node'),
      sao: binariserStandIn(sao, 'ctu', 'parameters'),
    };
  },
};
