// The derivation process for block vectors. They count whole luma samples, where the standard counts sixteenths.
import type { Position } from '../../bitstream/units.js';
import type { CodingUnit, Motion } from '../../bitstream/vvc/units.js';
import type { Availability } from '../availability.js';
import { MODE_CODES } from '../block-map.js';

const HISTORY_LENGTH = 5;
const ZERO = { x: 0, y: 0 };

const isSame = (a: Position, b: Position): boolean => a.x === b.x && a.y === b.y;

/** Smaller units neither look at their neighbours nor enter the history. */
const isLarge = ({ width, height }: CodingUnit): boolean => width * height > 16;

/** `precision` 2 stands for steps of four samples. The sum wraps to 14 bits. */
function addDifference(predictor: number, difference: number, precision: number): number {
  const sum =
    precision === 2 ? 4 * (((predictor + 1 + Number(predictor < 0)) >> 2) + difference) : predictor + difference;
  return (sum << 18) >> 18;
}

export class BlockVectors {
  /** HmvpIbcCandList, the newest first. */
  private history: Position[] = [];

  constructor(private readonly availability: Availability) {}

  /** At the start of each CTU row of a tile. */
  forget(): void {
    this.history = [];
  }

  derive(unit: CodingUnit, motion: Motion): Position {
    const candidates = this.candidatesOf(unit);
    let vector = 'index' in motion ? (candidates.at(motion.index) ?? ZERO) : ZERO;
    if (motion.kind === 'differences') {
      const [{ predictor, differences }] = motion.lists;
      const { x, y } = candidates.at(predictor) ?? ZERO;
      vector = {
        x: addDifference(x, differences[0].x, motion.precision),
        y: addDifference(y, differences[0].y, motion.precision),
      };
    }
    if (isLarge(unit))
      this.history = [vector, ...this.history.filter((other) => !isSame(other, vector))].slice(0, HISTORY_LENGTH);
    return vector;
  }

  private candidatesOf(unit: CodingUnit): Position[] {
    const { x, y, width, height } = unit;
    const spatial = isLarge(unit) ? [...this.at(x - 1, y + height - 1), ...this.at(x + width - 1, y - 1)] : [];
    if (spatial.length === 2 && isSame(spatial[0], spatial[1])) spatial.pop();
    // Only the newest of the history is compared with those.
    const repeats = this.history.length > 0 && spatial.some((vector) => isSame(vector, this.history[0]));
    return [...spatial, ...this.history.slice(Number(repeats))];
  }

  private at(x: number, y: number): Position[] {
    const { luma, vectors } = this.availability.picture;
    const cell = luma.cellAt(x, y);
    const isCopied = this.availability.has(luma, x, y) && luma.modes[cell] === MODE_CODES.ibc;
    return isCopied ? [{ x: vectors.x[cell], y: vectors.y[cell] }] : [];
  }
}
