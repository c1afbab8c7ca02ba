import type { ContextSettings } from '../../../model/cabac/context/settings.js';
import { contextCount } from '../../../model/cabac/context-tables.js';
import { times } from '../../../support/arrays.js';
import {
  all,
  constant,
  field,
  flag,
  Module,
  oneHot,
  upTo,
  type Circuit,
  type Memory,
  type Signal,
  type Wire,
} from '../../hdl/index.js';
import { sweepContexts, type SweepCommands, type Write } from './sweep.js';
import { keepChosen } from '../late-choice.js';
import { ADDERS, summedVvc } from '../probability-summed.js';
import { PROBABILITY_LOGIC, shiftIdxOf, type ProbabilityLogic } from '../probability.js';
import { sliceFields } from '../slice-fields.js';

export type StoreIo = SweepCommands &
  Record<'lookUp' | 'context0' | 'update' | 'bin', Signal> &
  Partial<Record<'context1' | 'choice' | 'wants0' | 'wants1', Signal>> &
  Record<'busy' | 'mps' | 'level', Wire>;

/** A read of one of up to two addresses. `choice` may settle late in the cycle. */
interface Read {
  readonly valid: Signal;
  readonly addresses: readonly Signal[];
  /** For each of two: whether the choice of it would need a state at all. */
  readonly wanted: readonly Signal[];
  /** Two that are the same take one read. */
  readonly mayShare: boolean;
  readonly choice: Signal;
}

export const logicFor = ({ standard, optimise, adders }: ContextSettings): ProbabilityLogic =>
  standard === 'vvc' && optimise === 'speed' ? summedVvc(ADDERS[adders]) : PROBABILITY_LOGIC[standard];

/** For each copy of the memory: whether it is read, and for each choice whether that takes its word. */
function sharePorts(
  m: Module,
  { addresses, wanted, mayShare }: Read,
  current: readonly Signal[],
): { reads: Signal; choices: readonly Signal[] }[] {
  m.comment('The reads take most of the energy, so a copy is read only for a state that nothing else has');
  const first = m.wire('reads_port_0', wanted[0].and(current[0]));
  const isShared = m.wire('shares_port_0', all(Number(mayShare), wanted[0], addresses[0].eq(addresses[1])));
  const second = m.wire('reads_port_1', all(wanted[1], current[1], isShared.not()));
  return [
    { reads: first, choices: [first, isShared.and(current[1])] },
    { reads: second, choices: [constant(0), second] },
  ];
}

/** The state that was read, or the newer one that was on its way into the memory at the time. */
function readNewest(m: Module, states: Memory, read: Read, write: Write, writeLate: boolean): Signal {
  const enable = read.valid;
  m.comment('Write, and remember what a read in the same cycle cannot see yet');
  const recent = {
    valid: writeLate ? m.delay('recent_valid', write.valid, { reset: 0 }) : constant(0),
    address: m.delay('recent_context', write.address, { enable: write.valid }),
    state: m.delay('recent_state', write.state, { enable: write.valid }),
  };
  const stored = writeLate ? recent : write;
  states.write(stored.valid, stored.address, stored.state);

  m.comment('Read, and pass over a stored state if a newer one is on its way');
  const hits = (name: string, { valid, address }: Write): Signal[] =>
    read.addresses.map((wanted, port) => m.wire(`${name}_${port}`, valid.and(wanted.eq(address))));
  const hitsWrite = hits('hits_write', write);
  const hitsRecent = hits('hits_recent', recent);
  const keep = keepChosen(m, enable, read.choice, false);
  const source = (name: string, when: (port: number) => Signal): Signal =>
    keep(`from_${name}`, times(read.addresses.length, when));
  const current = read.addresses.map((_, port) => hitsWrite[port].or(hitsRecent[port]).not());
  const serves = read.addresses.length > 1 ? sharePorts(m, read, current) : [{ choices: current, reads: constant(1) }];
  const ports = serves.map(({ choices, reads }, own) => {
    const fromPort = source(`port_${own}`, (port) => choices[port]);
    return [fromPort, states.readRegistered(`port_${own}_state`, enable.and(reads), read.addresses[own])] as const;
  });
  const fromRecent = source('recent', (port) => hitsWrite[port]);
  const fromOlder = source('older', (port) => hitsRecent[port].and(hitsWrite[port].not()));
  return oneHot([...ports, [fromRecent, recent.state], [fromOlder, m.delay('older_state', recent.state, { enable })]]);
}

