/** The checkers that are meant to be right. */
import { RELATIONS } from '../spec/question';
import type { LambdaType } from '../spec/terms';
import { decide } from './certify';
import type { Checker } from './checker';
import { byFormulaOfLeft, byFormulaOfRight } from './formula-checks';
import { fromSubtyping } from './from-subtyping';
import { gayHole } from './gay-hole';
import { amadioCardelli, byLambdaFormula, polarProductIsEmpty } from './lambda';
import { productIsEmpty } from './product-automaton';

function forLambda(
  name: string,
  description: string,
  algorithm: (t: LambdaType, u: LambdaType) => boolean,
): Checker {
  return {
    name,
    description,
    relations: ['lambda-subtype'],
    start: () => (question) => algorithm(question.left as LambdaType, question.right as LambdaType),
  };
}

/** Those that need nothing but this package. */
export const BUNDLED_CHECKERS: readonly Checker[] = [
  {
    name: 'tuned',
    description: 'An on-the-fly product over flat integer arrays; the linear model checker for formulae',
    relations: RELATIONS,
    start: () => decide,
  },
  fromSubtyping('gay-hole', "Gay and Hole's rules as in Figure 2: exponential, with a step budget", gayHole),
  fromSubtyping(
    'gay-hole-shared',
    "Gay and Hole's rules with assumptions shared between branches",
    (left, right) => gayHole(left, right, { shareAssumptions: true }),
  ),
  fromSubtyping('product-automaton', "Kozen, Palsberg and Schwartzbach's emptiness check", productIsEmpty),
  fromSubtyping('formula-left', 'Model checking U ⊨ F(T, ⊕)', byFormulaOfLeft),
  fromSubtyping('formula-right', 'Model checking T ⊨ F(U, &)', byFormulaOfRight),
  forLambda('amadio-cardelli', 'λ-calculus types: unfolding with a trail of assumptions', amadioCardelli),
  forLambda('lambda-automaton', 'λ-calculus types: the product automaton with polarity', polarProductIsEmpty),
  forLambda('lambda-formula', 'λ-calculus types: model checking the repaired Λ', byLambdaFormula),
];
