import type { PatentEstimate, PatentComponent } from '../../model/sao/patent/estimator.js';
import { estimatePatentSao } from '../../model/sao/patent/estimator.js';
import type { PatentFormat } from '../../model/sao/patent/syntax.js';
import { offsetsOf, patentTypes, sameType, type PatentParameters } from '../../model/sao/patent/types.js';
import { classifiersOf, type FormatSettings, type SchemeSettings } from '../../model/sao/settings.js';
import type { PictureCtu } from '../records/picture.js';

export function patentFormat(settings: FormatSettings & SchemeSettings): PatentFormat {
  return { standard: settings.standard, bitDepth: settings.bitDepth, ...classifiersOf(settings) };
}

/** A named corner case for each type of the format. */
export function typeConditions(format: PatentFormat): Record<string, (parameters: PatentParameters) => boolean> {
  const nameOf = (type: PatentParameters): string =>
    type.type === 'edge' ? `edge class ${type.edgeClass}` : `type ${type.type}`;
  return Object.fromEntries(patentTypes(format).map((type) => [nameOf(type), (own) => sameType(own, type)]));
}

export const endsWith = (parameters: PatentParameters, offset: number): boolean =>
  offsetsOf(parameters).at(-1) === offset;

/** Takes a picture's CTUs in order, and gives each the neighbours that the patent's estimator chose. */
export function patentPicture(format: PatentFormat): (ctu: PictureCtu) => (PatentComponent & PatentEstimate)[] {
  const row: PatentEstimate[][] = [];
  return ({ column, components }) =>
    (row[column] = components.map((own, plane) => {
      const [left, up] = [own.left && row[column - 1][plane].parameters, own.up && row[column][plane].parameters];
      const component = { ...own, left, up };
      return { ...component, ...estimatePatentSao(format, component) };
    }));
}
