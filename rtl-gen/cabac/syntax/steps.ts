// Follows a program from each state to the next ones, for both values of the bin. Constants decide branches on the way.
import { constant, ElaborationError, mapValues, type Bundle, type Signal } from '../../hdl/index.js';
import { netOf } from '../../hdl/rebuild.js';
import { Evaluator, Interned, isPlain, type Facts, type Namer } from './evaluate.js';
import { nameOf, type Node } from './flow-graph.js';
import type { Question } from './link.js';
import { pause, type Event, type Home, type State, type Variable } from './statements.js';

/** A node as one step finds it. Steps that go on alike share their points from there. */
export type Point = Pick<Node, 'label' | 'home'> &
  (
    | { readonly kind: 'state'; readonly state: State; readonly question: Question; readonly calls?: Bundle }
    | { readonly kind: 'assign'; readonly assignments: readonly (readonly [Variable, Signal])[]; readonly next: Point }
    | { readonly kind: 'choice'; readonly condition: Signal; readonly then: Point; readonly otherwise: Point }
    | { readonly kind: 'event'; readonly event: Event; readonly next: Point }
  );

export interface Step {
  readonly from: State;
  readonly home: Home;
  /** Where it begins after a bin of 0 and of 1. Without a choice they are the same. */
  readonly starts: readonly [Point, Point];
}

export interface Answers {
  /** What the program calls the bin of a state that branches. */
  readonly bin: Signal;
  /** The rest of the answer. It may be assigned, but nothing in its own step can go by it. */
  readonly late: readonly Signal[];
}

type NodeOf<K> = Node & { kind: K };

/** A fact: the step has two lanes, which a command cannot have. */
const HAS_LANES = {};
const [NO, YES] = [0, 1].map(constant);

export const followersOf = (point: Point): Point[] =>
  point.kind === 'state' ? [] : point.kind === 'choice' ? [point.then, point.otherwise] : [point.next];

class Explorer {
  /** Those that a step has led to so far. */
  readonly states = new Map<State, NodeOf<'state'>>();
  private readonly evaluator: Evaluator;
  private readonly points = new Interned<Point>();
  private readonly names = new Map<Signal, Signal>();
  private readonly pauses = new Map<Node, NodeOf<'state'>>();

  constructor(
    private readonly answers: Answers,
    private readonly namerIn: (home: Home) => Namer,
  ) {
    this.evaluator = new Evaluator([answers.bin, ...answers.late]);
  }

  stepFrom({ state: from, home, next }: NodeOf<'state'>): Step {
    const startFor = (bin: Signal): Point => {
      const known = [this.answers.bin, ...(from.into ? [from.into] : [])].map((own) => netOf(own) as object);
      const facts = from.branches ? [HAS_LANES, ...known] : [];
      return this.visit(next, new Map(facts.map((key) => [key, this.evaluator.unique(bin)])));
    };
    return { from, home, starts: [startFor(NO), startFor(YES)] };
  }

  private visit(node: Node, facts: Facts): Point {
    switch (node.kind) {
      case 'state':
        return this.enter(node, facts);
      case 'assign':
        return this.assign(node, facts);
      case 'choice':
        return this.choose(node, facts);
      case 'event': {
        if (facts.has(node.event)) return this.pauseAt(node, `${node.event.name} has happened in this step already`);
        const next = this.visit(node.next, new Map(facts).set(node.event, YES));
        return this.points.get([node, next], () => ({ ...node, next }));
      }
      case 'loop':
        if (facts.has(node)) return this.pauseAt(node, `a round of ${node.label} has had none`);
        return this.visit(node.next as Node, new Map(facts).set(node, YES));
      case 'jump':
        return this.visit(node.next as Node, facts);
    }
  }

  private enter(node: NodeOf<'state'>, facts: Facts): Point {
    const { state, label, home } = node;
    if (state.command && facts.has(HAS_LANES)) return this.pauseAt(node, 'a command cannot go by a bin');
    const evaluated = <B extends Bundle>(values: B): B =>
      mapValues<string, Signal, Signal>(values, (value, key) => this.value(node, `${label}_${key}`, value, facts)) as B;
    const question = evaluated(state.question as Bundle) as Question;
    const calls = state.calls && evaluated(state.calls);
    const needed = [...Object.values(question), ...Object.values(calls ?? {})];
    if (needed.some((value) => this.evaluator.isLate(value))) return this.awaitAnswer(node, facts);
    if (!this.states.has(state)) this.states.set(state, node);
    return this.points.get([state, ...needed], () => ({ kind: 'state', label, home, state, question, calls }));
  }

