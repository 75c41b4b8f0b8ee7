/** The search that shrinks a question or a sequence of questions: it follows smaller values while they fail. */
import type { Candidate } from './pass';

/** Proposes other values. They need not be smaller or valid. */
export type PassOver<T> = (value: T) => Iterable<Candidate<T>>;

/** What the search needs to know of the values that it shrinks. */
export interface Shrinkable<T> {
  /** Lists of passes. A list runs only once all before it have stopped making progress. */
  stagesFor(value: T): readonly (readonly PassOver<T>[])[];
  /** Whether the candidate is valid, and a step down. No chain of such steps may be endless. */
  isStepDown(candidate: T, from: T): boolean;
  /** The same for values that are equal. */
  keyOf(value: T): string;
}

/** Every value that is one step down from this one. */
export function* stepsDown<T>(value: T, shrinkable: Shrinkable<T>): Generator<T> {
  for (const pass of shrinkable.stagesFor(value).flat()) {
    for (const propose of pass(value)) {
      const candidate = propose();
      if (candidate && shrinkable.isStepDown(candidate, value)) yield candidate;
    }
  }
}

export class Descent<T> {
  private readonly tried = new Set<string>();

  constructor(
    private readonly stillFails: (value: T) => boolean | Promise<boolean>,
    private readonly mayContinue: () => boolean,
  ) {}

  /** Steps down until no pass gives a value that fails. */
  async descend(start: T, shrinkable: Shrinkable<T>): Promise<T> {
    let current = start;
    for (let stage = 0; stage < shrinkable.stagesFor(current).length;) {
      const before = current;
      for (const pass of shrinkable.stagesFor(current)[stage])
        current = await this.exhaust(pass, current, shrinkable);
      stage = current === before ? stage + 1 : 0;
    }
    return current;
  }

  /** False for a value that has been tried, so that none is asked twice. */
  async isNewFailure(value: T, shrinkable: Shrinkable<T>): Promise<boolean> {
    const key = shrinkable.keyOf(value);
    if (this.tried.has(key)) return false;
    this.tried.add(key);
    return this.stillFails(value);
  }

  /** After a success the pass goes on where it was, since what it tried before is likely to fail again. */
  private async exhaust(pass: PassOver<T>, start: T, shrinkable: Shrinkable<T>): Promise<T> {
    let current = start;
    for (let skip = 0, before; before !== current && this.mayContinue();) {
      before = current;
      let index = 0;
      for (const propose of pass(before)) {
        if (index++ < skip) continue;
        if (!this.mayContinue()) return current;
        const candidate = propose();
        if (!candidate || !shrinkable.isStepDown(candidate, before)) continue;
        if (!(await this.isNewFailure(candidate, shrinkable))) continue;
        [current, skip] = [candidate, index - 1];
        break;
      }
    }
    return current;
  }
}
