import type { Traits } from '../../generators/options';
import { TRAITS } from '../../generators/options';
import type { QuestionSource } from '../../generators/question-source';
import { nearDuals } from '../../generators/steps/recursive-payloads';
import type { Question, Relation, Variance } from '../../spec/question';
import { asSessionPair } from '../../spec/question';
import { matchingUnder } from '../../spec/sides';
import { definitionOf, questionOf } from '../table';
import { decide } from './verdicts';

/** The options without the traits that questions about the relation cannot have. */
export function possibleUnder<T extends Traits>(relation: Relation, options: T): T {
  const { form, takesRoles, takesPayloads } = definitionOf(relation);
  const isTaken = {
    sorts: true,
    payloads: takesPayloads,
    recursivePayloads: takesPayloads,
    roles: takesRoles,
    sharedStates: true,
  };
  const impossible = TRAITS.filter((trait) => !isTaken[trait] || !form.traits.includes(trait));
  return { ...options, ...Object.fromEntries(impossible.map((trait) => [trait, false])) };
}

/** A relation as the generators see it. It draws with options that are possible under it. */
export function questionSource(relation: Relation, variance?: Variance): QuestionSource {
  const { sides, form, draw, undecidable } = definitionOf(relation);
  const isDecided = (question: Question): boolean => undecidable?.isQuicklyDecided(question) ?? true;
  return {
    sides,
    form,
    isUndecidable: undecidable !== undefined,
    questionOf: (pair) => questionOf(relation, matchingUnder(sides, pair), variance),
    draw(random, options) {
      const pair = draw(random, options);
      const hasNaiveDual = options.recursivePayloads && sides.areOpposite;
      return questionOf(
        relation,
        hasNaiveDual ? nearDuals(random, asSessionPair(pair)) : matchingUnder(sides, pair),
        variance,
      );
    },
    isDecided,
    isTrue: (question) => isDecided(question) && decide(question),
  };
}
