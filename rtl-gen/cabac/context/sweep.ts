import type { ContextSettings } from '../../../model/cabac/context/settings.js';
import { contextCount } from '../../../model/cabac/context-tables.js';
import { any, constant, flag, increment, upTo, type Module, type Signal } from '../../hdl/index.js';
import { clipQp, initValueOf, lastContext, type ProbabilityLogic } from '../probability.js';

/** Pulses that start a sweep, and the slice for `init`. Only wavefronts have `save` and `restore`. */
export type SweepCommands = Record<'init' | 'sliceQp' | 'initType', Signal> &
  Partial<Record<'save' | 'restore', Signal>>;

export interface Write {
  readonly valid: Signal;
  readonly address: Signal;
  readonly state: Signal;
}

export interface Sweep {
  readonly busy: Signal;
  /** The context that a save wants to be shown in the next cycle. */
  readonly read: { readonly valid: Signal; readonly address: Signal };
  /** An initial or restored state for the store. */
  readonly write: Write;
}

/** Initialises, saves or restores every context, one a cycle. `shown` is the state that a save has asked for. */
export function sweepContexts(
  m: Module,
  { standard, store, optimise }: ContextSettings,
  logic: ProbabilityLogic,
  commands: SweepCommands,
  shown: Signal,
): Sweep {
  const { init, save = constant(0), restore = constant(0) } = commands;
  const count = contextCount(standard);
  const fast = optimise === 'speed';

  m.comment('Sweep: count through the contexts; fetch one each cycle, and write it in the next');
  const counting = m.register('counting', flag, { reset: 0 });
  const counter = m.register('counter', upTo(count - 1));
  const more = m.wire('more_to_count', counting.and(counter.ne(lastContext(standard))));
  const starts = m.wire('starts_sweep', any(init, save, restore));
  counting.drive(starts.or(more));
  counter.load([starts, 0], [more, increment(counter)]);
  // For speed the table runs a cycle ahead, which gives the multiplier a cycle of its own.
  const fetching = fast ? m.delay('fetching', counting, { reset: 0 }) : counting;
  const next = fast ? m.delay('fetch_context', counter, { enable: counting }) : counter;
  const sweeping = m.delay('sweeping', fetching, { reset: 0 });
  const address = m.delay('sweep_context', next, { enable: fetching });
  const busy = m.wire('sweep_busy', counting.or(sweeping));
  const saving = m.delay('saving', save, { enable: starts, reset: 0 });
  const restoring = m.delay('restoring', restore, { enable: starts, reset: 0 });

  m.comment("A context's initial state is a line through the slice's QP");
  const initialising = m.wire('initialising', saving.or(restoring).not());
  const qp = m.delay('qp', clipQp(standard, commands.sliceQp), { enable: init });
  const initType = m.delay('init_type', commands.initType, { enable: init });
  const initValue = m.delay('init_value', initValueOf(standard, counter, initType), {
    enable: counting.and(initialising),
  });
  const multiplies = fast ? fetching.and(initialising) : undefined;
  const preState = m.wire('pre_state', logic.preState(m, 'init', initValue, qp, multiplies), 'preCtxState');
  const initial = m.wire('initial_state', logic.initial(preState));

  const read = { valid: m.wire('save_reads', fetching.and(saving)), address: next };
  if (!commands.save) return { busy, read, write: { valid: sweeping, address, state: initial } };

  m.comment('The copy for wavefronts');
  // One sweep either writes it or reads it.
  const saved = m.memory('saved_states', count, logic.state, store, { ignoresCollisions: true });
  saved.write(sweeping.and(saving), address, shown);
  const restored = saved.readRegistered('saved_state', fetching.and(restoring), next);
  const state = m.wire('sweep_state', restoring.mux(restored, initial));
  return { busy, read, write: { valid: m.wire('sweep_writes', sweeping.and(saving.not())), address, state } };
}
