import type { QuestionSource } from '../../generators/question-source';
import { nearDuals } from '../../generators/steps/recursive-payloads';
import type { Pair, Question, Relation, Variance } from '../../spec/question';
import { matchingUnder } from '../../spec/sides';
import type { SessionType } from '../../spec/terms';
import { definitionOf, questionOf } from '../table';
import { decide } from './verdicts';

/** A relation as the generators see it. */
export function questionSource(relation: Relation, variance?: Variance): QuestionSource {
  const { sides, draw, takesRoles, takesPayloads, undecidable } = definitionOf(relation);
  const isDecided = (question: Question): boolean => undecidable?.isQuicklyDecided(question) ?? true;
  return {
    sides,
    questionOf: (pair) => questionOf(relation, matchingUnder(sides, pair), variance),
    draw(random, options) {
      const pair = draw(random, {
        ...options,
        ...(!takesRoles && { roles: false }),
        ...(!takesPayloads && { payloads: false, recursivePayloads: false }),
      });
      const hasNaiveDual = options.recursivePayloads && sides.areOpposite;
      return questionOf(
        relation,
        hasNaiveDual ? nearDuals(random, pair as Pair<SessionType>) : matchingUnder(sides, pair),
        variance,
      );
    },
    isDecided,
    isTrue: (question) => isDecided(question) && decide(question),
  };
}
