import { isIndexOnly, type Signal } from '../signal.js';
import { visitInOrder } from '../traversal.js';

/** Tools, and this emitter, recurse over an expression. One that is deeper than this is cut by a wire. */
const DEEPEST_EXPRESSION = 100;

export function underSlices(signal: Signal): Signal {
  let source = signal;
  while (source.operation.kind === 'slice') source = source.operands[0];
  return source;
}

function onlyMovesBits(signal: Signal): boolean {
  const { operation, operands } = signal;
  if (isIndexOnly(signal)) return true;
  if (operation.kind === 'element' || operation.kind === 'lane')
    return operands[1].constant !== undefined || isIndexOnly(operands[1]);
  if (operation.kind === 'binary') return operation.operator === '<<' && operands[1].constant !== undefined;
  return ['constant', 'net', 'slice', 'concat', 'invert', 'state'].includes(operation.kind);
}

/** How a module's expressions use their parts, which decides what needs a wire of its own. */
export class Usage {
  private readonly uses = new Map<Signal, number>();
  private readonly depths = new Map<Signal, number>();
  private readonly wiring = new Set<Signal>();
  private readonly walked = new Set<Signal>();

  constructor(roots: readonly Signal[]) {
    const counted = new Set<Signal>();
    const count = (signal: Signal): void => {
      const source = underSlices(signal);
      this.uses.set(source, (this.uses.get(source) ?? 0) + 1);
    };
    const visit = (signal: Signal): void => {
      const { operation, operands } = signal;
      if (operation.kind !== 'slice') operands.forEach(count);
      const depth = operands.reduce((deepest, operand) => Math.max(deepest, this.depthBelow(operand) + 1), 0);
      this.depths.set(signal, depth);
      if (onlyMovesBits(signal) && operands.every((operand) => this.isWiring(operand))) this.wiring.add(signal);
    };
    for (const root of roots) {
      count(root);
      visitInOrder(root, counted, ({ operands }) => operands, visit);
    }
  }

  /** Selects, concatenations and inversions of names, which can be written out wherever they are used. */
  isWiring(signal: Signal): boolean {
    return this.wiring.has(signal);
  }

  /** Whether writing it at each use would repeat more than a single gate or comparison with a constant. */
  isShared(signal: Signal): boolean {
    const { operation, operands, width } = signal;
    if ((this.uses.get(signal) ?? 0) < 2) return false;
    if (this.isWiring(signal)) return (this.depths.get(signal) ?? 0) > 4 && operation.kind === 'concat';
    const isSingle = (test: Signal): boolean =>
      ['binary', 'among'].includes(test.operation.kind) && test.operands.every((operand) => this.isWiring(operand));
    return !(width === 1 && isSingle(operation.kind === 'invert' ? operands[0] : signal));
  }

  /** The parts of an expression at which it has to be cut, innermost first. Each is given once. */
  cutsOf(root: Signal): Signal[] {
    const cuts: Signal[] = [];
    const visit = (signal: Signal): void => void (this.isCut(signal) && cuts.push(signal));
    visitInOrder(root, this.walked, ({ operands }) => operands, visit);
    return cuts;
  }

  private isCut(signal: Signal): boolean {
    return (this.depths.get(signal) ?? 0) >= DEEPEST_EXPRESSION;
  }

  private depthBelow(signal: Signal): number {
    return this.isCut(signal) ? 0 : (this.depths.get(signal) ?? 0);
  }
}
