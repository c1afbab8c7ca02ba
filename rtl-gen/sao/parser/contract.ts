import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { COMPONENT_COUNT, MERGES } from '../../../model/sao/parser/tables.js';
import { classifiersOf, isPatent, offsetCount, type ClassifierSettings } from '../../../model/sao/settings.js';
import { HEADER_BINS, OFFSET_COUNT, offsetLimit } from '../../../model/sao/tables.js';
import type { Contract } from '../../block.js';
import { parserProgress } from '../../cabac/parser-progress.js';
import type { Signal } from '../../hdl/index.js';
import { fewestBands, patentTypes } from '../patent-types.js';

/** Of one CTU. */
export function mostBins(bitDepth: number): number {
  const component = HEADER_BINS.type + HEADER_BINS.bandPosition + OFFSET_COUNT * (offsetLimit(bitDepth) + 1);
  return MERGES.length - 1 + COMPONENT_COUNT * component;
}

/** The same in the patent's syntax, in which each component has merge flags. */
function mostPatentBins(bitDepth: number, classifiers: ClassifierSettings): number {
  const offsets = offsetCount(classifiers) * (offsetLimit(bitDepth) + 2);
  return COMPONENT_COUNT * (MERGES.length - 1 + patentTypes(classifiers).length + offsets);
}

export function contract(settings: SaoParserSettings): Contract<SaoParserSettings> {
  // With lookahead, a CTU each is queued, in the older request and in the newer, beside the one that is leaving.
  const ctus = settings.lookahead ? 4 : 1;
  const bins = isPatent(settings)
    ? mostPatentBins(settings.bitDepth, classifiersOf(settings))
    : mostBins(settings.bitDepth);
  return {
    flows: [{ from: 'ctu', to: 'parameters', capacity: COMPONENT_COUNT * ctus, owed: () => COMPONENT_COUNT }],
    progress: parserProgress(settings, { jobs: 'ctu', results: 'parameters', bins, pause: COMPONENT_COUNT + 5 }),
    legal: { ctu: ({ column, leftAvailable }) => (column as Signal).ne(0).or((leftAvailable as Signal).not()) },
    small: { bitDepth: isPatent(settings) ? 6 : 8, ...fewestBands(settings) },
  };
}
