import type { CheckerUnderTest } from '../conformance/checker-under-test';
import { sidesOf } from '../relations/table';
import { InputError } from '../spec/errors';
import { enforceLimit } from '../spec/limits';
import type { Question } from '../spec/question';
import { nodeCount } from '../spec/sizes';
import { readQuestion, sourcesOf } from './arguments';

/** Pairs from the command line, in names that the checker can spell. They may take this `share` of the limit. */
export function givenQuestions(
  types: readonly string[],
  { relations: [relation], variance, dialect }: CheckerUnderTest,
  share = 1,
): Question[] {
  if (types.length % 2 === 1 && !sidesOf(relation).isUnary)
    throw new InputError('types come in pairs: LEFT RIGHT');
  const questions: Question[] = [];
  let nodes = 0;
  for (let index = 0; index < types.length; index += 2) {
    const question = readQuestion(sourcesOf(types[index], types[index + 1]), relation, variance);
    nodes += nodeCount(question.left) + nodeCount(question.right);
    enforceLimit('nodes in the pairs put to a checker', nodes, share);
    questions.push(dialect.spell(question));
  }
  return questions;
}
