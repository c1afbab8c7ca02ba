import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { times } from '../../../support/arrays.js';
import {
  all,
  any,
  choose,
  constant,
  field,
  fieldsOf,
  flag,
  gate,
  mapValues,
  Module,
  offer,
  registerSlice,
  upTo,
} from '../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../hdl/index.js';
import { encoderLatency, generateEncoder } from '../encoder/generator.js';
import { binFields, byteFields, LaneKind } from '../encoder/streams.js';
import type { BinLanes } from '../lane-picker.js';
import { binariserVerdict } from '../residual/binariser/generator.js';
import { onEveryItem } from '../residual/streams.js';
import type { Binarisers } from './children.js';
import { queueLanes } from './lane-queue.js';
import { BinariserCommand } from './streams.js';

export function generateBinariserCore(settings: CoreSettings, circuits: Binarisers): Circuit {
  const parts = partsOf(settings);
  const { standard, binsPerCycle } = settings;
  const m = new Module(
    'cabac_core',
    `The ${standard.toUpperCase()} arithmetic encoder with its residual, split and SAO binarisers.`,
  );
  m.explain(
    'The three binarisers work ahead on their own inputs. The command at the request port says whose bins go to the encoder next, ' +
      'and is taken with the last of them. Any other request is passed on as it is.',
  );
  const request = m.inputStream('request', 'Commands, and the bins of all other syntax, in order', {
    ...binFields(parts.encoder),
    command: field(BinariserCommand, 'What to do'),
  });
  const block: Source = m.inputStream('block', 'One for each residual command', fieldsOf(circuits.residual, 'block'));
  const levels: Source = m.inputStream(
    'levels',
    "Each block's sub-blocks; empty ones may be left out",
    fieldsOf(circuits.residual, 'levels'),
  );
  const results = binariserVerdict(standard, onEveryItem);
  const verdict: Sink = m.outputStream('verdict', 'One for each block', results);
  const node: Source = m.inputStream('node', 'One for each split command', fieldsOf(circuits.split, 'node'));
  const ctu: Source = m.inputStream('ctu', 'One for each SAO command', fieldsOf(circuits.sao, 'ctu'));
  const parameters: Source = m.inputStream(
    'parameters',
    'Y, Cb and Cr for each CTU, also if it merges',
    fieldsOf(circuits.sao, 'parameters'),
  );
  const bytes = m.outputStream('bytes', 'The code, without emulation prevention', byteFields(settings));

  m.comment('The three binarisers work ahead of their commands');
  const residual = m.instance('residual', circuits.residual);
  const split = m.instance('split', circuits.split);
  const sao = m.instance('sao', circuits.sao);
  const inputs = [
    [residual.block, block],
    [residual.levels, levels],
    [split.node, node],
    [sao.ctu, ctu],
    [sao.parameters, parameters],
  ] as [Sink, Source][];
  for (const [sink, source] of inputs) sink.connect(source);
  const { command } = request.data;
  const asks = (name: string, code: Signal): Signal => m.wire(name, request.valid.and(command.eq(code)));
  const asksResidual = asks('asks_residual', BinariserCommand.RESIDUAL);

  m.comment("A block's bins, and with the last of them its verdict");
  const hasVerdict = m.register('has_verdict', flag, { reset: 0 });
  const passes = m.wire('passes_residual', asksResidual.and(residual.bins.data.last.and(hasVerdict).not()));
  const bins: Source<BinLanes> = gate(m, 'residual_lanes', residual.bins, passes);
  const endsBlock = m.wire('ends_block', residual.bins.fire.and(residual.bins.data.last));
  hasVerdict.load([endsBlock, 1], [verdict.ready, 0]);
  verdict.send(
    hasVerdict,
    mapValues(results, (_, key) => m.delay(`kept_${key}`, residual.bins.data[key as 'last'], { enable: endsBlock })),
  );
  const { items: queued, isEmpty } =
    binsPerCycle > 1 ? queueLanes(m, bins, asksResidual.not()) : { items: bins, isEmpty: constant(1) };

  m.comment('The command says whose lanes go next. All others wait for the end of a residual block');
  const turnOf = (name: string, code: Signal): Signal => m.wire(name, all(request.valid, command.eq(code), isEmpty));
  const splitTurn = turnOf('is_turn_of_split', BinariserCommand.SPLIT);
  const saoTurn = turnOf('is_turn_of_sao', BinariserCommand.SAO);
  const isPlain = m.wire('is_plain', all(request.valid, command.le(BinariserCommand.RESTORE), isEmpty));
  const flags = split.bins.data;
  const padded = (name: string, own: readonly Signal[]): Signal[] =>
    m.array(
      `split_${name}`,
      times(binsPerCycle, (lane) => own[lane] ?? 0),
    );
  const splitLanes = {
    kind: padded(
      'kinds',
      flags.coded.map((coded) => coded.mux(LaneKind.CONTEXT, LaneKind.EMPTY)),
    ),
    context: padded('contexts', flags.context),
    value: padded('values', flags.value),
    count: Array<Signal>(binsPerCycle).fill(constant(0)),
  };
  const users = [
    [isPlain, request.data],
    [splitTurn, splitLanes],
    [saoTurn, sao.bins.data],
  ] as const;
  const { kind, context, value, count } = queued.data;
  const lanes = choose<BinLanes>(m, 'chosen', users, { kind, context, value, count });
  const lastCommand = settings.wavefront ? BinariserCommand.RESTORE : BinariserCommand.INIT;
  const valid = any(
    queued.valid,
    isPlain.and(command.le(lastCommand)),
    splitTurn.and(split.bins.valid),
    saoTurn.and(sao.bins.valid),
  );
  const { sliceQp, initType } = request.data;
  const items = offer(m, 'lanes', m.wire('has_lanes', valid), {
    ...{ ...lanes, sliceQp, initType },
    command: isPlain.mux(command, BinariserCommand.CODE).narrow(upTo(lastCommand.range.max)),
  });
  const { ready } = items;
  queued.ready.drive(ready);
  split.bins.ready.drive(splitTurn.and(ready));
  sao.bins.ready.drive(saoTurn.and(ready));
  request.ready.drive(
    any(endsBlock, isPlain.and(ready), split.bins.fire.and(flags.last), sao.bins.fire.and(sao.bins.data.last)),
  );

  m.comment('The encoder');
  const encoder = m.instance('encoder', generateEncoder(parts.encoder));
  encoder.bins.connect(registerSlice(m, 'item', items));
  bytes.connect(encoder.bytes);
  const counted = 'from the plain request that completes the word after';
  return m.finish(
    { request, block, levels, verdict, node, ctu, parameters, bytes },
    encoderLatency(parts.encoder) + 1,
    counted,
  );
}