  private assign(node: NodeOf<'assign'>, facts: Facts): Point {
    const protectedBy = (variable: Variable): Event | undefined =>
      ([...facts.keys()] as Event[]).find(({ protects }) => protects?.includes(variable));
    const event = node.assignments.map(([variable]) => protectedBy(variable)).find(Boolean);
    if (event) return this.pauseAt(node, `${event.name} needs the old ${node.label} for a cycle`);
    const assignments = node.assignments.map(
      ([variable, value]) => [variable, this.value(node, `new_${nameOf(variable)}`, value, facts)] as const,
    );
    const after = new Map(facts);
    for (const [variable, value] of assignments) after.set(netOf(variable) as object, value);
    const next = this.visit(node.next, after);
    return this.points.get([node, next, ...assignments.flat()], () => ({ ...node, assignments, next }));
  }

  private choose(node: NodeOf<'choice'>, facts: Facts): Point {
    const condition = this.value(node, node.label, node.condition, facts);
    if (this.evaluator.isLate(condition)) return this.awaitAnswer(node, facts);
    // A way that has tested a signal knows it from there on.
    const isInverse = condition.operation.kind === 'invert';
    const tested = this.evaluator.unique(isInverse ? condition.operands[0] : condition);
    const known = tested.constant ?? facts.get(tested)?.constant;
    const follow = (holds: boolean): Point =>
      this.visit(holds ? node.then : node.otherwise, new Map(facts).set(tested, holds === isInverse ? NO : YES));
    if (known !== undefined) return follow((known === 1n) !== isInverse);
    const [then, otherwise] = [true, false].map(follow);
    if (then === otherwise) return then;
    return this.points.get([node, condition, then, otherwise], () => ({ ...node, condition, then, otherwise }));
  }

  /** The expression as the step sees it, with a name unless it is plain. */
  private value({ home }: Node, stem: string, expression: Signal, facts: Facts): Signal {
    const name = this.namerIn(home);
    const value = this.evaluator.evaluate(expression, facts, name);
    if (isPlain(value)) return value;
    const doc = { ifNeeded: stem.replace(/^has_(.*)/, 'Whether $1 follows').replace(/^new_/, 'The new ') };
    if (!this.names.has(value)) this.names.set(value, this.evaluator.unique(name(stem, value, doc)));
    return this.names.get(value) as Signal;
  }

  private awaitAnswer(node: Node, facts: Facts): Point {
    if (facts.size === 0) throw new ElaborationError(`${node.label} goes by an answer that no state before it gives`);
    return this.pauseAt(node, `${node.label} goes by bins that came too late in their cycle`);
  }

  /** Ends a step that cannot go on. The next one begins at this node. */
  private pauseAt(node: Node, reason: string): Point {
    if (!this.pauses.has(node)) {
      const twins = [...this.pauses.keys()].filter(({ label }) => label === node.label).length;
      const label = `before_${node.label}${twins > 0 ? `_${twins + 1}` : ''}`;
      this.pauses.set(node, {
        ...node,
        kind: 'state',
        label,
        state: pause(label, reason),
        next: node,
        place: node.place - 0.5,
      });
    }
    return this.enter(this.pauses.get(node) as NodeOf<'state'>, new Map());
  }
}

/** The step from each state that the program can reach, in the order of its text. */
export function stepsOf(first: Node, answers: Answers, namerIn: (home: Home) => Namer): Step[] {
  const explorer = new Explorer(answers, namerIn);
  explorer.states.set((first as NodeOf<'state'>).state, first as NodeOf<'state'>);
  const steps: (Step & Pick<Node, 'place'>)[] = [];
  for (const node of explorer.states.values()) steps.push({ ...explorer.stepFrom(node), place: node.place });
  const names = steps.map(({ from }) => from.name);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice) throw new ElaborationError(`two states are called ${twice}: name them apart, or share a structure`);
  return steps.sort((a, b) => a.place - b.place);
}
