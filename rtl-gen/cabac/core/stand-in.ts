// For a proof of the arbitration alone: a parser's own waits are too long for one, and are left to its own contract.
import { all, field, flag, Module, upTo, type Circuit, type Sink, type Source } from '../../hdl/index.js';
import { fieldsOf } from '../../hdl/stream-fields.js';
import { BinKind } from '../decoder/streams.js';

/** A setting that only a proof can choose. */
export type WithStandIns = { readonly standIns?: boolean };

/** It has the parser's ports. For each job it asks for one bin, and then gives `results` items. */
export function standInFor<Io>(parser: Circuit<Io>, jobs: string, outputs: string, results: number): Circuit<Io> {
  const m = new Module(parser.name, `Stands in for ${parser.name}.`);
  const take = (name: string): Source => m.inputStream(name, 'As the parser has it', fieldsOf(parser, name));
  const give = (name: string): Sink => m.outputStream(name, 'As the parser has it', fieldsOf(parser, name));
  const [job, request, answer, result] = [take(jobs), give('request'), take('answer'), give(outputs)];
  const [asking, waiting, giving] = ['asking', 'waiting', 'giving'].map((name) => m.register(name, flag, { reset: 0 }));
  const given = m.register('given', upTo(Math.max(results - 1, 1)), { reset: 0 });
  const isLast = given.eq(results - 1);
  const least = (name: string): Record<string, bigint | bigint[]> =>
    Object.fromEntries(
      Object.entries(fieldsOf(parser, name)).map(([key, { min, count }]) => {
        const value = min > 0n ? min : 0n;
        return [key, count ? Array<bigint>(count).fill(value) : value];
      }),
    );
  job.ready.drive(all(asking.not(), waiting.not()));
  request.send(asking, { ...least('request'), kind: [BinKind.CONTEXT, BinKind.CONTEXT] } as never);
  answer.ready.drive(waiting.and(giving.not()));
  result.send(giving, { ...least(outputs), last: isLast, component: given } as never);
  asking.load([job.fire, 1], [request.fire, 0]);
  waiting.load([request.fire, 1], [answer.fire, 0]);
  giving.load([answer.fire, 1], [result.fire.and(isLast), 0]);
  given.load([result.fire, isLast.mux(0, given.add(1).narrow(given.range))]);
  const busy = 'busy' in (parser.io as object) ? m.output('busy', field(flag, 'As the parser has it')) : undefined;
  busy?.drive(asking.or(waiting));
  return m.finish({ [jobs]: job, request, answer, [outputs]: result, ...(busy && { busy }) }, 0) as Circuit<Io>;
}
