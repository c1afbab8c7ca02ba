import type { Contract, Flow, Offer, Progress, Settings } from '../rtl-gen/block.js';
import type { Design } from '../rtl-gen/design.js';
import { toSignal } from '../rtl-gen/hdl/index.js';
import { pinoutOf } from '../rtl-gen/kit/pinout.js';
import { Monitor } from './monitor.js';

/** The byte that waits for the next one: a cycle to enter, and one each for it and the spare byte to be dropped. */
const HELD_BYTE_CYCLES = 3;

/** What the outermost module promises. The AXI wrapper holds one more item on each stream, and adds a cycle to each wait. */
export function contractOf({ block, settings, circuit, style }: Design): Contract<Settings> {
  const contract = block.contract(settings);
  if (!style.axis) return contract;
  const { flows, progress = [] } = contract;
  const holdsByte = pinoutOf({ circuit, style }).streams.some(({ keep }) => keep);
  const extra = holdsByte ? HELD_BYTE_CYCLES : 0;
  const probe = new Monitor(circuit, contract);
  const most = (weight: Flow['owed'], stream: string): number =>
    Number(toSignal(weight?.(probe.watch(stream).data) ?? 1).range.max);
  const widen = (flow: Flow): Flow => {
    const { from, to, capacity, within, given = [], owed, paid } = flow;
    // What is owed may not have reached the block yet.
    const entry = progress.find(({ stream }) => stream === from);
    return {
      ...flow,
      capacity: capacity + most(owed, from) + most(paid, to),
      within: within === undefined || !entry ? undefined : within + entry.within + 2 + extra,
      given: [...new Set<Offer>([...given, ...(entry?.given ?? [])])],
    };
  };
  const later = <T extends Pick<Progress, 'within'>>(one: T): T => ({ ...one, within: one.within + 1 + extra });
  // Each output has its own register, so an item may overtake that of another stream.
  const fromInputs = flows.filter(({ from }) => probe.inputStreams.some(({ name }) => name === from));
  return {
    ...contract,
    flows: fromInputs.map(widen),
    progress: progress.map(later),
    steps: contract.steps && later(contract.steps),
    order: undefined,
  };
}
