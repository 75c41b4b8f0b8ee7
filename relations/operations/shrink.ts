import type { ShrinkOptions } from '../../shrinking';
import { shrinkableQuestions, shrinkWhileFailing } from '../../shrinking';
import type { Shrinkable } from '../../shrinking/descent';
import { Descent, stepsDown } from '../../shrinking/descent';
import type { Sequence } from '../../shrinking/sequences';
import { shrinkableSequences } from '../../shrinking/sequences';
import type { Question, Relation } from '../../spec/question';
import { varianceOf } from '../../spec/question';
import { definitionOf } from '../table';
import { questionSource } from './question-source';
import { trivialQuestions } from './trivial-questions';

/** The questions one step smaller than this one, as fast-check wants them. */
export const smallerQuestions = (question: Question): Iterable<Question> =>
  stepsDown(question, shrinkableQuestions(definitionOf(question.relation), false));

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

const sequencesOf = (relation: Relation, filler?: Question): Shrinkable<Sequence> =>
  shrinkableSequences(shrinkableQuestions(definitionOf(relation), true), filler);

/** The sequences one step smaller than this one. Any of its questions may be the one that fails. */
export function* smallerSequences(sequence: Question[]): Generator<Question[]> {
  if (sequence.length > 1) yield sequence.slice(0, -1);
  for (const smaller of stepsDown(sequence, sequencesOf(sequence[0].relation))) yield [...smaller];
}

/** Shrinks a sequence whose last question fails. */
export function shrinkSequence(
  start: Sequence,
  stillFails: (sequence: Sequence) => Promise<boolean>,
  mayContinue: () => boolean,
): Promise<Sequence> {
  const [{ relation }] = start;
  const [filler] = trivialQuestions(relation);
  return new Descent(stillFails, mayContinue).descend(start, sequencesOf(relation, filler));
}
