/** Corollary 1: subtyping as model checking, from either side. */
import { characteristicFormula } from '../spec/characteristic';
import { recentlyMemoised } from '../spec/memo';
import type { SessionType } from '../spec/terms';
import type { StepCounter } from './checker';
import { modelCheck } from './model-checker';

const supertypesOf = recentlyMemoised((type: SessionType) => characteristicFormula(type, 'send'));
const subtypesOf = recentlyMemoised((type: SessionType) => characteristicFormula(type, 'receive'));

/** `U ⊨ F(T, ⊕)`. */
export function byFormulaOfLeft(left: SessionType, right: SessionType, counter?: StepCounter): boolean {
  return modelCheck(right, supertypesOf(left), counter).result;
}

/** `T ⊨ F(U, &)`. */
export function byFormulaOfRight(left: SessionType, right: SessionType, counter?: StepCounter): boolean {
  return modelCheck(left, subtypesOf(right), counter).result;
}
