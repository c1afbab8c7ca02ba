import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import {
  all,
  any,
  choose,
  constant,
  field,
  fieldsOf,
  flag,
  gate,
  Module,
  registerSlice,
  route,
  upTo,
} from '../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../hdl/index.js';
import { Component } from '../../sao/codes.js';
import { generateDecoder, registerAnswers } from '../decoder/generator.js';
import { answerFields, byteFields, requestFields } from '../decoder/streams.js';
import type { Parsers } from './children.js';
import { ParserCommand } from './streams.js';

export function generateParserCore(settings: CoreSettings, circuits: Parsers): Circuit {
  const parts = partsOf(settings);
  const m = new Module(
    'cabac_core',
    `The ${settings.standard.toUpperCase()} arithmetic decoder with its residual, split and SAO parsers.`,
  );
  m.explain(
    'Four users share one decoder: the three parsers, and the request port. A RESIDUAL, SPLIT or SAO command lets one item into ' +
      'its parser, which then has the decoder until it has read that item. Each answer goes to whoever asked for it.',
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
  const offers = (name: string, code: Signal, allowed: Signal): Signal =>
    m.wire(name, all(request.valid, command.eq(code), allowed));
  (residual.block as Sink).connect(
    gate(m, 'admitted_block', block, offers('admits_block', ParserCommand.RESIDUAL, any(splitBusy, saoBusy).not())),
  );
  (split.node as Sink).connect(
    gate(m, 'admitted_node', node, offers('admits_node', ParserCommand.SPLIT, isFree)).map((own) => ({
      ...own,
      chained: constant(0),
    })),
  );
  const admitted = gate(m, 'admitted_ctu', ctu, offers('admits_ctu', ParserCommand.SAO, isFree));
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
  const { kind, context, count } = request.data;
  const chosen = choose(
    m,
    'chosen',
    users.map(([busy, { data }]) => [busy, data]),
    { kind, context, count },
  );
  const lastCommand = settings.wavefront ? ParserCommand.RESTORE : ParserCommand.RAW;
  const isKnown = m.wire('decoder_knows_command', settings.wavefront ? 1 : command.le(lastCommand));
  decoder.request.send(any(isPlain.and(isKnown), ...users.map(([busy, own]) => busy.and(own.valid))), {
    ...request.data,
    command: isFree.mux(command, ParserCommand.DECODE).narrow(upTo(lastCommand.range.max)),
    ...chosen,
  });
  for (const [busy, own] of users) own.ready.drive(busy.and(decoder.request.ready));
  request.ready.drive(any(isPlain.and(decoder.request.ready), block.fire, node.fire, ctu.fire));

  m.comment('An answer goes to whoever asked. Only the residual parser takes it in the cycle of its decoding');
  const asker = (name: string, busy: Signal): Signal => m.delay(name, busy, { enable: decoder.request.fire, reset: 0 });
  const forResidual = asker('is_for_residual', residual.busy);
  const tags = { forSplit: asker('is_for_split', splitBusy), forSao: asker('is_for_sao', saoBusy) };
  const early = route(m, decoder.answer, { residual_bin: forResidual, other_bin: forResidual.not() });
  residual.answer.connect(early.residual_bin);
  const waiting = registerAnswers(
    m,
    early.other_bin.map(({ value, error }) => ({ value, error, ...tags })),
  );
  const { forSplit, forSao } = waiting.data;
  const late = route(m, waiting, {
    split_bin: forSplit,
    sao_bin: forSao,
    port_bin: m.wire('is_for_port', any(forSplit, forSao).not()),
  });
  split.answer.connect(late.split_bin);
  sao.answer.connect(late.sao_bin);
  answer.connect(late.port_bin);
  return m.finish(
    { bytes, request, answer, block, levels, node, decision, ctu, parameters },
    2,
    'from a plain request to its answer',
  );
}
