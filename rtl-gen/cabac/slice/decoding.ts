// The decoder, and how the syntax and the residual parser share it.
import { all, at, choose, flag, mapValues, priority, recordOf, upTo } from '../../hdl/index.js';
import type { Flipped, Module, Signal, Sink } from '../../hdl/index.js';
import type { DecoderIo } from '../decoder/generator.js';
import { DecoderCommand } from '../decoder/streams.js';
import { CLEARED_FLAGS, type CalledResidualIo } from '../residual/parser/called.js';
import { InitType } from '../slice-fields.js';
import { binAhead } from '../syntax/link.js';
import type { Compiled, Sequencer } from '../syntax/sequencer.js';
import type { CommonHeader, Parser } from './parser.js';
import { SliceType } from './streams.js';

export interface Instances {
  readonly decoder: Flipped<DecoderIo>;
  readonly residual: Flipped<CalledResidualIo>;
}

/** One in the parser, and one each in its two delays and its buffer. */
export const MOST_OPEN_BLOCKS = 4;

/** What the syntax needs to know of the levels, which leave some cycles after their bins. */
export function watchLevels(
  m: Module,
  residual: Instances['residual'],
  block: Sink,
  startsSlice: Signal,
): Parser['residual'] {
  m.comment('The blocks whose levels have yet to leave');
  const { levels } = residual;
  const open = m.register('open_blocks', upTo(MOST_OPEN_BLOCKS), { reset: 0 });
  const opens = m.wire('block_opens', block.fire);
  const closes = m.wire('block_closes', levels.fire.and(levels.data.last));
  open.load([opens.ne(closes), opens.mux(open.add(1), open.sub(1)).narrow(open.range)]);
  const hasError = m.register('has_bad_level', flag, { reset: 0, doc: 'A block of this slice had an error' });
  hasError.load([startsSlice, 0], [levels.fire.and(levels.data.error), 1]);
  const cleared = residual.clears as Signal | undefined;
  const clears = cleared ? recordOf(CLEARED_FLAGS, (_, bit) => cleared.bit(bit)) : {};
  return { isDone: m.wire('levels_are_done', open.eq(0), 'No block has levels still to give'), hasError, clears };
}

function initTypeOf(m: Module, { type, cabac_init_flag }: CommonHeader): Signal {
  const arms = [
    [type.eq(SliceType.I), InitType.I_SLICE],
    [type.eq(SliceType.P).ne(cabac_init_flag), InitType.P_SLICE],
  ] as const;
  return m.wire('init_type', priority(arms, InitType.B_SLICE));
}

/** A step and its request go together, so a stall anywhere leaves the answer in the decoder. */
export function shareDecoder(
  m: Module,
  sequencer: Sequencer,
  step: Compiled,
  { decoder, residual }: Instances,
  header: CommonHeader,
): void {
  const { answer, request } = decoder;
  const { isSilent, isInCall, isFree } = step;
  const bin = binAhead(m);

  m.comment('A step is taken when its answer is there, no output waits, and the residual parser could begin a block');
  const mayStep = m.wire('may_step', isFree.and(residual.call.ready));
  const needsNoAnswer = m.wire('needs_no_answer', isSilent.or(isInCall));
  const asks = m.wire('syntax_asks', mayStep.and(needsNoAnswer.or(answer.valid)));
  sequencer.advance.drive(asks.and(isSilent.not().or(request.ready)));

  m.comment('The answer. It belongs to the residual parser during a call');
  const { value, error, branch = value.bit(0) } = answer.data;
  sequencer.answer.bin.drive(answer.valid.and(branch));
  sequencer.answer.value.drive(value);
  const isUnary = 'branch' in answer.data;
  const forResidual = isUnary
    ? { value, branch: sequencer.answer.bin }
    : { value: value.shr(1).shl(1).or(sequencer.answer.bin) };
  residual.answer.send(answer.valid.and(isInCall), { ...forResidual, error });
  answer.ready.drive(isInCall.mux(residual.answer.ready, mayStep));

  m.comment('The call');
  const isCalled = bin.each(step.call.isCalled);
  const block = mapValues(step.call.values, (own) => bin.each(own));
  residual.call.send(all(sequencer.advance, isCalled[0].or(isCalled[1])), { isCalled, ...block });

  m.comment('The request');
  const own = mapValues(step.question, (part) => bin.each(part));
  const chosen = choose(m, 'chosen', [[residual.isAsking, residual.request.data]], own as typeof residual.request.data);
  request.send(asks.or(residual.request.valid), {
    ...chosen,
    command: residual.isAsking.mux(DecoderCommand.DECODE, at(bin.each(step.command), 0)),
    sliceQp: header.qp,
    initType: initTypeOf(m, header),
  });
  residual.request.ready.drive(request.ready);
}
