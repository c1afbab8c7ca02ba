import type { ParserSettings } from '../../model/cabac/parser-settings.js';
import { all, flag, mapSignals, skidBuffer, Source, toSignal, type Module, type Signal } from '../hdl/index.js';
import { ask, choose, rangesOf, registers, type Bundle, type Engine, type Question } from './parser-grammar.js';

/** Waits for each answer before it asks again. The job stays at the input until it is done. */
const serialEngine: Engine = (m, grammar, { jobs, ready, request, answer }) => {
  m.comment('One request at a time');
  const [started, waiting] = ['started', 'waiting'].map((name) => m.register(name, flag, { reset: 0 }));
  const saved = registers(m, 'saved', grammar.ranges);
  const state = choose(m, 'state', started, saved.value, grammar.first(jobs.data));
  const now = grammar.view('now', state, jobs.data);
  ask(request, jobs.valid.and(waiting.not()), [now, now]);

  const bin = m.wire('bin', answer.data.value.bit(0));
  const next = now.after('next', bin);
  const ends = m.wire('ends', grammar.view('next', next, jobs.data).open.not());
  answer.ready.drive(waiting.and(ready));
  const answered = m.wire('answered', answer.fire);
  waiting.load([request.fire, 1], [answered, 0]);
  started.load([answered, ends.not()]);
  saved.load(answered, next);
  jobs.ready.drive(answered.and(ends));
  return { valid: waiting.and(answer.valid), job: jobs.data, state, bin, error: answer.data.error, ends };
};

/**
 * The job of the newest request, and the one after it. A job that only one lane of a request would start waits in
 * `queued` until `entered` shows that this lane was taken.
 */
function jobWindow<J extends Bundle>(
  m: Module,
  jobs: Source<J>,
  { entered, advance }: { entered: Signal; advance: Signal },
): { job: J; previous: J; next: J; hasNext: Signal } {
  const [previous, queued] = ['older_job', 'queued'].map((name) => registers<J>(m, name, rangesOf(jobs.data)));
  const queuedValid = m.register('queued_valid', flag, { reset: 0 });
  const stays = m.wire('queued_stays', queuedValid.and(entered.not()));
  const job = choose(m, 'job', entered, queued.value, previous.value);
  jobs.ready.drive(advance.and(stays.not()));
  queuedValid.load([jobs.ready, jobs.valid]);
  queued.load(jobs.ready, jobs.data);
  previous.load(advance, job);
  const next = choose(m, 'next_job', stays, queued.value, jobs.data);
  return { job, previous: previous.value, next, hasNext: m.wire('has_next', stays.or(jobs.valid)) };
}

/**
 * Keeps two requests in flight. The answer to the older says which lane of the newer the decoder takes; from that
 * state the next request is formed, for either bin. Where only one lane ends the job, it holds the next job's first
 * question if the job is chained, and a SKIP otherwise.
 */
const lookaheadEngine: Engine = (m, grammar, { jobs, ready, request, answer }) => {
  type State = ReturnType<typeof grammar.first>;
  const perLane = <T>(make: (lane: number) => T): T[] => [0, 1].map(make);

  const [advance, room] = ['advance', 'request_room'].map((name) => m.forward(name, flag));
  const [olderValid, newerValid] = ['older_valid', 'newer_valid'].map((name) => m.register(name, flag, { reset: 0 }));
  const lanes = perLane((lane) => registers<State>(m, `lane${lane}`, grammar.ranges));
  const starts = perLane((lane) => m.register(`lane${lane}_starts`, flag));
  m.comment('The answer to the older request. It is taken even while a request waits, so neither blocks the other');
  const heard = skidBuffer(
    m,
    'heard',
    answer.map(({ value, error }) => ({ bin: value.bit(0), error })),
  );
  const bin = m.wire('bin', olderValid.and(heard.data.bin));
  const ends = m.wire('ends', bin.mux(starts[1], starts[0]).or(newerValid.not()));

  m.comment('The job of the newer request, and the job after it');
  const entered = m.wire('entered', newerValid.and(ends));
  const { job, previous, next, hasNext } = jobWindow(m, jobs, { entered, advance });

  m.comment('The state that the newer request has turned out to be in');
  const state = choose(m, 'state', bin, lanes[1].value, lanes[0].value);
  const now = grammar.view('now', state, job);

  m.comment('The state after that request, for a bin of 0 and of 1');
  const after = perLane((lane) => now.after(`after${lane}`, lane));

  m.comment('What each of those two states asks for');
  const views = perLane((lane) => grammar.view(`after${lane}`, after[lane], job));

  m.comment('The first question of the next job');
  const first = grammar.first(next);
  const firstView = grammar.view('first', first, next);

  m.comment('The next request: in each lane the job goes on, or the next begins');
  const chained = grammar.chained?.(job) ?? toSignal(0);
  const goesOn = perLane((lane) =>
    m.wire(`goes_on${lane}`, newerValid.and(views[lane].open.or(views[1 - lane].open.and(chained.not())))),
  );
  const question = ({ kind, context }: Question): Question => ({ kind, context });
  const [if0, if1] = perLane((lane) =>
    choose(m, `ask${lane}`, goesOn[lane], question(views[lane]), question(firstView)),
  );

  m.comment('The two requests in flight, and their states. Everything moves together');
  const issues = m.wire('issues', hasNext.or(all(...goesOn)));
  const starved = m.wire('starved', all(newerValid, chained, hasNext.not()));
  const possible = m.wire('can_advance', all(room, starved.not(), olderValid.not().or(heard.valid)));
  advance.drive(possible.and(olderValid.not().or(ready)));
  heard.ready.drive(advance.and(olderValid));
  olderValid.load([advance, newerValid]);
  newerValid.load([advance, issues]);
  for (const lane of [0, 1]) {
    lanes[lane].load(advance, choose(m, `enter${lane}`, goesOn[lane], after[lane], first));
    starts[lane].load([advance, goesOn[lane].not()]);
  }
  const older = mapSignals(state, (signal, key) => m.delay(`older_${key}`, signal, { enable: advance }));

  m.comment('The request waits here until the decoder takes it');
  const data = { kind: [if0.kind, if1.kind], context: [if0.context, if1.context] };
  const asked = skidBuffer(m, 'asked', new Source(advance.and(issues), room, data));
  ask(
    request,
    asked.valid,
    perLane((lane) => ({ kind: asked.data.kind[lane], context: asked.data.context[lane] })),
  );
  asked.ready.drive(request.ready);
  return { valid: possible.and(olderValid), job: previous, state: older, bin, error: heard.data.error, ends };
};

export const engineFor = ({ lookahead }: ParserSettings): Engine => (lookahead ? lookaheadEngine : serialEngine);
