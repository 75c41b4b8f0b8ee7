/** Corollary 1: subtyping as model checking, from either side. */
import { characteristicFormula } from '../spec/characteristic';
import { recentlyMemoised } from '../spec/memo';
import type { SessionType } from '../spec/terms';
import type { Meter } from './checker';
import { modelCheck } from './model-checker';

const supertypesOf = recentlyMemoised((type: SessionType) => characteristicFormula(type, 'send'));
const subtypesOf = recentlyMemoised((type: SessionType) => characteristicFormula(type, 'receive'));

/** `U ⊨ F(T, ⊕)`. */
export function byFormulaOfLeft(left: SessionType, right: SessionType, meter?: Meter): boolean {
  return modelCheck(right, supertypesOf(left), meter).result;
}

/** `T ⊨ F(U, &)`. */
export function byFormulaOfRight(left: SessionType, right: SessionType, meter?: Meter): boolean {
  return modelCheck(left, subtypesOf(right), meter).result;
}
