import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { times } from '../../../support/arrays.js';
import { all, any, constant, field, flag, Module, priority, registerSlice, Source, upTo } from '../../hdl/index.js';
import type { Circuit, Signal, Sink } from '../../hdl/index.js';
import { fieldsOf } from '../../hdl/index.js';
import { generateSaoBinariser } from '../../sao/parser/binariser.js';
import { encoderLatency, generateEncoder } from '../encoder/generator.js';
import { binFields, byteFields, LaneKind } from '../encoder/streams.js';
import type { BinLanes } from '../lane-picker.js';
import { bundleOf } from '../parser-grammar.js';
import { binariserVerdict, generateResidualBinariser } from '../residual/binariser/generator.js';
import { generateSplitBinariser } from '../split/generator.js';
import { queueLanes } from './lane-queue.js';
import { binariserStandIn, type WithStandIns } from './stand-in.js';
import { BinariserCommand } from './streams.js';

export function generateBinariserCore(settings: CoreSettings & WithStandIns): Circuit {
  const parts = partsOf(settings);
  const { standard, binsPerCycle } = settings;
  const real = {
    residual: generateResidualBinariser({ ...settings, ...parts.residual }),
    split: generateSplitBinariser(parts.split),
    sao: generateSaoBinariser(settings, settings.bitDepth),
  };
  const circuits = !settings.standIns
    ? real
    : {
        residual: binariserStandIn(real.residual, 'block', 'levels'),
        split: binariserStandIn(real.split, 'node'),
        sao: binariserStandIn(real.sao, 'ctu', 'parameters'),
      };
  const m = new Module(
    'cabac_core',
    `The ${standard.toUpperCase()} arithmetic encoder with its residual, split and SAO binarisers.`,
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
  const verdictFields = Object.entries(binariserVerdict(standard)).map(([key, own]) => [
    key,
    field(own, withoutCondition(own.doc)),
  ]);
  const verdict: Sink = m.outputStream('verdict', 'One for each block', Object.fromEntries(verdictFields));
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
  const bins = new Source<BinLanes>(
    residual.bins.valid.and(passes),
    m.forward('residual_lanes_ready', flag),
    residual.bins.data,
  );
  residual.bins.ready.drive(bins.ready.and(passes));
  const endsBlock = m.wire('ends_block', residual.bins.fire.and(residual.bins.data.last));
  hasVerdict.load([endsBlock, 1], [verdict.ready, 0]);
  const kept = (key: string): Signal =>
    m.delay(`kept_${key}`, residual.bins.data[key as 'last'], { enable: endsBlock });
  verdict.send(
    hasVerdict,
    bundleOf(
      verdictFields.map(([key]) => key as string),
      kept,
    ),
  );
  const { items: queued, isEmpty } =
    binsPerCycle > 1 ? queueLanes(m, bins, asksResidual.not()) : { items: bins, isEmpty: constant(1) };

  m.comment('The command says whose lanes go next. All others wait for the end of a residual block');
  const ready = m.forward('lanes_ready', flag);
  const turnOf = (name: string, code: Signal): Signal => m.wire(name, all(request.valid, command.eq(code), isEmpty));
  const splitTurn = turnOf('is_turn_of_split', BinariserCommand.SPLIT);
  const saoTurn = turnOf('is_turn_of_sao', BinariserCommand.SAO);
  const isPlain = m.wire('is_plain', all(request.valid, command.le(BinariserCommand.RESTORE), isEmpty));
  const flags = split.bins.data;
  const padded = (own: readonly Signal[]): Signal[] => times(binsPerCycle, (lane) => own[lane] ?? constant(0));
  const splitLanes = {
    kind: padded(flags.coded.map((coded) => coded.mux(LaneKind.CONTEXT, LaneKind.EMPTY))),
    context: padded(flags.context),
    value: padded(flags.value),
    count: padded([]),
  };
  const users = [
    [isPlain, request.data],
    [splitTurn, splitLanes],
    [saoTurn, sao.bins.data],
  ] as const;
  const lanes = bundleOf(['kind', 'context', 'value', 'count'] as const, (key) =>
    queued.data[key].map((own, lane) =>
      m.wire(
        `chosen_${key}_${lane}`,
        priority(
          users.map(([turn, data]) => [turn, data[key][lane]]),
          own,
        ),
      ),
    ),
  );
  const lastCommand = settings.wavefront ? BinariserCommand.RESTORE : BinariserCommand.INIT;
  const valid = any(
    queued.valid,
    isPlain.and(command.le(lastCommand)),
    splitTurn.and(split.bins.valid),
    saoTurn.and(sao.bins.valid),
  );
  const { sliceQp, initType } = request.data;
  const items = new Source(m.wire('has_lanes', valid), ready, {
    ...{ ...lanes, sliceQp, initType },
    command: isPlain.mux(command, BinariserCommand.CODE).narrow(upTo(lastCommand.range.max)),
  });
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

/** Here every item has the verdict, not only the last. */
const withoutCondition = (doc = ''): string =>
  doc.replace(/^With last: (.)/, (_, first: string) => first.toUpperCase());
