import { INIT_TYPES, MAX_QP, TERMINATE } from '../../model/cabac/context-tables.js';
import { ContextSet } from '../../model/cabac/context/golden.js';
import { encodeBins } from '../../model/cabac/encoder/golden.js';
import type { ParserSettings } from '../../model/cabac/parser-settings.js';
import type { Standard } from '../../model/settings.js';
import type { Block } from '../../rtl-gen/block.js';
import { byteFields, DecoderCommand } from '../../rtl-gen/cabac/decoder/streams.js';
import { cabacDecoder, generateDecoder } from '../../rtl-gen/cabac/decoder/generator.js';
import type { DecoderLink } from '../../rtl-gen/cabac/syntax/link.js';
import { sliceFields } from '../../rtl-gen/cabac/slice-fields.js';
import { configure } from '../../rtl-gen/configure.js';
import { field, flag, Module, Source, uint, upTo, type Circuit, type Sink } from '../../rtl-gen/hdl/index.js';
import { fieldsOf } from '../../rtl-gen/hdl/index.js';
import type { Random } from '../../support/random.js';
import type { Case } from '../engine/check/bench.js';
import { binCounts } from './bin-counts.js';
import type { Item } from '../engine/check/items.js';
import { byteItems } from './decoder/items.js';
import type { Trace } from './parser-protocol.js';

type RigSettings = ParserSettings & { standard: Standard };

/** The names of a parser's own two streams. */
export interface RigStreams {
  readonly jobs: string;
  readonly results: string;
}

const COUNT = uint(24);
const COMMANDS = [DecoderCommand.INIT, DecoderCommand.START, DecoderCommand.DECODE, DecoderCommand.FINISH];

function generateRig(circuit: Circuit, names: RigStreams, { standard, bypassBins, lookahead }: RigSettings): Circuit {
  const m = new Module(`${circuit.name}_loop`, `${circuit.name} in a closed loop with the arithmetic decoder.`);
  const substream = m.inputStream('substream', 'One for each substream', {
    ...sliceFields(standard),
    jobs: field(COUNT, `Its items of ${names.jobs}`),
    results: field(COUNT, `Its items of ${names.results}`),
  });
  const bytes = m.inputStream('bytes', 'The substreams', byteFields);
  const jobs: Source = m.inputStream(names.jobs, 'To the parser', fieldsOf(circuit, names.jobs));
  const results: Sink = m.outputStream(names.results, 'From the parser', fieldsOf(circuit, names.results));

  const parser = m.instance('parser', circuit as Circuit<DecoderLink>);
  const own = parser as Record<string, unknown>;
  const parserJobs = own[names.jobs] as Sink;
  const parserResults = own[names.results] as Source;
  const decoderSettings = configure(cabacDecoder, { standard, bypassBins }, lookahead ? 'fast' : 'small');
  const decoder = m.instance('decoder', generateDecoder(decoderSettings));
  decoder.bytes.connect(bytes);
  parser.answer.connect(decoder.answer);
  results.connect(parserResults);

  m.comment("Init and start, the parser's requests, and finish");
  const phase = m.register('phase', upTo(COMMANDS.length - 1), { reset: 0 });
  const [admitted, delivered] = ['admitted', 'delivered'].map((name) => m.register(name, COUNT, { reset: 0 }));
  const parsing = m.wire('parsing', phase.eq(COMMANDS.indexOf(DecoderCommand.DECODE)));
  const admits = m.wire('admits', parsing.and(admitted.ne(substream.data.jobs)));
  const gated = new Source(jobs.valid.and(admits), m.forward('gated_ready', flag), jobs.data);
  parserJobs.connect(gated);
  jobs.ready.drive(gated.ready.and(admits));
  const command = m.select('command', phase, COMMANDS);
  const { sliceQp, initType } = substream.data;
  decoder.request.send(parsing.mux(parser.request.valid, substream.valid), {
    ...parser.request.data,
    command,
    sliceQp,
    initType,
  });
  parser.request.ready.drive(decoder.request.ready.and(parsing));
  phase.load([parsing.mux(delivered.eq(substream.data.results), decoder.request.fire), phase.add(1).low(phase.width)]);
  admitted.load([parsing.not(), 0], [jobs.fire, admitted.add(1).narrow(COUNT)]);
  delivered.load([parsing.not(), 0], [results.fire, delivered.add(1).narrow(COUNT)]);
  substream.ready.drive(decoder.request.fire.and(phase.eq(COMMANDS.length - 1)));
  return m.finish({ substream, bytes, [names.jobs]: jobs, [names.results]: results }, "the decoder's and the parser's");
}

/** A parser wired to `cabac-decoder`, from bytes to its results. */
export function withDecoder<S extends RigSettings>(parser: Block<S>, names: RigStreams): Block<S> {
  return {
    ...parser,
    name: `${parser.name}-loop`,
    generate: (settings) => generateRig(parser.generate(settings), names, settings),
    contract: () => ({ flows: [] }),
  };
}

export interface LoopWork {
  readonly standard: Standard;
  readonly traces: readonly Trace[];
  readonly jobs: readonly Item[];
  readonly results: readonly Item[];
}

/** The bins, coded by the model as one substream. Without `random` it is an I slice at QP 32. */
export function loopCase(names: RigStreams, { standard, traces, jobs, results }: LoopWork, random?: Random): Case {
  const [sliceQp, initType] = random ? [random.int(0, MAX_QP[standard]), random.int(0, INIT_TYPES - 1)] : [32, 0];
  const ops = traces.flatMap(({ ops }) => ops);
  const bins = traces.flatMap(({ bins }) => bins);
  const bytes = encodeBins(new ContextSet(standard, sliceQp, initType), [...ops, TERMINATE], [...bins, 1]);
  const substream = [{ sliceQp, initType, jobs: jobs.length, results: results.length }];
  return {
    inputs: { substream, bytes: byteItems(bytes), [names.jobs]: jobs },
    expected: { [names.results]: results },
    ...binCounts(ops),
  };
}

/** The same with only a first byte: every result must still come, and the last must flag the error. */
export function truncated({ inputs, expected }: Case): Case {
  const flagged = Object.entries(expected).map(([name, items]) => [
    name,
    [...items.slice(1).map(() => ({})), { error: 1 }],
  ]);
  return {
    inputs: { ...inputs, bytes: [{ ...inputs.bytes[0], last: 1 }] },
    expected: Object.fromEntries(flagged),
    units: 0,
  };
}
