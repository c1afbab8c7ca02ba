import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { COMPONENT_COUNT, MERGES } from '../../../model/sao/parser/tables.js';
import { classifiersOf, groupsOf, isPatent, longestRun, offsetCount } from '../../../model/sao/settings.js';
import { HEADER_BINS, OFFSET_COUNT, offsetLimit } from '../../../model/sao/tables.js';
import type { Contract } from '../../block.js';
import { parserProgress } from '../../cabac/syntax/progress.js';
import type { Signal } from '../../hdl/index.js';
import { fewestBands, patentTypes, sidesOf } from '../patent-types.js';

/** Of one CTU. */
export function mostBins(bitDepth: number): number {
  const component = HEADER_BINS.type + HEADER_BINS.bandPosition + OFFSET_COUNT * (offsetLimit(bitDepth) + 1);
  return MERGES.length - 1 + COMPONENT_COUNT * component;
}

/** The same in the SAO patent's syntax, in which each block has merge flags. */
function mostPatentBins(settings: SaoParserSettings): number {
  const classifiers = classifiersOf(settings);
  const offsets = offsetCount(classifiers) * (longestRun(settings) + 2);
  return groupsOf(settings).length * (sidesOf(settings).length + patentTypes(classifiers).length + offsets);
}

export function contract(settings: SaoParserSettings): Contract<SaoParserSettings> {
  // With lookahead, a CTU each is queued, in the older request and in the newer, beside the one that is leaving.
  // The SAO patent's scheme has one CTU at a time, and so a longer pause.
  const [ctus, bins, pause] = isPatent(settings)
    ? [1, mostPatentBins(settings), COMPONENT_COUNT + 9]
    : [settings.lookahead ? 4 : 1, mostBins(settings.bitDepth), COMPONENT_COUNT + 5];
  return {
    flows: [{ from: 'ctu', to: 'parameters', capacity: COMPONENT_COUNT * ctus, owed: () => COMPONENT_COUNT }],
    progress: parserProgress(settings, { jobs: 'ctu', results: 'parameters', bins, pause }),
    legal: { ctu: ({ column, leftAvailable }) => (column as Signal).ne(0).or((leftAvailable as Signal).not()) },
    small: { bitDepth: isPatent(settings) ? 6 : 8, ...fewestBands(settings) },
  };
}
