/** fast-check arbitraries. Every value is well-formed, and stays so while it shrinks. */
import type * as fc from 'fast-check';
import type { Pair, Question, Relation } from '../spec/question';
import type { Formula, LambdaType, SessionType } from '../spec/terms';
import { END } from '../spec/terms';
import type { Dice } from './dice';
import { arbitraryOf } from './fast-check';
import type { Plan } from './generators/plan';
import { drawQuestion } from './generators/questions';
import { smallerQuestions } from './shrink';

const DEFAULT_PLAN: Plan = { size: 6 };

/** Questions for which both verdicts are common. The two sides shrink together. */
export function questions(relation: Relation, plan: Plan = DEFAULT_PLAN): fc.Arbitrary<Question> {
  return arbitraryOf((dice) => drawQuestion(dice, plan, relation), smallerQuestions);
}

const sides = <T>({ left, right }: Question): T => ({ left, right }) as T;

/** Pairs of closed session types near the border of the relation. */
export function sessionPairs(
  relation: 'subtype' | 'safe' | 'equivalent' | 'dual' = 'subtype',
  plan?: Plan,
): fc.Arbitrary<Pair<SessionType>> {
  return questions(relation, plan).map(sides<Pair<SessionType>>);
}

/** Pairs of closed λ-calculus types near the border of subtyping. */
export const lambdaPairs = (plan?: Plan): fc.Arbitrary<Pair<LambdaType>> =>
  questions('lambda-subtype', plan).map(sides<Pair<LambdaType>>);

/** A closed session type and a closed formula that speaks of its actions. */
export function typesWithFormulae(plan?: Plan): fc.Arbitrary<{ type: SessionType; formula: Formula }> {
  return questions('satisfies', plan).map(({ left, right }) => ({
    type: left as SessionType,
    formula: right as Formula,
  }));
}

/** Closed session types. */
export function sessionTypes(plan: Plan = DEFAULT_PLAN): fc.Arbitrary<SessionType> {
  const alone = (dice: Dice): Question => ({
    relation: 'equivalent',
    left: drawQuestion(dice, plan, 'subtype').left as SessionType,
    right: END,
  });
  return arbitraryOf(alone, smallerQuestions).map(({ left }) => left as SessionType);
}
