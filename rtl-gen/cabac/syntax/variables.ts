// A sequencer's variables: registers that take the value of the last assignment that a step passes.
import { groupsOf } from '../../../support/arrays.js';
import {
  at,
  any,
  field,
  flag,
  mapValues,
  type Field,
  type Index,
  type Module,
  type Register,
  type Signal,
} from '../../hdl/index.js';
import { Interned } from './evaluate.js';
import { placer } from './namers.js';
import type { Paths, Write } from './paths.js';
import type { Home, State, Variable } from './statements.js';
import type { Step } from './steps.js';

export interface VariableOptions {
  /** It becomes 0 then, and in the step from the first state, unless a step assigns it. */
  readonly clearedBy?: Signal;
  /** Its value matters only after the step that assigns it, so it may as well be loaded for the other bin. */
  readonly isCopy?: boolean;
  /** Where it belongs, if not to the submodule that is being built. */
  readonly home?: Home;
}

/** The step of this cycle. */
export interface Stepping {
  readonly steps: readonly Step[];
  readonly paths: Paths;
  readonly advance: Signal;
  /** The loop over both values of the bin, and the bin that came. */
  readonly lane: Index;
  readonly bin: Signal;
  isIn(state: State): Signal;
}

/** A register goes where most of its assignments are, so that few of them cross a port. */
const mostFrequent = (homes: readonly Home[]): Home =>
  groupsOf(homes, (home) => home).reduce((best, group) => (group[1].length > best[1].length ? group : best))[0];

export class Variables {
  private readonly declared = new Map<Register, VariableOptions & { home: Home }>();

  /** `homeNow` says which submodule is being built. */
  constructor(
    private readonly m: Module,
    private readonly homeNow: () => Home,
  ) {}

  one(name: string, range: Field, options: VariableOptions = {}): Variable {
    const register = this.m.register(name, range, { doc: range.doc });
    this.declared.set(register, { home: this.homeNow(), ...options });
    return register;
  }

  /** Each is named after its key. */
  of<K extends string>(fields: Readonly<Record<K, Field>>, prefix = ''): Record<K, Variable> {
    return mapValues(fields, (own, key) => this.one(prefix + key, own));
  }

  /** Flags, by their descriptions. */
  flags<K extends string>(docs: Readonly<Record<K, string>>): Record<K, Variable> {
    return this.of(mapValues(docs, (doc) => field(flag, doc)));
  }

  load(writes: ReadonlyMap<Variable, readonly Write[]>, { steps, paths, advance, lane, bin, isIn }: Stepping): void {
    const { m } = this;
    const place = placer(m, 'The variables. The bin that came picks one of the two ways');
    const enables = new Interned<Signal>();
    const enable = (key: readonly unknown[], home: Home, stem: string, value: Signal, doc: string): Signal =>
      enables.get(key, () => place(home, () => m.wire(m.freeName(stem), value, { ifNeeded: doc })));
    const enableOf = ({ points }: Write, isEarly: boolean): Signal => {
      const passes = paths.passes(points);
      const [{ label, home }] = points;
      const lanes = lane.each(passes);
      const isEither = isEarly && lanes[0] !== lanes[1];
      const value = advance.and(isEither ? any(...lanes) : at(lanes, bin));
      return enable(
        [passes, isEither],
        home,
        `${isEither ? 'may_load' : 'loads'}_${label}`,
        value,
        `A step assigns ${label}`,
      );
    };
    for (const [register, { home: declared, clearedBy, isCopy }] of this.declared) {
      const own = writes.get(register) ?? [];
      const reads = steps.filter(({ from }) => from.into === register);
      const writers = [...own.map(({ points }) => points[0].home), ...reads.map((step) => step.home)];
      const home = mostFrequent([...writers, declared]);
      const clears = (by: Signal): Signal =>
        enable(
          [by],
          home,
          'clears_results',
          by.or(advance.and(isIn(steps[0].from))),
          'Their item leaves, or the parse begins',
        );
      const arms = [
        ...own.map((write) => [enableOf(write, isCopy === true && own.length === 1), write.value] as const),
        ...reads.map(({ from }) => [advance.and(isIn(from)), bin] as const),
        ...(clearedBy ? [[clears(clearedBy), 0] as const] : []),
      ];
      place(home, () => register.load(...arms));
    }
  }
}
