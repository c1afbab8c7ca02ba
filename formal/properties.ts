import type { Flow, Offer, Progress, Steps } from '../rtl-gen/block.js';
import { buildDesign, type Design } from '../rtl-gen/design.js';
import { all, any, mapValues, toSignal, uint, upTo, widthOf } from '../rtl-gen/hdl/index.js';
import type { Signal, Value, Verilog } from '../rtl-gen/hdl/index.js';
import { contractOf } from './axis-contract.js';
import { harness, REFERENCE } from './harness.js';
import { Monitor } from './monitor.js';

interface Statement {
  /** Names the claim at any settings. */
  readonly id: string;
  readonly claim: string;
  /** Set if a few cycles, from any state at all, settle the claim for good. It judges each item after the latency. */
  readonly decidedWithin?: { readonly cycles: number; readonly latency: number };
  /** The wait that a claim of progress allows. No shorter run can break it. */
  readonly within?: number;
  /** The stream that waits, if the claim is from the contract's `progress`. */
  readonly waiting?: string;
  /** Set if the claim is about when items move, and not about what they hold. */
  readonly ofControl?: boolean;
}

/** A claim about a design, as two outputs of a harness. */
export interface Property extends Statement {
  readonly harness: Verilog;
  /** After reset, this one must be high in every cycle. */
  readonly holds: string;
  /** This one rises with a result that the claim is about. If it never can, the claim says nothing. */
  readonly reached: string;
}

interface Check extends Statement {
  readonly holds: Signal;
  readonly reached: Signal;
}

/** The output of a harness with a reference design that shows the input's valid. */
export const OFFERED = 'offered';

const named = (claim: string): Statement => ({ id: claim, claim });

function assemble(design: Design, monitor: Monitor, checks: readonly Check[], reference?: Design): Property[] {
  const names = checks.map((_, index) => ({ holds: `holds_${index}`, reached: `reached_${index}` }));
  const flags = checks.flatMap(({ holds, reached }, index) => [
    [names[index].holds, holds] as const,
    [names[index].reached, reached] as const,
  ]);
  const offered = reference && { [OFFERED]: monitor.watch(monitor.inputStreams[0].name).valid };
  const verilog = harness(design, monitor, { ...Object.fromEntries(flags), ...offered }, reference);
  return checks.map((check, index) => ({ ...check, ...names[index], harness: verilog }));
}

function stalls(monitor: Monitor, name: string): Check {
  const { valid, ready, fire } = monitor.watch(name);
  const stalled = monitor.m.delay(`${name}_stalled`, valid.and(ready.not()), { reset: 0 });
  return { ...named(`${name} holds its item under a stall`), holds: monitor.holds(name), reached: stalled.and(fire) };
}

/** Nothing, if the ports' widths alone make the claim true. */
function ranges(monitor: Monitor, name: string): Check[] {
  const { valid, inRange } = monitor.watch(name);
  if (inRange.constant === 1n) return [];
  return [{ ...named(`${name} stays within its declared ranges`), holds: valid.not().or(inRange), reached: valid }];
}

function waiting(
  monitor: Monitor,
  id: string,
  { within, given = [] }: Omit<Progress, 'stream'>,
  { due, fire }: { due: Value; fire: Signal },
  tag: string,
): Check {
  const offered = (offer: Offer): Signal => {
    if (typeof offer === 'string') return monitor.watch(offer).valid;
    const { valid, fire, data } = monitor.watch(offer.stream);
    const passes = toSignal(offer.when(data));
    // The item that was taken last may be the one that the block is offered.
    const earlier = monitor.isBuffered
      ? monitor.m.delay(`${tag}_${offer.stream}_passed`, passes, { enable: fire, reset: 1 })
      : 1;
    return all(valid, passes, earlier);
  };
  const willing = all(...given.map(offered), ...monitor.outputStreams.map(({ name }) => monitor.watch(name).ready));
  const late = monitor.m.wire(`${tag}_late`, all(due, willing, fire.not()));
  const waited = monitor.m.register(`${tag}_waited`, uint(widthOf(upTo(within + 1))), { reset: 0 });
  waited.drive(late.mux(waited.add(1).low(waited.width), 0));
  const offers = given.map((offer) => (typeof offer === 'string' ? offer : offer.as)).join(' and ');
  const time = within === 0 ? 'at once' : `within ${within} cycle${within === 1 ? '' : 's'}`;
  return {
    id,
    claim: `${id} ${time}${offers && `, given ${offers}`}`,
    within,
    ofControl: true,
    holds: waited.le(within),
    reached: willing.and(fire),
  };
}

/** The debt between two streams stays within 0 and the capacity, and is paid in time. */
function balances(monitor: Monitor, { from, to, capacity, within, given, owed, paid }: Flow, tag: string): Check[] {
  const input = monitor.watch(from);
  const output = monitor.watch(to);
  const debt = monitor.m.register(`${tag}_debt`, uint(widthOf(upTo(capacity))), { reset: 0 });
  const added = input.fire.mux(owed?.(input.data) ?? 1, 0);
  const removed = output.fire.mux(paid?.(output.data) ?? 1, 0);
  const next = monitor.m.wire(`${tag}_debt_next`, debt.add(added).sub(removed));
  debt.drive(next.low(debt.width));
  const balanced = {
    ...named(`${from} to ${to}: nothing dropped or invented`),
    ofControl: true,
    holds: next.ge(0).and(next.le(capacity)),
    reached: removed.ne(0),
  };
  if (within === undefined || capacity === 0) return [balanced];
  const payment = { due: debt.ne(0), fire: output.fire };
  return [balanced, waiting(monitor, `${from} to ${to}: what is owed comes`, { within, given }, payment, tag)];
}

