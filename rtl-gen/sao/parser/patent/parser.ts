import type { SaoParserSettings } from '../../../../model/sao/parser/settings.js';
import { classifiersOf, groupsOf, offsetCount, predicts, variantsOf } from '../../../../model/sao/settings.js';
import { engineFor } from '../../../cabac/syntax/engines.js';
import { all, constant, flag, localparam, uint, upTo, type Module, type Signal } from '../../../hdl/index.js';
import { Component, Merge, SaoType } from '../../codes.js';
import { typeSignals, type PatentType } from '../../patent-types.js';
import { magnitudeBitsOf, rowAddress, signedOffsets } from '../row.js';
import type { SaoParserIo } from '../streams.js';
import { collect } from './collector.js';
import { patentGrammar } from './grammar.js';
import { findPredictor } from './prediction.js';
import { holdCtu, placeBitsOf } from './references.js';

/** The SAO patent's syntax. A CTU's types stay in registers, and its offsets go through a row of words. */
export function parsePatent(m: Module, io: SaoParserIo, settings: SaoParserSettings): void {
  const { columns, bitDepth } = settings;
  const classifiers = classifiersOf(settings);
  const groups = groupsOf(settings);
  const { merge: rule, sharing } = variantsOf(settings);
  const count = offsetCount(classifiers);
  const magnitudeBits = magnitudeBitsOf(bitDepth);
  const done = m.forward('done', flag, "The CTU's last result is taken");
  const stored = m.forward('stored_word', uint(count * (1 + magnitudeBits)), 'The offsets last read from the row');
  m.explain(
    "This is the SAO patent's syntax, in which each block of components merges and codes its type on its own. One CTU is in hand at a time. " +
      'Its types stay in registers, and its offsets go through a RAM with a word for each column and block, which also serves merging and prediction.',
  );
  const references = holdCtu(m, io.ctu, done, settings);
  const syntax = { m, settings, references };
  const { ctu } = references;
  const step = engineFor(settings)(m, patentGrammar(syntax), { ...io, jobs: references.jobs, ready: constant(1) });
  m.comment('The block that predicts the offsets');
  const predictor = findPredictor(syntax, step.parse);
  const parsed = collect(syntax, step, { predictor, reference: stored, enable: step.valid });

  m.comment('The three results, in turn');
  const [leaving, valid] = ['leaving', 'out_valid'].map((name) => m.register(name, flag, { reset: 0 }));
  const component = m.register('out_component', Component);
  done.drive(io.parameters.fire.and(component.eq(Component.CR)));
  const fetch = m.wire('fetch', all(leaving, parsed.complete.not(), valid.not().or(io.parameters.ready)));
  const fetched = m.wire('fetched', valid.mux(component.add(1), Component.Y).narrow(component.range));
  leaving.load([parsed.ends, 1], [done, 0]);
  valid.load([fetch, done.not()]);
  component.load([fetch, fetched]);
  const blockOf = (own: Signal): Signal => ({ none: own, chroma: own.ne(Component.Y), all: constant(0) })[sharing];

  m.comment("The row of offsets. Each result is read from it, and written back at the CTU's own column");
  const row = m.memory('row', groups.length * columns, stored.range);
  const address = rowAddress(groups.length, columns);
  const fetchedBlock = m.wire('fetched_block', blockOf(fetched));
  const copied = rule === 'type' ? Merge.NONE : m.select('fetched_merge', fetchedBlock, parsed.merges);
  const wanted = (fetching: Signal, predicting: Signal): Signal =>
    predicts(settings) ? leaving.mux(fetching, predicting) : fetching;
  const fromLuma = m.wire('from_luma', wanted(copied.eq(Merge.LUMA), predictor.luma));
  // Luma is not written back before the CTU ends, so until then its offsets lie where its merge points.
  const lumaIsLeft = rule === 'whole' ? parsed.merges[0].eq(Merge.LEFT) : 0;
  const fromLeft = m.wire('from_left', fromLuma.mux(lumaIsLeft, wanted(copied.eq(Merge.LEFT), predictor.left)));
  const source = m.wire('source_column', fromLeft.mux(ctu.column.sub(1), ctu.column).narrow(upTo(columns - 1)));
  const sourceBlock = m.wire('source_block', fromLuma.mux(0, wanted(fetchedBlock, step.parse.block)));
  const reads = m.wire('reads', fetch.and(done.not()).or(predicts(settings) ? step.valid.and(predictor.exists) : 0));
  stored.drive(row.readRegistered('stored', reads, m.wire('read_address', address(sourceBlock, source))));
  const block = m.wire('out_block', blockOf(component));
  const written = m.wire('write_address', address(m.wire('write_block', valid.mux(block, parsed.block)), ctu.column));
  row.write(parsed.complete.or(io.parameters.fire), written, valid.mux(stored, parsed.word));

  m.comment('The result. A disabled component is off, even if it shares a block with one that is not');
  const own = m.select('out_type', block, references.own);
  const placeBits = placeBitsOf(settings);
  const place = m.wire('out_place', own.low(placeBits));
  const holds = ({ name }: PatentType, at: number): Signal =>
    place.eq(localparam(`PLACE_${name}`, at, `The ${name} type's place in the type code, after off`));
  const { type, edgeClass } = typeSignals(classifiers, holds, place.low(2));
  const enabled = sharing === 'all' ? component.eq(Component.Y).mux(ctu.lumaEnabled, ctu.chromaEnabled) : 1;
  io.parameters.send(valid, {
    component,
    type: m.wire('is_on', own.bit(placeBits).and(enabled)).mux(type, SaoType.OFF),
    edgeClass,
    bandPosition: 0,
    offsets: signedOffsets(m, stored, count, magnitudeBits),
    merge: m.select('out_merge', block, parsed.merges),
    error: parsed.error,
  });
}
