import { all, any, constant, flag, type Flipped, type Module, type Signal, type Source } from '../../hdl/index.js';
import type { StoreIo } from '../context/store.js';
import { BinKind, DecoderCommand, type Request } from './streams.js';
import { keepChosen } from '../late-choice.js';

export type TaskKind = 'context' | 'bypass' | 'unary' | 'terminate' | 'start' | 'raw' | 'finish';

/** The request being carried out. At most one kind is set; none is, for a skip. */
export type Task = Readonly<Record<TaskKind | 'valid' | 'done' | 'answers' | 'count', Signal>>;

/** What the task tells the request behind it. `lastBin` settles late in the cycle. */
export type Feedback = Readonly<Record<'done' | 'lastBin', Signal>>;

/** Hands sweeps to the store, and makes every other request the next task. */
export function acceptRequests(
  m: Module,
  request: Source<Request>,
  store: Flipped<StoreIo>,
  { done, lastBin }: Feedback,
  fast: boolean,
): Task {
  const { command, kind, context, count, sliceQp, initType } = request.data;
  m.comment('Stage 1: accept a request, and look up its context');
  const valid = m.register('task_valid', flag, { reset: 0 });
  const vacant = m.wire('vacant', valid.not().or(done));
  request.ready.drive(vacant.and(store.busy.not()));
  const accepted = m.wire('accepted', request.fire);
  const is = (name: keyof typeof DecoderCommand.codes): Signal =>
    m.wire(`asks_${name.toLowerCase()}`, command.eq(DecoderCommand[name]));
  const decode = is('DECODE');
  const start = is('START');
  const raw = is('RAW');
  const finish = is('FINISH');
  valid.load([vacant, accepted.and(any(decode, start, raw, finish))]);

  store.init.drive(accepted.and(is('INIT')));
  store.sliceQp.drive(sliceQp);
  store.initType.drive(initType);
  store.save?.drive(accepted.and(is('SAVE')));
  store.restore?.drive(accepted.and(is('RESTORE')));
  const decodes = (name: keyof typeof BinKind.codes): Signal[] =>
    kind.map((lane) => decode.and(lane.eq(BinKind[name])));
  const hasContext = kind.map((lane) => lane.eq(BinKind.CONTEXT));
  store.lookUp.drive(all(accepted, decode, any(...hasContext)));
  store.wants0?.drive(hasContext[0]);
  store.wants1?.drive(hasContext[1]);
  store.context0.drive(context[0]);
  store.context1?.drive(context[1]);
  store.choice?.drive(lastBin);

  const keep = keepChosen(m, accepted, lastBin, fast);
  return {
    valid,
    done,
    answers: keep('task_answers', [decode.or(raw)]),
    count: keep('task_count', count),
    context: keep('task_context', decodes('CONTEXT')),
    bypass: keep('task_bypass', decodes('BYPASS')),
    unary: keep('task_unary', kind[0].range.max === BinKind.UNARY.constant ? decodes('UNARY') : [constant(0)]),
    terminate: keep('task_terminate', decodes('TERMINATE')),
    start: keep('task_start', [start]),
    raw: keep('task_raw', [raw]),
    finish: keep('task_finish', [finish]),
  };
}
