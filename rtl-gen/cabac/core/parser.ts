import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { COMPONENT_COUNT } from '../../../model/sao/parser/tables.js';
import { all, any, constant, field, flag, Module, priority, registerSlice, Source, upTo } from '../../hdl/index.js';
import type { Circuit, Signal, Sink } from '../../hdl/index.js';
import { fieldsOf } from '../../hdl/index.js';
import { Component } from '../../sao/codes.js';
import { generateSaoParser } from '../../sao/parser/generator.js';
import { generateDecoder, registerAnswers } from '../decoder/generator.js';
import { answerFields, byteFields, requestFields, type Alternatives } from '../decoder/streams.js';
import { generateResidualParser } from '../residual/parser/generator.js';
import { generateSplitParser } from '../split/generator.js';
import { parserStandIn, type WithStandIns } from './stand-in.js';
import { ParserCommand } from './streams.js';

/** Lets an item pass while `when` holds. */
function gate(m: Module, source: Source, name: string, when: Signal): Source {
  const open = m.wire(name, when);
  const ready = m.forward(`${name}_ready`, flag);
  source.ready.drive(ready.and(open));
  return new Source(source.valid.and(open), ready, source.data);
}

export function generateParserCore(settings: CoreSettings & WithStandIns): Circuit {
  const parts = partsOf(settings);
  const real = {
    residual: generateResidualParser(parts.residual, true),
    split: generateSplitParser(parts.split),
    sao: generateSaoParser(parts.sao),
  };
  const circuits = !settings.standIns
    ? real
    : {
        residual: parserStandIn(real.residual, 'block', 'levels', 1),
        split: parserStandIn(real.split, 'node', 'decision', 1),
        sao: parserStandIn(real.sao, 'ctu', 'parameters', COMPONENT_COUNT),
      };
  const m = new Module(
    'cabac_core',
    `The ${settings.standard.toUpperCase()} arithmetic decoder with its residual, split and SAO parsers.`,
  );
  const bytes = m.inputStream('bytes', 'Substreams, one after another', byteFields);
  const request = m.inputStream('request', 'Commands, and the bins of all other syntax, in order', {
    ...requestFields(parts.decoder, settings.wavefront),
    command: field(ParserCommand, 'What to do'),
  });
  const answer = m.outputStream('answer', 'One for each decode or raw request', answerFields);
  const block: Source = m.inputStream('block', 'One for each residual command', fieldsOf(circuits.residual, 'block'));
  const levels: Sink = m.outputStream(
    'levels',
    "Each block's coded sub-blocks and its final one",
    fieldsOf(circuits.residual, 'levels'),
  );
  const nodeFields = Object.entries(fieldsOf(circuits.split, 'node')).filter(([key]) => key !== 'chained');
  const node: Source = m.inputStream('node', 'One for each split command', Object.fromEntries(nodeFields));
  const decision: Sink = m.outputStream('decision', 'One for each node', fieldsOf(circuits.split, 'decision'));
  const ctu: Source = m.inputStream('ctu', 'One for each SAO command', fieldsOf(circuits.sao, 'ctu'));
  const parameters: Sink = m.outputStream(
    'parameters',
    'Y, Cb and Cr for each CTU, after merging',
    fieldsOf(circuits.sao, 'parameters'),
  );

  m.comment('The decoder and the three parsers');
  const decoder = m.instance('decoder', generateDecoder(parts.decoder));
  const residual = m.instance('residual', circuits.residual);
  const split = m.instance('split', circuits.split);
  const sao = m.instance('sao', circuits.sao);
  decoder.bytes.connect(bytes);
  levels.connect(residual.levels);
  decision.connect(split.decision);
  parameters.connect(sao.parameters);

  m.comment('A command gives the decoder to a parser for one item. Residual blocks may overlap');
  const [splitBusy, saoBusy] = ['split_busy', 'sao_busy'].map((name) => m.register(name, flag, { reset: 0 }));
  const isFree = m.wire('decoder_is_free', any(residual.busy, splitBusy, saoBusy).not());
  const { command } = request.data;
  const offers = (code: Signal, allowed: Signal): Signal => all(request.valid, command.eq(code), allowed);
  (residual.block as Sink).connect(
    gate(m, block, 'admits_block', offers(ParserCommand.RESIDUAL, any(splitBusy, saoBusy).not())),
  );
  (split.node as Sink).connect(
    gate(m, node, 'admits_node', offers(ParserCommand.SPLIT, isFree)).map((own) => ({ ...own, chained: constant(0) })),
  );
  const admitted = gate(m, ctu, 'admits_ctu', offers(ParserCommand.SAO, isFree));
  // Without lookahead the parser takes its CTU only when it is done.
  (sao.ctu as Sink).connect(parts.sao.lookahead ? admitted : registerSlice(m, 'held_ctu', admitted));
  splitBusy.load([node.fire, 1], [split.decision.fire, 0]);
  saoBusy.load([ctu.fire, 1], [sao.parameters.fire.and(sao.parameters.data.component.eq(Component.CR)), 0]);

  m.comment("The decoder's request. The residual's contexts settle last, so they get the last multiplexer");
  const isPlain = m.wire('is_plain', all(isFree, request.valid, command.le(ParserCommand.RESTORE)));
  const users = [
    [residual.busy, residual.request],
    [splitBusy, split.request],
    [saoBusy, sao.request],
  ] as const;
  const lanesOf = (key: keyof Alternatives): Signal[] =>
    request.data[key].map((own, lane) =>
      m.wire(
        `chosen_${key}_${lane}`,
        priority(
          users.map(([busy, { data }]) => [busy, data[key][lane]]),
          own,
        ),
      ),
    );
  const lastCommand = settings.wavefront ? ParserCommand.RESTORE : ParserCommand.RAW;
  const isKnown = m.wire('decoder_knows_command', settings.wavefront ? 1 : command.le(lastCommand));
  decoder.request.send(any(isPlain.and(isKnown), ...users.map(([busy, own]) => busy.and(own.valid))), {
    ...request.data,
    command: isFree.mux(command, ParserCommand.DECODE).narrow(upTo(lastCommand.range.max)),
    ...{ kind: lanesOf('kind'), context: lanesOf('context'), count: lanesOf('count') },
  });
  for (const [busy, own] of users) own.ready.drive(busy.and(decoder.request.ready));
  request.ready.drive(any(isPlain.and(decoder.request.ready), block.fire, node.fire, ctu.fire));

  m.comment('An answer goes to whoever asked. Only the residual parser takes it in the cycle of its decoding');
  const asker = (name: string, busy: Signal): Signal => m.delay(name, busy, { enable: decoder.request.fire, reset: 0 });
  const forResidual = asker('is_for_residual', residual.busy);
  const tagged = {
    ...decoder.answer.data,
    forSplit: asker('is_for_split', splitBusy),
    forSao: asker('is_for_sao', saoBusy),
  };
  const others = new Source(decoder.answer.valid.and(forResidual.not()), m.forward('others_ready', flag), tagged);
  residual.answer.send(decoder.answer.valid.and(forResidual), decoder.answer.data);
  decoder.answer.ready.drive(forResidual.mux(residual.answer.ready, others.ready));
  const late = registerAnswers(m, others);
  const { forSplit, forSao, value, error } = late.data;
  const takers = [
    [forSplit, split.answer],
    [forSao, sao.answer],
    [m.wire('is_for_port', any(forSplit, forSao).not()), answer],
  ] as const;
  for (const [isOwn, sink] of takers) sink.send(late.valid.and(isOwn), { value, error });
  late.ready.drive(any(...takers.map(([isOwn, sink]) => isOwn.and(sink.ready))));
  return m.finish(
    { bytes, request, answer, block, levels, node, decision, ctu, parameters },
    2,
    'from a plain request to its answer',
  );
}
