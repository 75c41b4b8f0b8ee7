import type { Position } from '../spec/positions';
import type { Pair, Question } from '../spec/question';
import type { Sides } from '../spec/sides';

/** Lazy, because a pass that resumes after a success skips the candidates that it has tried. */
export type Candidate<T = Question> = () => T | undefined;

/** Proposes other questions. They need not be smaller or well-formed: the caller filters them. */
export type Pass = (question: Question, sides: Sides) => Iterable<Candidate>;

/** The pairs of places on a shortest path to a clash, or undefined if the verdict is yes. */
export type PlacesToClash = (question: Question) => readonly Pair<Position>[] | undefined;

/** At most `most` of the items, evenly spread, the first and last among them. */
export function evenSample<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most || most < 2) return items.slice(0, most);
  return Array.from(
    { length: most },
    (_, index) => items[Math.round((index * (items.length - 1)) / (most - 1))],
  );
}

/** The largest power of two up to `length`, then half of that, and so on to 1. */
export function* halvings(length: number): Generator<number> {
  for (let size = length < 1 ? 0 : 2 ** Math.floor(Math.log2(length)); size >= 1; size /= 2) yield size;
}

/** Runs of the items, long ones first. */
export function* chunks<T>(items: readonly T[], mostPerLength: number): Generator<readonly T[]> {
  for (const length of halvings(items.length)) {
    const starts = Array.from({ length: Math.ceil(items.length / length) }, (_, index) => index * length);
    for (const start of evenSample(starts, mostPerLength)) yield items.slice(start, start + length);
  }
}
