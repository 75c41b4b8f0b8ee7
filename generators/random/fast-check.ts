/** The one place that uses `fc.check` and `Stream`, which the next major version of fast-check drops. */
import * as fc from 'fast-check';
import { printTerm } from '../../spec/syntax/print';
import { isTerm } from '../../spec/terms';
import { RandomSource } from './random-source';
import { seededRandom } from './seeds';

class Drawn<T> extends fc.Arbitrary<T> {
  constructor(
    private readonly draw: (random: RandomSource) => T,
    private readonly smaller: (value: T) => Iterable<T>,
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<T> {
    return new fc.Value(this.draw(new RandomSource((min, max) => random.nextInt(min, max))), undefined);
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the type predicate needs the parameter
  canShrinkWithoutContext(value: unknown): value is T {
    return false;
  }

  shrink(value: T): fc.Stream<fc.Value<T>> {
    const smaller = this.smaller(value);
    function* values(): IterableIterator<fc.Value<T>> {
      for (const candidate of smaller) yield new fc.Value(candidate, undefined);
    }
    return fc.stream(values());
  }
}

/** An arbitrary that shrinks by the structure of its values, not by the choices that made them. */
export function arbitraryOf<T>(
  draw: (random: RandomSource) => T,
  smaller: (value: T) => Iterable<T> = () => [],
): fc.Arbitrary<T> {
  return new Drawn(draw, smaller);
}

const AS_TEXT: PropertyDescriptor = {
  value(this: object): string {
    return JSON.stringify(this, (_, part: unknown) => (isTerm(part) ? printTerm(part) : part));
  },
};

/** A copy of a term, or of an object that holds terms, that fast-check's reports show in the paper's syntax. */
export function reportedAsText<T extends object>(value: T): T {
  return Object.defineProperty({ ...value }, fc.toStringMethod, AS_TEXT);
}

/** fast-check's source of randomness, fed by seedrandom. Its own would tie the cases of a seed to its release. */
class SeededRandom extends fc.Random {
  private source?: RandomSource;

  constructor(
    private readonly seed: string,
    private draws = 0,
  ) {
    super(NO_GENERATOR);
  }

  override nextInt(min = -(2 ** 31), max = 2 ** 31 - 1): number {
    // A clone is seldom used, so it catches up with its original only then.
    if (!this.source) {
      this.source = seededRandom(this.seed);
      for (let skipped = 0; skipped < this.draws; skipped++) this.source.int(0, 0);
    }
    this.draws++;
    return this.source.int(min, max);
  }

  override clone(): fc.Random {
    return new SeededRandom(this.seed, this.draws);
  }
}

const NO_GENERATOR = {
  clone() {
    return this;
  },
  getState: (): number[] => [],
  next(): number {
    throw new Error('a seeded arbitrary may draw integers only');
  },
};

/** The one value that a seed gives. It does not depend on what has been drawn before, or in which process. */
export const valueFromSeed = <T>(arbitrary: fc.Arbitrary<T>, seed: string): T =>
  arbitrary.generate(new SeededRandom(seed), undefined).value;

/** Tries `runs` random values, and gives a shrunk one that fails the predicate, if any does. */
export async function findCounterexample<T>(
  arbitrary: fc.Arbitrary<T>,
  predicate: (value: T) => Promise<boolean>,
  seed: number,
  runs: number,
): Promise<T | undefined> {
  // An exception is a fault in the property or its set-up, not a counterexample: it ends the search.
  const thrown: unknown[] = [];
  async function guarded(value: T): Promise<boolean> {
    if (thrown.length > 0) return false;
    try {
      return await predicate(value);
    } catch (error) {
      thrown.push(error);
      return false;
    }
  }
  const details = await fc.check(fc.asyncProperty(arbitrary, guarded), { seed, numRuns: runs });
  if (thrown.length > 0) throw thrown[0];
  return details.counterexample?.[0];
}
