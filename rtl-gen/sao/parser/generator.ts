import { saoParserSettings, type SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { COMPONENT_COUNT } from '../../../model/sao/parser/tables.js';
import { classifiersOf, isPatent } from '../../../model/sao/settings.js';
import { times } from '../../../support/arrays.js';
import type { Block } from '../../block.js';
import { engineFor } from '../../cabac/parser-engines.js';
import { decoderLink, type Bundle, type DecoderLink } from '../../cabac/parser-grammar.js';
import { all, concat, field, flag, lookup, Module, uint, upTo } from '../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../hdl/index.js';
import { Component, Merge } from '../codes.js';
import { parameterFields, type ParameterSignals } from '../fields.js';
import { contract } from './contract.js';
import { patentSyntax } from './patent-syntax.js';
import { standardSyntax } from './standard-syntax.js';
import { ctuFlagFields } from './streams.js';
import { COMPONENTS, noted, type Ctu, type Syntax } from './syntax.js';

type Result = ParameterSignals & Record<'component' | 'merge' | 'error', Signal>;
export type SaoParserIo = { ctu: Source<Ctu>; parameters: Sink<Result> } & DecoderLink;

export function generateSaoParser(settings: SaoParserSettings): Circuit<SaoParserIo> {
  const { bitDepth, columns } = settings;
  const m = new Module('sao_parser', "Parses each CTU's SAO syntax, and merges with the left or the upper CTU.");
  const ctu = m.inputStream('ctu', 'The CTUs, in decoding order', {
    column: field(upTo(columns - 1), "The CTU's column in the picture"),
    ...ctuFlagFields,
  });
  const link = decoderLink(m, settings);
  const parameters = m.outputStream('parameters', 'Y, Cb and Cr for each CTU, after merging', {
    component: field(Component, 'Whose parameters'),
    ...parameterFields(bitDepth, classifiersOf(settings)),
    merge: field(Merge, 'Merge'),
    error: field(
      flag,
      `The decoder's error flag at the CTU's last answer${isPatent(settings) ? ', or an offset above the limit' : ''}`,
    ),
  });

  const syntax: Syntax<Bundle> = isPatent(settings) ? patentSyntax(m, settings) : standardSyntax(m, settings);
  const { wordBits } = syntax;
  const ready = m.register('parsing', flag, { reset: 1 });
  const step = engineFor(settings)(m, syntax.grammar, { jobs: ctu, ready, ...link });
  m.comment('An answer counts only while no result is leaving');
  const taken = m.wire('taken', step.valid.and(ready));
  const parsed = syntax.collect(step, taken);

  m.comment('What the CTU has turned out to be');
  const valid = m.register('out_valid', flag, { reset: 0 });
  const component = m.register('out_component', Component);
  const done = m.wire('done', parameters.fire.and(component.eq(Component.CR)));
  const kept = (name: string, value: Signal): Signal => m.delay(name, value, { enable: ready });
  const [column, error] = [kept('column', step.job.column), kept('error', step.error)];
  const outcome = syntax.remember(step, taken, done);
  const fetched = m.forward('fetched', component.range);
  const source = m.wire(
    'source_column',
    outcome.merges('fetches', fetched).left.mux(column.sub(1), column).narrow(column.range),
  );
  const hasOffsets = COMPONENTS.map((own, at) =>
    noted(m, `has_offsets${at}`, parsed.complete.and(parsed.component.eq(own)), done),
  );
  ready.load([taken.and(step.ends), 0], [done, 1]);

  m.comment("The row of parameters. Each result is read from it, and written back at the CTU's own column");
  const row = m.memory('row', COMPONENT_COUNT * columns, uint(wordBits));
  const starts = times(COMPONENT_COUNT, (plane) => plane * columns);
  const address = (plane: Signal, at: Signal): Signal =>
    columns === 2 ** at.width
      ? concat([plane, plane.width], [at, at.width]).narrow(upTo(COMPONENT_COUNT * columns - 1))
      : lookup('row_start', starts, plane, { doc: "The address of a component's first word" }).add(at);
  const fetch = m.wire('fetch', all(ready.not(), parsed.complete.not(), valid.not().or(parameters.ready)));
  fetched.drive(valid.mux(component.add(1), Component.Y).narrow(component.range));
  const stored = row.readRegistered('stored', fetch.and(done.not()), m.wire('read_address', address(fetched, source)));
  valid.load([fetch, done.not()]);
  component.load([fetch, fetched]);
  const { left: fromLeft, up: fromUp } = outcome.merges('merges', component);
  const on = m.wire(
    'is_on',
    fromLeft.or(fromUp).mux(stored.bit(wordBits - 1), m.select('own_on', component, hasOffsets, COMPONENTS)),
  );
  const word = m.wire('word', concat(on, [stored.low(wordBits - 1), wordBits - 1]));
  const written = m.wire('write_component', valid.mux(component, parsed.component));
  row.write(parsed.complete.or(valid), m.wire('write_address', address(written, column)), valid.mux(word, parsed.word));

  const unpacked = syntax.unpackWord(word);
  const merge = fromLeft.mux(Merge.LEFT, fromUp.mux(Merge.UP, Merge.NONE));
  parameters.send(valid, { component, ...unpacked, merge, error: error.or(outcome.illegal) });
  return m.finish({ ctu, ...link, parameters }, 2, "(or 3) from a CTU's last answer to its luma parameters");
}

export const saoParser: Block<SaoParserSettings> = {
  name: 'sao-parser',
  summary: "A CTU's SAO syntax to its parameters, with merging",
  settings: saoParserSettings,
  presets: { default: {}, small: { lookahead: false, bypassBins: 1 }, fast: {} },
  generate: generateSaoParser,
  contract,
};