function declarePorts(m: Module, settings: ContextSettings, speculative: boolean): StoreIo {
  const { standard, wavefront } = settings;
  const bit = (name: string, doc: string): Signal => m.input(name, field(flag, doc));
  const context = field(upTo(contextCount(standard) - 1), 'Context index');
  const slice = sliceFields(standard);
  return {
    init: bit('init', 'Initialise every context'),
    sliceQp: m.input('slice_qp', slice.sliceQp),
    initType: m.input('init_type', slice.initType),
    ...(wavefront && { save: bit('save', 'Copy every context'), restore: bit('restore', 'Copy every context back') }),
    busy: m.output('busy', field(flag, 'A sweep through every context is under way')),
    lookUp: bit('look_up', 'Show a context from the next cycle on'),
    context0: m.input('context_0', context),
    ...(speculative && { context1: m.input('context_1', context), choice: bit('choice', 'Which of the two to show') }),
    ...(speculative &&
      settings.optimise === 'speed' && {
        wants0: bit('wants_0', 'Without this, context 0 need not be shown if it is chosen'),
        wants1: bit('wants_1', 'The same for context 1'),
      }),
    mps: m.output('mps', field(flag, 'Most probable symbol of the context shown')),
    level: m.output('level', field(logicFor(settings).level, 'Its LPS probability, as the standard quantises it')),
    update: bit('update', 'Adapt the context shown'),
    bin: bit('bin', 'The bin that it adapts to'),
  };
}

/**
 * The contexts, shown one at a time. With `speculative`, a look-up names two and a late `choice` picks one.
 * With `mayShare`, two that are the same take one read, so neither may be unknown in a simulation.
 * Neither a look-up nor a sweep may start while `busy`, or before the update of the context now shown.
 */
export function generateStore(settings: ContextSettings, speculative: boolean, mayShare = false): Circuit<StoreIo> {
  const { standard, store, optimise } = settings;
  const logic = logicFor(settings);
  const fast = optimise === 'speed';
  const m = new Module('cabac_store', 'Every context: initialised, looked up and updated, one a cycle.');
  m.explain(
    'A look-up reads the RAM, and the context shows in the next cycle. Its update is written back, and is passed on directly to a look-up ' +
      'that comes too soon to see it there. Init, save and restore sweep through the contexts, one a cycle.',
  );
  const io = declarePorts(m, settings, speculative);
  const { lookUp, context0, context1, choice = constant(0), wants0, wants1 } = io;

  const state = m.forward('state', logic.state, `That of the context shown: ${logic.layout}`);
  const sweep = sweepContexts(m, settings, logic, io, state);
  io.busy.drive(sweep.busy);

  m.comment(context1 && fast ? 'Both contexts are read before the choice is known' : 'The context to read');
  const wanted = !context1 ? [context0] : fast ? [context0, context1] : [choice.mux(context1, context0)];
  const read: Read = {
    valid: m.wire('read', lookUp.or(sweep.read.valid)),
    addresses: wanted.map((own, port) => m.wire(`read_context_${port}`, sweep.read.valid.mux(sweep.read.address, own))),
    // A save names its context in both, and either may be chosen.
    wanted: wants0 && wants1 ? [sweep.read.valid.or(wants0), mayShare ? wants1 : sweep.read.valid.or(wants1)] : [],
    mayShare,
    choice,
  };
  const keep = keepChosen(m, read.valid, choice, true);
  const address = keep('shown_context', read.addresses);
  const shiftIdxAt = (at: Signal): Signal => shiftIdxOf(standard, at);
  const shiftIdx = fast ? keep('shift_idx', read.addresses.map(shiftIdxAt)) : m.wire('shift_idx', shiftIdxAt(address));

  m.comment('What the context says, and what it becomes');
  const { mps, level } = logic.estimate(m, 'shown', state);
  io.mps.drive(mps);
  io.level.drive(level);
  const updated = m.wire('updated_state', logic.updated(m, 'update', state, io.bin, shiftIdx));
  const write: Write = {
    valid: m.wire('write', io.update.or(sweep.write.valid)),
    address: m.wire('write_context', sweep.write.valid.mux(sweep.write.address, address)),
    state: m.wire('write_state', sweep.write.valid.mux(sweep.write.state, updated)),
  };
  const states = m.memory('states', contextCount(standard), logic.state, store, { ignoresCollisions: true });
  state.drive(readNewest(m, states, read, write, fast));
  return m.finish(io, 1);
}