function moves(monitor: Monitor, progress: Progress, tag: string): Check {
  const { stream } = progress;
  const { valid, fire } = monitor.watch(stream);
  const check = monitor.outputStreams.some(({ name }) => name === stream)
    ? waiting(monitor, `${stream} comes`, progress, { due: 1, fire }, tag)
    : waiting(monitor, `${stream} is taken`, progress, { due: valid, fire }, tag);
  return { ...check, waiting: stream };
}

const steps = (monitor: Monitor, promise: Steps): Check =>
  waiting(monitor, 'a step is taken', promise, { due: 1, fire: monitor.probe(promise.wire) }, 'step');

/** It goes by when items are first offered, as a partner decides when they leave. */
function ordered(monitor: Monitor, order: Readonly<Record<string, readonly string[]>>): Check {
  const { m } = monitor;
  const names = Object.keys(order);
  const isNew = mapValues(order, (_, name) => {
    const { valid, ready } = monitor.watch(name);
    return valid.and(m.delay(`${name}_is_old`, valid.and(ready.not()), { reset: 0 }).not());
  });
  const enable = m.wire('has_new_item', any(...Object.values(isNew)));
  const wasLatest = mapValues(isNew, (own, name) => m.delay(`${name}_was_latest`, own, { enable, reset: 0 }));
  const mayCome = (name: string): Signal =>
    any(
      ...order[name].flatMap((before) => [wasLatest[before], before === name ? 0 : isNew[before]]),
      name === names[0] ? any(...Object.values(wasLatest)).not() : 0,
    );
  return {
    ...named('items come in the order of the syntax'),
    ofControl: true,
    holds: all(...names.map((name) => isNew[name].not().or(mayCome(name)))),
    reached: isNew[names[0]].and(any(...Object.values(wasLatest))),
  };
}

/** With its outputs always ready, the pipeline gives what the combinational form gave `latency` cycles earlier. */
function equivalence(design: Design): Property[] {
  const contract = design.block.contract(design.settings);
  const wrapped = Number(design.style.axis);
  const latency = (design.circuit.latencyCycles ?? 0) + wrapped;
  if (!contract.combinational || !latency) return [];
  const reference = buildDesign(design.block, { ...design.settings, ...contract.combinational }, REFERENCE);
  const monitor = new Monitor(design.circuit, contract);
  const delayed = (name: string, value: Value, reset?: 0): Signal =>
    Array.from({ length: latency }).reduce<Signal>(
      (earlier, _, stage) => monitor.m.delay(`${name}_${stage}`, earlier, { reset }),
      toSignal(value),
    );
  const agree = monitor.outputStreams.map(({ name }) => {
    const actual = monitor.watch(name);
    const expected = monitor.watch(name, REFERENCE, reference.circuit);
    const same = expected.words.map((word, index) => actual.words[index].eq(delayed(`${name}_due_${index}`, word)));
    return actual.valid.eq(delayed(`${name}_due`, expected.valid)).and(actual.valid.not().or(all(...same)));
  });
  // The wrapper may power up with an item in its spare register.
  const filled = delayed('filled', wrapped ? monitor.m.delay('emptied', 1, { reset: 0 }) : 1, 0);
  const check = {
    ...named('at full rate, the pipeline equals its combinational form'),
    decidedWithin: { cycles: latency + wrapped + 2, latency },
    holds: filled.not().or(all(...agree)),
    reached: all(filled, ...monitor.outputStreams.map(({ name }) => monitor.watch(name).valid)),
  };
  return assemble(design, monitor, [check], reference);
}

export function propertiesOf(design: Design): Property[] {
  const monitor = new Monitor(design.circuit, contractOf(design), design.style.axis);
  const { flows, progress = [], steps: stepping, order } = monitor.contract;
  const outputs = monitor.outputStreams.map(({ name }) => name);
  const checks = [
    ...outputs.map((name) => stalls(monitor, name)),
    ...outputs.flatMap((name) => ranges(monitor, name)),
    ...flows.flatMap((flow, index) => balances(monitor, flow, `flow${index}`)),
    ...progress.map((one, index) => moves(monitor, one, `progress${index}`)),
    ...(stepping ? [steps(monitor, stepping)] : []),
    ...(order ? [ordered(monitor, order)] : []),
  ];
  return [...assemble(design, monitor, checks), ...equivalence(design)];
}

/** The streams for which the contract states no time. */
export function streamsWithoutProgress(design: Design): string[] {
  const { flows, progress = [] } = contractOf(design);
  const timed = [
    ...flows.filter(({ within, capacity }) => within !== undefined && capacity > 0).map(({ to }) => to),
    ...progress.map(({ stream }) => stream),
  ];
  return design.circuit.streams.map(({ name }) => name).filter((name) => !timed.includes(name));
}
