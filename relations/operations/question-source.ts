import type { QuestionSource } from '../../generators/question-source';
import type { Relation, Variance } from '../../spec/question';
import { matchingUnder } from '../../spec/sides';
import { definitionOf, questionOf } from '../table';
import { truthOf } from './verdicts';

/** A relation as the generators see it. */
export function questionSource(relation: Relation, variance?: Variance): QuestionSource {
  const { sides, draw } = definitionOf(relation);
  return {
    sides,
    questionOf: (pair) => questionOf(relation, pair, variance),
    draw: (random, options) => questionOf(relation, matchingUnder(sides, draw(random, options)), variance),
    isTrue: truthOf,
  };
}
