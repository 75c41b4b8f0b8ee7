import seedrandom from 'seedrandom';

/** The random choices that generators make. */
export class Dice {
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
      options.reduce((sum, [weight]) => sum + weight, 0),
    );
    return (options.find(([weight]) => (roll -= weight) <= 0) ?? options[0])[1];
  }

  /** As likely to fall between `min` and twice that as between half of `max` and `max`. */
  magnitude(min: number, max: number): number {
    return Math.round(min * (max / min) ** (this.int(0, 1000) / 1000));
  }

  shuffle<T>(items: readonly T[]): T[] {
    const shuffled = [...items];
    for (let index = shuffled.length - 1; index > 0; index--) {
      const other = this.int(0, index);
      [shuffled[index], shuffled[other]] = [shuffled[other], shuffled[index]];
    }
    return shuffled;
  }
}

/** Turns a user's seed, which is any string, into one for fast-check. Each `purpose` gets its own stream. */
export const numericSeed = (seed: string, purpose: string): number =>
  seedrandom(`${purpose}\n${seed}\n`).int32();

export function seededDice(seed: string): Dice {
  const random = seedrandom(`${seed}\n`);
  return new Dice((min, max) => min + Math.floor(random() * (max - min + 1)));
}

export const randomSeed = (): string => (seedrandom().int32() >>> 0).toString(36);

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));
