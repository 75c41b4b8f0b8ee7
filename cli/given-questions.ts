import type { CheckerUnderTest } from '../conformance/checker-under-test';
import { InputError } from '../spec/errors';
import type { Question } from '../spec/question';
import { readQuestion, sourcesOf } from './arguments';

/** Pairs from the command line, in names that the checker can spell. */
export function givenQuestions(
  types: readonly string[],
  { relations: [relation], variance, dialect }: CheckerUnderTest,
): Question[] {
  if (types.length % 2 === 1 && relation !== 'well-formed')
    throw new InputError('types come in pairs: LEFT RIGHT');
  return types.flatMap((left, index) =>
    index % 2 === 0
      ? [dialect.spell(readQuestion(sourcesOf(left, types[index + 1]), relation, variance))]
      : [],
  );
}
