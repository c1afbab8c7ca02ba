// Statements as a graph, in which each node names the ones that follow it.
import { ElaborationError, field, toSignal, upTo, type Field, type Signal } from '../../hdl/index.js';
import { netOf } from '../../hdl/rebuild.js';
import {
  firstOf,
  set,
  type Event,
  type Home,
  type State,
  type Statement,
  type Structure,
  type Variable,
} from './statements.js';

/** `place` rises through the text of the program. */
export type Node = { readonly label: string; readonly home: Home; readonly place: number } & (
  | { readonly kind: 'state'; readonly state: State; readonly next: Node }
  | { readonly kind: 'assign'; readonly assignments: readonly (readonly [Variable, Signal])[]; readonly next: Node }
  | { readonly kind: 'choice'; readonly condition: Signal; readonly then: Node; readonly otherwise: Node }
  | { readonly kind: 'event'; readonly event: Event; readonly next: Node }
  | { readonly kind: 'loop' | 'jump'; next?: Node }
);

export type NewVariable = (name: string, range: Field, home: Home) => Variable;

interface Scope {
  readonly home: Home;
  /** Where `leave` and `again` lead, by name. */
  readonly exits: Readonly<Record<string, Partial<Record<'leave' | 'again', Node>>>>;
}

interface Subroutine {
  readonly caller: Variable;
  readonly entry: Node;
  readonly exit: Node & { next?: Node };
  readonly returns: Node[];
}

export const nameOf = (variable: Variable): string => netOf(variable)?.name.replace(/_[qi]$/, '') ?? variable.label;

const isBlock = (statement: Statement): statement is readonly Statement[] => Array.isArray(statement);

/** How often each structure stands in the program. */
function countCalls(statement: Statement, counts = new Map<Structure, number>()): Map<Structure, number> {
  if (isBlock(statement)) for (const own of statement) countCalls(own, counts);
  else if (statement.kind === 'choice') countCalls([statement.then, statement.otherwise], counts);
  else if (statement.kind === 'loop') countCalls(statement.body, counts);
  else if (statement.kind === 'structure') {
    counts.set(statement, (counts.get(statement) ?? 0) + 1);
    if (counts.get(statement) === 1) countCalls(statement.body, counts);
  }
  return counts;
}

/** A condition's own name, or else one from what it leads to. */
function testOf({ condition, then, otherwise }: Extract<Statement, { kind: 'choice' }>): string {
  const tested = condition.operation.kind === 'invert' ? condition.operands[0] : condition;
  return netOf(tested) ? nameOf(tested) : `has_${labelOf([then, otherwise])}`;
}

/** What a statement is about, for the names of the wires that lead to it. */
function labelOf(statement: Statement): string | undefined {
  if (isBlock(statement)) return statement.map(labelOf).find(Boolean);
  if (statement.kind === 'choice') return labelOf([statement.then, statement.otherwise]);
  if (statement.kind === 'assign') return statement.assignments[0] && nameOf(statement.assignments[0][0]);
  if (statement.kind === 'event') return statement.event.name;
  if (statement.kind === 'leave') return `${statement.name}_end`;
  if (statement.kind === 'structure' && statement.home) return labelOf(statement.body);
  return statement.kind === 'again' ? `next_${statement.name}` : statement.name;
}

class Builder {
  private readonly subroutines = new Map<Structure, Subroutine>();
  /** Nodes are made from the last to the first. */
  private place = 0;

  constructor(
    private readonly calls: ReadonlyMap<Structure, number>,
    private readonly newVariable: NewVariable,
  ) {}

  /** The statement's first node. */
  build(statement: Statement, next: Node, scope: Scope): Node {
    if (isBlock(statement)) return statement.reduceRight<Node>((rest, own) => this.build(own, rest, scope), next);
    const common = { label: labelOf(statement) ?? '', home: scope.home, place: this.place-- };
    switch (statement.kind) {
      case 'state':
        return { ...common, kind: 'state', state: statement, next };
      case 'event':
        return { ...common, ...statement, next };
      case 'assign': {
        const assignments = statement.assignments.map(([variable, value]) => [variable, toSignal(value)] as const);
        return assignments.length > 0 ? { ...common, kind: 'assign', assignments, next } : next;
      }
      case 'choice': {
        const [otherwise, then] = [statement.otherwise, statement.then].map((arm) => this.build(arm, next, scope));
        return { ...common, ...statement, then, otherwise, label: testOf(statement), place: this.place-- };
      }
      case 'loop': {
        const head: Node = { ...common, kind: 'loop' };
        const exits = { ...scope.exits, [statement.name]: { leave: next, again: head } };
        head.next = this.build(statement.body, head, { ...scope, exits });
        return head;
      }
      case 'structure':
        return this.calls.get(statement) === 1 ? this.body(statement, next, scope) : this.call(statement, next, scope);
    }
    const target = scope.exits[statement.name]?.[statement.kind];
    if (!target) throw new ElaborationError(`${statement.kind}('${statement.name}') names nothing that is around it`);
    return target;
  }

  /** Each subroutine goes back to where its caller's number says. */
  linkReturns(): void {
    for (const { caller, exit, returns } of this.subroutines.values()) {
      const exits = Object.fromEntries(returns.map((leave, site) => [`${exit.label}_${site}`, { leave }]));
      const arms = Object.keys(exits).map((name, site) => [caller.eq(site), { kind: 'leave', name }] as const);
      exit.next = this.build(firstOf(arms.slice(1), arms[0][1]), exit, { home: exit.home, exits });
    }
  }

  private body(own: Structure, next: Node, { home, exits }: Scope): Node {
    return this.build(own.body, next, {
      home: own.home ?? home,
      exits: { ...exits, [own.name]: { leave: next } },
    });
  }

  private call(own: Structure, next: Node, scope: Scope): Node {
    if (!this.subroutines.has(own)) {
      const name = labelOf(own);
      const sites = field(upTo((this.calls.get(own) as number) - 1), `Which call of ${name} is being read`);
      const exit: Node = { kind: 'jump', label: `${name}_call`, home: own.home ?? scope.home, place: 0 };
      const entry = this.body(own, exit, { home: scope.home, exits: {} });
      this.subroutines.set(own, {
        caller: this.newVariable(`${name}_caller`, sites, exit.home),
        entry,
        exit,
        returns: [],
      });
    }
    const { caller, entry, returns } = this.subroutines.get(own) as Subroutine;
    return this.build(set(caller, returns.push(next) - 1), entry, scope);
  }
}

/** The program begins with a state, and starts again at its end. It gives the node of that state. */
export function flowGraph(program: Structure, newVariable: NewVariable): Node {
  const builder = new Builder(countCalls(program), newVariable);
  const { home = program } = program;
  const end: Node = { kind: 'jump', label: program.name, home, place: 0 };
  end.next = builder.build(program, end, { home, exits: {} });
  builder.linkReturns();
  if (end.next.kind !== 'state') throw new ElaborationError(`${program.name} must begin with a state`);
  return end.next;
}
