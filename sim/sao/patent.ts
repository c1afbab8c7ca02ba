import { estimatePatentBlock, type PooledBlock, type PooledEstimate } from '../../model/sao/patent/pooled.js';
import type { PatentFormat, VariantFormat } from '../../model/sao/patent/settings.js';
import { offsetsOf, patentTypes, sameType, type PatentParameters } from '../../model/sao/patent/parameters.js';
import {
  classifiersOf,
  groupsOf,
  variantsOf,
  type FormatSettings,
  type SchemeSettings,
} from '../../model/sao/settings.js';
import type { PictureCtu } from '../records/picture.js';

export function patentFormat(settings: FormatSettings & SchemeSettings): VariantFormat {
  return {
    standard: settings.standard,
    bitDepth: settings.bitDepth,
    ...classifiersOf(settings),
    ...variantsOf(settings),
  };
}

/** A named corner case for each type of the format. */
export function typeConditions(format: PatentFormat): Record<string, (parameters: PatentParameters) => boolean> {
  const nameOf = (type: PatentParameters): string =>
    type.type === 'edge' ? `edge class ${type.edgeClass}` : `type ${type.type}`;
  return Object.fromEntries(patentTypes(format).map((type) => [nameOf(type), (own) => sameType(own, type)]));
}

export const endsWith = (parameters: PatentParameters, offset: number): boolean =>
  offsetsOf(parameters).at(-1) === offset;

export interface EstimatedCtu {
  readonly blocks: readonly PooledBlock[];
  /** For Y, Cb and Cr, like the neighbours. */
  readonly estimates: readonly PooledEstimate[];
  readonly left?: readonly PatentParameters[];
  readonly up?: readonly PatentParameters[];
}

/** Takes a picture's CTUs in order, and gives each the neighbours that the SAO patent's estimator chose. */
export function patentPicture(format: VariantFormat): (ctu: Pick<PictureCtu, 'column' | 'components'>) => EstimatedCtu {
  const row: PatentParameters[][] = [];
  return ({ column, components }) => {
    const left = components[0].left && row[column - 1];
    const up = components[0].up && row[column];
    const estimates: PooledEstimate[] = [];
    const blocks = groupsOf(format).map((group): PooledBlock => {
      const [first, ...others] = group.map((own) => ({ ...components[own], left: left?.[own], up: up?.[own] }));
      const block = [{ ...first, luma: estimates.at(0)?.parameters }, ...others] as const;
      const estimate = estimatePatentBlock(format, block);
      estimates.push(...group.map(() => estimate));
      return block;
    });
    row[column] = estimates.map(({ parameters }) => parameters);
    return { blocks, estimates, left, up };
  };
}
