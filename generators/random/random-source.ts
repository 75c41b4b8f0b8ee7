import { sum } from '../../spec/lists';

/** The random choices that generators make. */
export class RandomSource {
  /** `int` gives an integer from `min` to `max`, both included. */
  constructor(readonly int: (min: number, max: number) => number) {}

  chance(probability: number): boolean {
    return this.int(0, 9999) < probability * 10_000;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)];
  }

  weighted<T>(options: readonly (readonly [weight: number, option: T])[]): T {
    let roll = this.int(
      1,
      sum(options, (option) => option[0]),
    );
    for (const [weight, option] of options) {
      roll -= weight;
      if (roll <= 0) return option;
    }
    return options[0][1];
  }

  /** As likely to fall between `min` and twice that as between half of `max` and `max`. */
  magnitude(min: number, max: number): number {
    return Math.round(min * (max / min) ** (this.int(0, 1000) / 1000));
  }

  shuffle<T>(items: readonly T[]): T[] {
    const shuffled = [...items];
    for (let index = shuffled.length - 1; index > 0; index--) {
      const other = this.int(0, index);
      const moved = shuffled[index];
      shuffled[index] = shuffled[other];
      shuffled[other] = moved;
    }
    return shuffled;
  }
}
