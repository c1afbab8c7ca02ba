import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { compiledGrammar } from '../../cabac/syntax/compiled-grammar.js';
import { engineFor } from '../../cabac/syntax/engines.js';
import { recordOf, type Module } from '../../hdl/index.js';
import { HOW_PARAMETERS_ARE_KEPT, keepParameters, parsingRegister } from './parameters.js';
import { offsetLimitsOf, type SaoParserIo } from './streams.js';
import { COMPONENT_READ, GATHERED_STATES, limitTopsOf, sao, saoVariables, type SaoJob } from './syntax.js';

/** The syntax of HEVC and VVC. */
export function parseStandard(m: Module, { ctu, parameters, ...link }: SaoParserIo, settings: SaoParserSettings): void {
  m.explain(HOW_PARAMETERS_ARE_KEPT);
  const ready = parsingRegister(m);
  const { column, leftAvailable, upAvailable, lumaEnabled, chromaEnabled } = ctu.data;
  const limits = limitTopsOf(offsetLimitsOf(m, ctu.data, settings));
  const jobs = ctu.map((): SaoJob => ({ column, leftAvailable, upAvailable, lumaEnabled, chromaEnabled, ...limits }));
  const syntax = { format: settings, variables: saoVariables(settings.bitDepth), statements: sao };
  const grammar = compiledGrammar(m, syntax, jobs.data);
  const { valid, parse, job, bin, error, ends } = engineFor(settings)(m, grammar, { jobs, ready, ...link });

  m.comment('An answer counts only while no result is leaving');
  const taken = m.wire('taken', valid.and(ready));
  const completes = m.wire('completes', taken.and(grammar.happens(COMPONENT_READ, 'step', parse, job, bin)));
  const is = recordOf(GATHERED_STATES, (name) => parse.is[name.toUpperCase()]);
  const step = { taken, bin, error, is, parse, completes, column: job.column, ends: taken.and(ends) };
  keepParameters(m, step, ready, parameters, settings);
}
