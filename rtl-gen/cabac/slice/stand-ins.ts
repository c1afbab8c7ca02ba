// For a proof of the syntax alone. The waits of the real decoder and residual parser are too long for one, and are left to their own contracts.
import { all, any, at, constant, field, fieldsOf, flag, Module, uint } from '../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../hdl/index.js';
import { leastItem } from '../../least-item.js';
import type { DecoderIo } from '../decoder/generator.js';
import { BinKind, DecoderCommand } from '../decoder/streams.js';
import type { CalledResidualIo } from '../residual/parser/called.js';

function standInFor<Io>(real: Circuit<Io>): { m: Module; take(name: string): Source; give(name: string): Sink } {
  const m = new Module(real.name, `Stands in for ${real.name}.`);
  return {
    m,
    take: (name) => m.inputStream(name, 'As in the real one', fieldsOf(real, name)),
    give: (name) => m.outputStream(name, 'As in the real one', fieldsOf(real, name)),
  };
}

/** It takes each answer from a byte, so the syntax can be led anywhere. A last byte sets the error flag. */
export function decoderStandIn(real: Circuit<DecoderIo>): Circuit<DecoderIo> {
  const { m, take, give } = standInFor(real);
  const io = { bytes: take('bytes'), request: take('request'), answer: give('answer') } as unknown as DecoderIo;
  const { bytes, request, answer } = io;
  const { command, kind: kinds, count: counts } = request.data;
  const [answers, earlierBin, failed] = ['answers', 'earlier_bin', 'failed'].map((name) =>
    m.register(name, flag, { reset: 0 }),
  );
  const mask = m.register('mask', uint(8));
  const value = m.wire('answer_bits', bytes.data.data.and(mask));
  const lastBin = m.wire('last_bin', answer.fire.and(mask.ne(0)).mux(value.bit(0), earlierBin));
  const [kind, count] = [kinds, counts].map((lanes) => at(lanes, lastBin));
  const decodes = command.eq(DecoderCommand.DECODE);
  const isRaw = command.eq(DecoderCommand.RAW);
  const bins = kind.eq(BinKind.BYPASS).mux(constant(1).shl(count).sub(1).narrow(uint(8)), kind.ne(BinKind.SKIP));
  const error = m.wire('error', failed.or(bytes.data.last));
  request.ready.drive(any(answers.not(), answer.fire));
  bytes.ready.drive(answers.and(answer.ready));
  answer.send(answers.and(bytes.valid), { value, error });
  mask.load([request.fire, isRaw.mux(0xff, bins)]);
  answers.load([request.fire, any(decodes, isRaw)], [answer.fire, 0]);
  earlierBin.drive(lastBin);
  failed.load([request.fire.and(command.eq(DecoderCommand.FINISH)), 0], [answer.fire, error]);
  return m.finish(io, 1);
}

/** A block ends with the answer to its first request, and has one item. */
export function residualStandIn(real: Circuit<CalledResidualIo>): Circuit<CalledResidualIo> {
  const { m, take, give } = standInFor(real);
  const call = take('call');
  const request = give('request');
  const answer = take('answer');
  const levels = give('levels');
  const [waiting, giving] = ['waiting', 'giving'].map((name) => m.register(name, flag, { reset: 0 }));
  const value = answer.data.value as Signal;
  const least = (stream: string): object => leastItem(real as Circuit, stream);
  call.ready.drive(all(waiting.not(), giving.not()));
  request.send(constant(0), least('request') as never);
  answer.ready.drive(waiting);
  levels.send(giving, { ...least('levels'), last: 1 } as never);
  waiting.load([call.fire, at(call.data.isCalled as Signal[], value.bit(0))], [answer.fire, 0]);
  giving.load([answer.fire, 1], [levels.fire, 0]);
  const isAsking = m.output('is_asking', field(flag, 'As in the real one'));
  isAsking.drive(waiting);
  const clears = real.io.clears && m.output('clears', field(real.io.clears.range, 'As in the real one'));
  clears?.drive(answer.fire.mux(value.bit(0).mux(0b0101, 0b1010), 0));
  const io = { call, request, answer, levels, isAsking, ...(clears && { clears }) };
  return m.finish(io as unknown as CalledResidualIo, 0);
}
