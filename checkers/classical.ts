/** The paper's algorithms, as checkers. */
import type { Checker } from './checker';
import { byFormulaOfLeft, byFormulaOfRight } from './formula-checks';
import { fromLambdaSubtyping, fromSubtyping } from './from-algorithm';
import { gayHole } from './gay-hole';
import { amadioCardelli, byLambdaFormula, polarProductIsEmpty } from './lambda';
import { productIsEmpty } from './product-automaton';

export const CLASSICAL_CHECKERS: readonly Checker[] = [
  fromSubtyping('gay-hole', "Gay and Hole's rules as in Figure 2: exponential, with a step budget", gayHole),
  fromSubtyping(
    'gay-hole-shared',
    "Gay and Hole's rules with assumptions shared between branches",
    (left, right) => gayHole(left, right, { shareAssumptions: true }),
  ),
  fromSubtyping('product-automaton', "Kozen, Palsberg and Schwartzbach's emptiness check", productIsEmpty),
  fromSubtyping('formula-left', 'Model checking U ⊨ F(T, ⊕)', byFormulaOfLeft),
  fromSubtyping('formula-right', 'Model checking T ⊨ F(U, &)', byFormulaOfRight),
  fromLambdaSubtyping(
    'amadio-cardelli',
    'λ-calculus types: unfolding with a trail of assumptions',
    amadioCardelli,
  ),
  fromLambdaSubtyping(
    'lambda-automaton',
    'λ-calculus types: the product automaton with polarity',
    polarProductIsEmpty,
  ),
  fromLambdaSubtyping('lambda-formula', 'λ-calculus types: model checking the repaired Λ', byLambdaFormula),
];
