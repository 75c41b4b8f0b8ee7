/** Puts a pair among others in one question, from which a checker may wrongly conclude its verdict. */
import type { Pair, Question } from '../../spec/question';
import { swapSides } from '../../spec/question';
import { areTwoTypes } from '../../spec/sides';
import type { Term } from '../../spec/terms';
import type { QuestionSource } from '../question-source';
import type { RandomSource } from '../random/random-source';

export const twins = <T extends Term>(term: T): Pair<T> => ({ left: term, right: term });

/** The others stand on both sides of the look-alike, since a checker may start at either end. */
export function amongRelatedPairs(
  random: RandomSource,
  source: QuestionSource,
  original: Pair,
  lookAlike: Pair,
): Question {
  const sides = [twins(lookAlike.left), twins(lookAlike.right)];
  const canSwap = areTwoTypes(source.sides);
  const pairs = random.weighted<Pair[]>([
    [6, [original, lookAlike, original]],
    [canSwap && original.left !== original.right ? 6 : 0, [original, swapSides(original), original]],
    [canSwap ? 1 : 0, [...sides, lookAlike, ...sides]],
  ]);
  return source.questionOf(
    source.form.joined(random, pairs, (pair) => source.isTrue(source.questionOf(pair))),
  );
}
