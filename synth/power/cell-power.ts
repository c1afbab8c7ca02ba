// What one cell leaks and spends inside itself, from its tables and the activity of its pins.
import { times, total } from '../../support/arrays.js';
import type { Cell, Pin } from '../liberty/cell.js';
import type { ClockGate } from '../liberty/clock-gate.js';
import type { Logic } from '../liberty/logic.js';
import type { Energy } from '../liberty/power.js';
import { lookUp, type Operating } from '../liberty/tables.js';

/** A pin in one instance. */
export interface PinUse extends Operating {
  /** In a cycle. */
  readonly changes: number;
  /** The share of the time. */
  readonly high: number;
}

type Values = Readonly<Record<string, number>>;

const valueOf = ({ inputs, table }: Logic, values: Values): number =>
  Number((table >> BigInt(total(inputs.map((name, at) => (values[name] ?? 0) << at)))) & 1n);

/** The entry that holds in a state. */
const entryFor = <T extends { readonly when?: Logic }>(entries: readonly T[], values: Values): T | undefined =>
  entries.find(({ when }) => when && valueOf(when, values)) ?? entries.find(({ when }) => !when);

/** An entry, and the states in which it holds. */
interface Term {
  readonly energy: Energy;
  readonly states: readonly number[];
}

const meanEnergy = ({ energy: { rise, fall } }: Term, at: Operating): number =>
  (lookUp(rise, at) + lookUp(fall, at)) / 2;

/** A state is the values of a cell's inputs, and of the bit that it stores. Those count as independent of each other. */
export class CellPower {
  private readonly free: readonly string[];
  private readonly states: readonly Values[];
  private readonly leakages: readonly number[];
  private readonly terms: ReadonlyMap<Pin, readonly Term[]>;

  constructor(private readonly cell: Cell & Partial<ClockGate>) {
    const { inputs, outputs, storage, leakage } = cell;
    this.free = [...inputs.map(({ name }) => name), ...(storage?.state.slice(0, 1) ?? [])];
    this.states = times(2 ** this.free.length, (state) => this.valuesIn(state));
    this.leakages = this.states.map((values) => entryFor(leakage, values)?.nW ?? 0);
    this.terms = new Map([...inputs, ...outputs].map((pin) => [pin, this.termsOf(pin)]));
  }

  /** In nanowatts, and for each pin that changes, in picojoules a cycle. */
  of(use: (pin: string) => PinUse): { leakageNw: number; byPin: [pin: string, pJ: number][] } {
    const chances = this.chances(use);
    const chanceOf = ({ states }: Term): number => total(states.map((state) => chances[state]));
    const perChange = ({ name, direction }: Pin, terms: readonly Term[]): number => {
      const own = use(name);
      if (direction === 'input') return total(terms.map((term) => chanceOf(term) * meanEnergy(term, own)));
      // An output's changes are shared among the inputs, by how often each changes while it decides the output.
      const causes = terms.map(({ energy: { from } }) => (from ? use(from) : own));
      const weights = terms.map((term, at) => causes[at].changes * chanceOf(term));
      const sum = total(weights);
      const energies = terms.map((term, at) => meanEnergy(term, { slewNs: causes[at].slewNs, loadPf: own.loadPf }));
      return total(energies.map((energy, at) => energy * (sum > 0 ? weights[at] / sum : 1 / terms.length)));
    };
    const changing = [...this.terms].filter(([{ name }]) => use(name).changes > 0);
    return {
      leakageNw: total(chances.map((chance, state) => chance * this.leakages[state])),
      byPin: changing.map(([pin, terms]) => [pin.name, use(pin.name).changes * perChange(pin, terms)]),
    };
  }

  private valuesIn(state: number): Values {
    const { outputs, storage, roles } = this.cell;
    const values = Object.fromEntries(this.free.map((name, at) => [name, (state >> at) & 1]));
    if (storage) values[storage.state[1]] = 1 - values[storage.state[0]];
    for (const { name, logic } of outputs) values[name] = logic ? valueOf(logic, values) : 0;
    if (roles) values[roles.out] = values[roles.clock] & values[roles.enable];
    return values;
  }

  private termsOf({ name, direction, energies }: Pin): Term[] {
    const { storage, roles } = this.cell;
    const isOutput = direction === 'output';
    return energies.map((energy) => {
      const rivals = isOutput ? energies.filter(({ from }) => from === energy.from) : energies;
      const flip = isOutput && !storage && !roles ? this.free.indexOf(energy.from ?? '') : -1;
      const decides = (state: number): boolean =>
        flip < 0 || this.states[state][name] !== this.states[state ^ (1 << flip)][name];
      const states = this.states.flatMap((values, state) =>
        decides(state) && entryFor(rivals, values) === energy ? state : [],
      );
      return { energy, states };
    });
  }

  private chances(use: (pin: string) => PinUse): number[] {
    const { inputs, outputs, storage } = this.cell;
    const highs = inputs.map(({ name }) => use(name).high);
    if (storage) {
      // The stored bit shows at whichever output is in use.
      const shown = outputs.find(({ name }) => use(name).high > 0) ?? outputs[0];
      const isInverse = this.states[0][shown.name] === 1;
      highs.push(isInverse ? 1 - use(shown.name).high : use(shown.name).high);
    }
    return highs.reduce((all, high) => [...all.map((one) => one * (1 - high)), ...all.map((one) => one * high)], [1]);
  }
}
