/** The one place that uses `fc.check` and `Stream`, which the next major version of fast-check drops. */
import * as fc from 'fast-check';
import { Dice } from './dice';

class Drawn<T> extends fc.Arbitrary<T> {
  constructor(
    private readonly draw: (dice: Dice) => T,
    private readonly smaller: (value: T) => Iterable<T>,
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<T> {
    return new fc.Value(this.draw(new Dice((min, max) => random.nextInt(min, max))), undefined);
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
  draw: (dice: Dice) => T,
  smaller: (value: T) => Iterable<T> = () => [],
): fc.Arbitrary<T> {
  return new Drawn(draw, smaller);
}

/** Tries `runs` random values, and gives a shrunk one that fails the predicate, if any does. */
export async function findCounterexample<T>(
  arbitrary: fc.Arbitrary<T>,
  predicate: (value: T) => Promise<boolean>,
  seed: number,
  runs: number,
): Promise<T | undefined> {
  // An exception is a fault in the property or its set-up, not a counterexample: it ends the search.
  const thrown: unknown[] = [];
  const guarded = async (value: T): Promise<boolean> =>
    thrown.length === 0 && predicate(value).catch((error: unknown) => thrown.push(error) < 0);
  const details = await fc.check(fc.asyncProperty(arbitrary, guarded), { seed, numRuns: runs });
  if (thrown.length > 0) throw thrown[0];
  return details.counterexample?.[0];
}
