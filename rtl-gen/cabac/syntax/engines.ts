// Two ways to run a grammar against a decoder that answers two cycles after a request.
import type { ParserSettings } from '../../../model/cabac/parser-settings.js';
import {
  all,
  at,
  choose,
  delayAll,
  flag,
  mapSignals,
  offer,
  rangesOf,
  registers,
  skidBuffer,
  toSignal,
} from '../../hdl/index.js';
import type { Bundle, Module, Signal, Source } from '../../hdl/index.js';
import { storeParse, type Engine } from './grammar.js';
import { ask, binAhead, receive } from './link.js';

const serialEngine: Engine = (m, grammar, { jobs, ready, request, answer }) => {
  m.explain(
    'It waits for each answer before it asks again. The input item stays on offer until its last answer has come.',
  );
  m.comment('Where the parse stands');
  const started = m.register('started', flag, { reset: 0, doc: 'The item at the input has had an answer' });
  const waiting = m.register('waiting', flag, { reset: 0, doc: 'A request is in flight' });
  const saved = storeParse(m, 'saved', grammar);
  const now = saved.view('in', choose(m, 'parse', [[started, saved.stored]], grammar.first(saved.to, jobs.data)));
  ask(m, request, jobs.valid.and(waiting.not()), grammar.question('asked', now, jobs.data));

  const bin = m.wire('decoded_bin', answer.data.value.bit(0));
  const next = grammar.step(saved.to, now, jobs.data, bin);
  const ends = saved.view('enters', next).is.DONE;
  answer.ready.drive(waiting.and(ready));
  const answered = m.wire('answered', answer.fire);
  waiting.load([request.fire, 1], [answered, 0]);
  started.load([answered, ends.not()]);
  saved.load(answered, next);
  jobs.ready.drive(answered.and(ends));
  return { valid: waiting.and(answer.valid), job: jobs.data, parse: now, bin, error: answer.data.error, ends };
};

/**
 * The job of the newest request, and the one after it. A job that only one lane of a request would start waits in
 * `queued` until `entered` shows that this lane was taken.
 */
function jobWindow<J extends Bundle>(
  m: Module,
  jobs: Source<J>,
  { entered, advance, follows }: Record<'entered' | 'advance' | 'follows', Signal>,
): { job: J; previous: J; next: J; hasNext: Signal } {
  const [previous, queued] = ['older_item', 'queued'].map((name) => registers<J>(m, name, rangesOf(jobs.data)));
  const queuedValid = m.register('queued_valid', flag, {
    reset: 0,
    doc: 'One lane of the newer request, or both, would begin this item',
  });
  const stays = m.wire('queued_stays', queuedValid.and(entered.not()));
  const job = choose(m, 'item', [[entered, queued.value]], previous.value);
  jobs.ready.drive(advance.and(stays.not()));
  queuedValid.load([jobs.ready, jobs.valid]);
  queued.load(jobs.fire, jobs.data);
  previous.load(follows, job);
  const next = choose(m, 'next_item', [[stays, queued.value]], jobs.data);
  return { job, previous: previous.value, next, hasNext: m.wire('has_next', stays.or(jobs.valid)) };
}

const lookaheadEngine: Engine = (m, grammar, { jobs, ready, request, answer }) => {
  m.explain(
    'Two requests are in flight. The answer to the older says which lane of the newer the decoder takes, and so which of two ' +
      'stored states the parse is in. From there the next request is formed, in a loop over both values of the bin to come. ' +
      "Where only one value ends an input item, that lane holds the next item's first request if the items are chained, and a SKIP otherwise.",
  );
  const bin = binAhead(m);
  const advance = m.forward('advance', flag, 'Both requests move on');
  const olderValid = m.register('older_valid', flag, { reset: 0, doc: 'A request awaits its answer' });
  const newerValid = m.register('newer_valid', flag, { reset: 0, doc: 'Another follows it' });
  const newer = storeParse(m, 'newer', grammar, bin);
  const starts = m.register('newer_starts', flag, {
    each: bin,
    doc: 'This lane of the newer request begins the next item',
  });
  const answers = receive(m, answer, 1);
  const taken = m.wire('taken_lane', olderValid.and(answers.data.bin), 'Of the newer request');
  const inTakenLane = (signal: Signal): Signal => at(bin.each(signal), taken);
  const ends = m.wire('ends_item', inTakenLane(starts).or(newerValid.not()), "The older request is its item's last");

  m.comment('The input item of the newer request, and the item after it');
  const entered = m.wire('entered', newerValid.and(ends));
  const follows = m.wire('follows', advance.and(newerValid), 'The newer request becomes the older');
  const { job, previous, next, hasNext } = jobWindow(m, jobs, { entered, advance, follows });

  m.comment('The state that the newer request has turned out to be in');
  const parse = mapSignals(newer.stored, (signal, key) => m.wire(`parse_${key}`, inTakenLane(signal)));
  const now = newer.view('in', parse);

  m.comment('How the next item begins');
  const first = grammar.first(newer.to, next);
  const opening = grammar.question('first', newer.view('begins_in', first), next);

  m.comment('For either bin: the state after that request, and the next request');
  const after = grammar.step(newer.to, now, job, bin);
  const viewed = newer.view('enters', after);
  const bothEnd = m.wire('ends_either_way', all(...bin.each(viewed.is.DONE)));
  const chained = grammar.chained?.(job) ?? toSignal(0);
  const goesOn = m.wire(
    'goes_on',
    all(newerValid, chained.mux(viewed.is.DONE, bothEnd).not()),
    'This lane stays with the item',
  );
  const question = choose(m, 'wanted', [[goesOn, grammar.question('next', viewed, job)]], opening);
  const issues = m.wire('issues', hasNext.or(all(...bin.each(goesOn))));
  const isIssued = m.wire('is_issued', advance.and(issues), 'A request becomes the newer');
  newer.load(isIssued, choose(m, 'entering', [[goesOn, after]], first));
  starts.load([isIssued, goesOn.not()]);

  m.comment('The request waits here until the decoder takes it');
  const wanted = offer(m, 'wanted', isIssued, question);
  const asked = skidBuffer(m, 'asked', wanted);
  ask(m, request, asked.valid, asked.data);
  asked.ready.drive(request.ready);

  m.comment('The two requests in flight move together');
  const starved = m.wire('starved', all(newerValid, chained, hasNext.not()), 'The chained item has not come yet');
  const possible = m.wire('can_advance', all(wanted.ready, starved.not(), olderValid.not().or(answers.valid)));
  advance.drive(possible.and(olderValid.not().or(ready)));
  answers.ready.drive(advance.and(olderValid));
  olderValid.load([advance, newerValid]);
  newerValid.load([advance, issues]);
  const older = newer.view('was_in', delayAll(m, 'older', parse, { enable: follows }));
  return { valid: possible.and(olderValid), job: previous, parse: older, bin: taken, error: answers.data.error, ends };
};

export const engineFor = ({ lookahead }: ParserSettings): Engine => (lookahead ? lookaheadEngine : serialEngine);
