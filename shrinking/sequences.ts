/** Passes over a sequence of questions, of which the last goes wrong only after the others. */
import { plainLabel, renameLabels } from '../generators/names/names';
import { sum } from '../spec/lists';
import { memoised } from '../spec/memo';
import type { Question } from '../spec/question';
import type { PassOver, Shrinkable } from './descent';
import { isSmallerQuestion } from './index';
import { chunks, halvings } from './pass';

export type Sequence = readonly Question[];

/** If more questions than this matter, it is their number or their variety that does, and none is worth shrinking. */
const MOST_SHRUNK = 4;
const RUNS_OF_EACH_LENGTH = 8;

/** Long runs come first. */
const runsOf = (places: readonly number[]): ReadonlySet<number>[] =>
  [...chunks(places, RUNS_OF_EACH_LENGTH)].map((run) => new Set(run));

/**
 * The sequences of some `questions`. Where only the number of earlier questions matters, as for a counter, `filler`
 * stands in for them, if it is given. A table that fills up wants a new question each time, so its copies get other labels.
 */
export function shrinkableSequences(
  questions: Shrinkable<Question>,
  filler?: Question,
): Shrinkable<Sequence> {
  // Long sequences are told apart by a number for each question, since their text is too long to keep.
  const numbers = new Map<string, number>();
  const identityOf = memoised((question: Question) => {
    const key = questions.keyOf(question);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return { number: numbers.get(key) as number };
  });
  const areEqual = (one: Question, other: Question): boolean =>
    identityOf(one).number === identityOf(other).number;

  const copies = new WeakSet<Question>();
  const isFiller = (question: Question): boolean => question === filler || copies.has(question);
  const earlierPlaces = (sequence: Sequence): number[] => [...sequence.keys()].slice(0, -1);
  const realPlaces = (sequence: Sequence): number[] =>
    earlierPlaces(sequence).filter((place) => !isFiller(sequence[place]));

  const dropTheOldest: PassOver<Sequence> = (sequence) =>
    [...halvings(sequence.length - 1)].map((count) => () => sequence.slice(count));

  const dropRuns: PassOver<Sequence> = function* (sequence) {
    for (const run of runsOf(earlierPlaces(sequence)))
      yield () => sequence.filter((_, place) => !run.has(place));
  };

  const fillRuns: PassOver<Sequence> = function* (sequence) {
    if (!filler || sequence.length <= MOST_SHRUNK) return;
    const copyFor = (place: number): Question => {
      const copy = renameLabels(filler, (label) => label + plainLabel(place));
      copies.add(copy);
      return copy;
    };
    yield () => sequence.map((question) => (copies.has(question) ? filler : question));
    for (const run of runsOf(realPlaces(sequence)))
      yield () => sequence.map((question, place) => (run.has(place) ? copyFor(place) : question));
  };

  /** A question that comes twice may have to stay the same, so both change. */
  const shrinkEach: PassOver<Sequence> = function* (sequence) {
    const real = sequence.filter((question) => !isFiller(question));
    for (const question of real.length <= MOST_SHRUNK ? real.toReversed() : []) {
      for (const pass of questions.stagesFor(question).flat()) {
        for (const propose of pass(question)) {
          yield () => {
            const smaller = propose();
            if (!smaller || !questions.isStepDown(smaller, question)) return undefined;
            return sequence.map((other) => (areEqual(other, question) ? smaller : other));
          };
        }
      }
    }
  };

  function isStepDown(candidate: Sequence, from: Sequence): boolean {
    const weightOf = (sequence: Sequence): number =>
      sum(sequence, (question) => (question === filler ? 0 : copies.has(question) ? 1 : 2));
    const difference = candidate.length - from.length || weightOf(candidate) - weightOf(from);
    if (difference !== 0) return difference < 0;
    const changed = candidate.findIndex((question, place) => question !== from[place]);
    return changed >= 0 && isSmallerQuestion(candidate[changed], from[changed]);
  }

  return {
    stagesFor: () => [[dropTheOldest], [fillRuns], [dropRuns], [shrinkEach]],
    isStepDown,
    keyOf: (sequence) => sequence.map((question) => identityOf(question).number).join(),
  };
}
