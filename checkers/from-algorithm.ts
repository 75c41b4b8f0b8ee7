/** Makes a whole checker of an algorithm for subtyping. */
import { dual } from '../spec/duality';
import type { QuestionOf, Relation } from '../spec/question';
import { DEFAULT_VARIANCE } from '../spec/question';
import type { LambdaType, SessionType } from '../spec/terms';
import type { FirstOrderAlgorithm } from './carried-types';
import { withCarriedTypes } from './carried-types';
import type { Checker, Decide } from './checker';
import { requireRelation } from './checker';

/** A checker of the relations that `deciders` has an entry for. */
function checkerOf(
  name: string,
  description: string,
  deciders: { [R in Relation]?: (question: QuestionOf<R>) => boolean },
): Checker {
  const decide: Decide = (question) => {
    requireRelation(checker, question.relation);
    return (deciders[question.relation] as Decide)(question);
  };
  const checker = { name, description, relations: Object.keys(deciders) as Relation[], start: () => decide };
  return checker;
}

export function fromSubtyping(name: string, description: string, algorithm: FirstOrderAlgorithm): Checker {
  const below = (left: SessionType, right: SessionType, variance = DEFAULT_VARIANCE): boolean =>
    withCarriedTypes(algorithm, left, right, variance);
  const bothWays = (left: SessionType, right: SessionType): boolean =>
    below(left, right) && below(right, left);
  return checkerOf(name, description, {
    subtype: ({ left, right, variance }) => below(left, right, variance),
    equivalent: ({ left, right }) => bothWays(left, right),
    dual: ({ left, right }) => bothWays(dual(left), right),
    safe: ({ left, right }) => below(left, dual(right)), // Theorem 3, repaired
  });
}

export function fromLambdaSubtyping(
  name: string,
  description: string,
  algorithm: (left: LambdaType, right: LambdaType) => boolean,
): Checker {
  return checkerOf(name, description, { 'lambda-subtype': ({ left, right }) => algorithm(left, right) });
}
