import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { binCounts } from '../../cabac/bin-counts.js';
import { dialogue, type ParseJob } from '../../cabac/parser-protocol.js';
import { depthCorners } from '../../depth.js';
import type { Case } from '../../engine/check/bench.js';
import type { Item } from '../../engine/check/items.js';
import { depthsItem, type CtuDepths } from './depths.js';

/** A CTU of either scheme, with its bins. */
export interface ParserJob extends ParseJob {
  /** For the `ctu` stream. */
  readonly item: Item;
  /** In the standards' scheme. */
  readonly scope?: CtuDepths;
  readonly corners: readonly string[];
  /** Its three results, given the decoder's error flag. */
  results(error: boolean): Item[];
}

export const ctuItems = (jobs: readonly ParserJob[], settings: SaoParserSettings): Item[] =>
  jobs.map(({ item, scope }) => ({ ...item, ...(scope && depthsItem(scope, settings)) }));

export function parserCase(jobs: readonly ParserJob[], settings: SaoParserSettings, drawError?: () => boolean): Case {
  const { request, answer, errors } = dialogue(jobs, settings.lookahead, drawError);
  return {
    inputs: { ctu: ctuItems(jobs, settings), answer },
    expected: { request, parameters: jobs.flatMap((job, at) => job.results(errors[at])) },
    ...binCounts(jobs.flatMap(({ ops }) => ops)),
    corners: jobs.flatMap(({ corners, scope }) => [
      ...corners,
      ...depthCorners(settings, scope ? [scope.bitDepth] : []),
    ]),
  };
}
