import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { binCounts } from '../../cabac/bin-counts.js';
import { dialogue, type ParseJob } from '../../cabac/parser-protocol.js';
import type { Case } from '../../engine/check/bench.js';
import type { Item } from '../../engine/check/items.js';

/** A CTU of either scheme, with its bins. */
export interface ParserJob extends ParseJob {
  /** For the `ctu` stream. */
  readonly item: Item;
  readonly corners: readonly string[];
  /** Its three results, given the decoder's error flag. */
  results(error: boolean): Item[];
}

export function parserCase(jobs: readonly ParserJob[], settings: SaoParserSettings, drawError?: () => boolean): Case {
  const { request, answer, errors } = dialogue(jobs, settings.lookahead, drawError);
  return {
    inputs: { ctu: jobs.map(({ item }) => item), answer },
    expected: { request, parameters: jobs.flatMap((job, at) => job.results(errors[at])) },
    ...binCounts(jobs.flatMap(({ ops }) => ops)),
    corners: jobs.flatMap(({ corners }) => corners),
  };
}
