import { xoroshiro128plus, type RandomGenerator } from 'pure-rand';

/** Seeded randomness for stimulus. */
export class Random {
  private readonly generator: RandomGenerator;

  constructor(readonly seed: number) {
    this.generator = xoroshiro128plus(seed);
    // Nearby seeds start with similar numbers.
    this.generator.unsafeJump?.();
  }

  /** From `min` to `max`, both included. */
  int(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  /** Like `int`, but favouring the ends of the range and the neighbours of powers of two, where hardware breaks. */
  edgy(min: number, max: number): number {
    if (this.chance(0.6)) return this.int(min, max);
    const power = 2 ** this.int(0, Math.ceil(Math.log2(max - min + 1)));
    const near = this.pick([min, max, min + power, max - power, min < 0 ? 0 : min]) + this.int(-1, 1);
    return Math.min(max, Math.max(min, near));
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.int(0, choices.length - 1)];
  }

  private fraction(): number {
    return (this.generator.unsafeNext() >>> 0) / 2 ** 32;
  }
}
