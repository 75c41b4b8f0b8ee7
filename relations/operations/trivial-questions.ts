import type { Question, Relation } from '../../spec/question';
import { matchingUnder } from '../../spec/sides';
import { readTerm } from '../../spec/syntax/read';
import { definitionOf, questionOf } from '../table';

/** About a dozen questions that any checker of the relation should get right. */
export function trivialQuestions(relation: Relation): Question[] {
  const { sides, trivialPairs } = definitionOf(relation);
  return trivialPairs.map(([left, right]) => {
    const pair = {
      left: readTerm(left, sides.left, sides),
      right: readTerm(right, sides.right),
    };
    return questionOf(relation, matchingUnder(sides, pair));
  });
}
