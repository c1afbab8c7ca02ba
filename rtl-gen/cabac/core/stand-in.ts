// For a proof of the arbitration alone: the waits of a parser or binariser are too long for one, and are left to its own contract.
import {
  all,
  field,
  fieldsOf,
  flag,
  Module,
  upTo,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { leastItem } from '../../least-item.js';
import { BinKind } from '../decoder/streams.js';
import { LaneKind } from '../encoder/streams.js';

/** It has the parser's ports. For each job it asks for one bin, and then gives `results` items. */
export function parserStandIn<Io>(parser: Circuit<Io>, jobs: string, outputs: string, results: number): Circuit<Io> {
  const m = new Module(parser.name, `Stands in for ${parser.name}.`);
  const take = (name: string): Source => m.inputStream(name, 'As the parser has it', fieldsOf(parser, name));
  const give = (name: string): Sink => m.outputStream(name, 'As the parser has it', fieldsOf(parser, name));
  const job = take(jobs);
  const request = give('request');
  const answer = take('answer');
  const result = give(outputs);
  const [asking, waiting, giving] = ['asking', 'waiting', 'giving'].map((name) => m.register(name, flag, { reset: 0 }));
  const given = m.register('given', upTo(Math.max(results - 1, 1)), { reset: 0 });
  const isLast = given.eq(results - 1);
  job.ready.drive(all(asking.not(), waiting.not()));
  request.send(asking, {
    ...leastItem(parser as Circuit, 'request'),
    kind: [BinKind.CONTEXT, BinKind.CONTEXT],
  } as never);
  answer.ready.drive(waiting.and(giving.not()));
  result.send(giving, { ...leastItem(parser as Circuit, outputs), last: isLast, component: given } as never);
  asking.load([job.fire, 1], [request.fire, 0]);
  waiting.load([request.fire, 1], [answer.fire, 0]);
  giving.load([answer.fire, 1], [result.fire.and(isLast), 0]);
  given.load([result.fire, isLast.mux(0, given.add(1).narrow(given.range))]);
  const busy = 'busy' in (parser.io as object) ? m.output('busy', field(flag, 'As the parser has it')) : undefined;
  busy?.drive(asking.or(waiting));
  return m.finish({ [jobs]: job, request, answer, [outputs]: result, ...(busy && { busy }) }, 0) as Circuit<Io>;
}

/**
 * It has the binariser's ports. A job is an item of `jobs`, with those of `details` up to a last one if there is such a
 * stream. For each it gives two items of bins.
 */
export function binariserStandIn<Io>(binariser: Circuit<Io>, jobs: string, details?: string): Circuit<Io> {
  const m = new Module(binariser.name, `Stands in for ${binariser.name}.`);
  const take = (name: string): Source => m.inputStream(name, 'As the binariser has it', fieldsOf(binariser, name));
  const job = take(jobs);
  const detail = details ? take(details) : undefined;
  const bins: Sink = m.outputStream('bins', 'As the binariser has it', fieldsOf(binariser, 'bins'));
  const [giving, isLast] = ['giving', 'is_last'].map((name) => m.register(name, flag, { reset: 0 }));
  detail?.ready.drive(job.valid.and(giving.not()));
  job.ready.drive(all(giving.not(), detail?.valid ?? 1, (detail?.data.last as Signal | undefined) ?? 1));
  const least = leastItem(binariser as Circuit, 'bins');
  const lanes = least.kind
    ? { kind: (least.kind as bigint[]).map(() => LaneKind.CONTEXT) }
    : { coded: (least.coded as bigint[]).map(() => 1) };
  bins.send(giving, { ...least, ...lanes, last: isLast } as never);
  giving.load([job.fire, 1], [bins.fire.and(isLast), 0]);
  isLast.load([bins.fire, isLast.not()]);
  return m.finish({ [jobs]: job, ...(details && { [details]: detail }), bins }, 0) as Circuit<Io>;
}
