import type { ShrinkOptions } from '../../shrinking';
import { oneStepSmaller, shrinkWhileFailing } from '../../shrinking';
import type { Question } from '../../spec/question';
import { varianceOf } from '../../spec/question';
import { definitionOf } from '../table';
import { questionSource } from './question-source';

/** The questions one step smaller than this one, as fast-check wants them. */
export const smallerQuestions = (question: Question): Iterable<Question> =>
  oneStepSmaller(question, definitionOf(question.relation));

/**
 * Shrinks a failing question. Each candidate is well-formed, and none is tried twice.
 * The result is the smallest that was found, which is not always the smallest there is.
 */
export const shrinkQuestion = (
  start: Question,
  stillFails: (question: Question) => boolean | Promise<boolean>,
  options: ShrinkOptions = {},
): Promise<Question> =>
  shrinkWhileFailing(
    start,
    definitionOf(start.relation),
    questionSource(start.relation, varianceOf(start)),
    stillFails,
    options,
  );

/** The sequence with one question left out, or with one made smaller. */
export function* smallerSequences(sequence: Question[]): Generator<Question[]> {
  if (sequence.length > 1) for (const index of sequence.keys()) yield sequence.toSpliced(index, 1);
  for (const [index, question] of sequence.entries())
    for (const smaller of smallerQuestions(question)) yield sequence.with(index, smaller);
}
