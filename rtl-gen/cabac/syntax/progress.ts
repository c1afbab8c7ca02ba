import type { ParserSettings } from '../../../model/cabac/parser-settings.js';
import type { Progress } from '../../block.js';

interface Parser {
  /** The names of its own two streams. */
  readonly jobs: string;
  readonly results: string;
  /** The most bins in a job. */
  readonly bins: number;
  /** The most cycles between one job's bins and the next's. */
  readonly pause: number;
}

/** What a parser promises, with a decoder that answers at once. */
export function parserProgress({ lookahead }: ParserSettings, { jobs, results, bins, pause }: Parser): Progress[] {
  const job = bins * (lookahead ? 1 : 2) + pause;
  return [
    { stream: jobs, within: job, given: ['answer'] },
    { stream: 'request', within: pause, given: [jobs, 'answer'] },
    { stream: 'answer', within: pause, given: [jobs] },
    { stream: results, within: job, given: [jobs, 'answer'] },
  ];
}
