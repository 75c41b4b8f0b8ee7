/** The library's functions on terms, which check their arguments. */
import * as binding from '../spec/binding';
import * as characteristic from '../spec/characteristic';
import * as duality from '../spec/duality';
import * as equations from '../spec/equations';
import * as lambdaCharacteristic from '../spec/lambda-characteristic';
import type { Extreme, LambdaRepairs } from '../spec/lambda-characteristic';
import { readyForDuality } from '../spec/peers';
import * as sizes from '../spec/sizes';
import * as printing from '../spec/syntax/print';
import * as reading from '../spec/syntax/read';
import * as steps from '../spec/transitions';
import * as wellFormedness from '../spec/well-formed';
import { termProblem } from '../spec/syntax/json-term';
import { SYNTAXES } from '../spec/syntax/print';
import type { Formula, LambdaType, SessionType, Term, Type } from '../spec/terms';
import { isTerm, LANGUAGES } from '../spec/terms';
import type { Transition } from '../spec/transitions';
import { children } from '../spec/traversal';
import type { Check } from './arguments';
import {
  aBoolean,
  aListOf,
  among,
  anAction,
  aSource,
  aString,
  aTerm,
  checked,
  optional,
  optionsWith,
  trustAsMuchAs,
  withoutRoles,
} from './arguments';

const aType = aTerm(['session', 'lambda']);
const anyTerm: Check = (place, value) =>
  isTerm(value) && value.kind === 'sort'
    ? aString(`${place}.name`, value.name)
    : aTerm(LANGUAGES, true)(place, value);
const anOpenType = aTerm(['session'], true);

/** @function */
export const readType = checked(reading.readType, { input: aSource });

/** @function */
export const readOpenType = checked(reading.readOpenType, { input: aSource });

/** @function */
export const readLambdaType = checked(reading.readLambdaType, { input: aSource });

/** @function */
export const readFormula = checked(reading.readFormula, { input: aSource });

/** @function */
export const printTerm = checked(printing.printTerm, { root: anyTerm, syntax: optional(among(SYNTAXES)) });

/** @function */
export const isWellFormed = checked(wellFormedness.isWellFormed, { term: anyTerm });

/** @function */
export const dual = checked(
  function dual(type: SessionType): SessionType {
    return duality.dual(readyForDuality(type, 'dual: type', true));
  } as typeof duality.dual,
  { type: anOpenType },
);

/** @function */
export const dualFormula = checked(duality.dualFormula, { formula: aTerm(['formula'], true) });

/** @function */
export const characteristicFormula = checked(characteristic.characteristicFormula, {
  type: withoutRoles('a characteristic formula', anOpenType),
  on: among(['send', 'receive']),
  alphabet: optional(aListOf(anAction)),
});

/** @function */
export const num = checked(sizes.num, { term: anyTerm });

/** @function */
export const unf = checked(sizes.unf, { type: anOpenType });

/** The equi-recursive view: unfolds a closed, contractive type until a constructor shows. */
export function unfold<T extends Term>(type: T): Exclude<T, { kind: 'rec' | 'var' }> {
  aType('unfold: type', type);
  const state = steps.unfold(type);
  trustAsMuchAs(type, [state, ...children(state).filter(({ kind }) => kind !== 'sort')]);
  return state;
}

/** Every step of a closed type: [T-out], [T-in] and [T-rec], or [top], [bot], [arrow] and [rec]. */
export function transitions<T extends Type>(type: T): Transition<T>[] {
  aType('transitions: type', type);
  const found = steps.transitions(type);
  trustAsMuchAs(
    type,
    found.map(({ target }) => target),
  );
  return found;
}

/** The same session type with `rec` in place of equations. Throws a {@link LimitError} if that is too large. */
export function withoutEquations(type: SessionType): SessionType {
  aTerm(['session'])('withoutEquations: type', type);
  return equations.withoutEquations(type);
}

/** `term[replacement/name]`, for types and formulae. A binder that would capture a variable of `replacement` is renamed. */
export function substitute<T extends Term>(term: T, name: string, replacement: T): T {
  aTerm(LANGUAGES, true)('substitute: term', term);
  aString('substitute: name', name);
  const fitting = LANGUAGES.filter(
    (language) => !termProblem(term, language, { mayBeIllFormed: true, mayHaveOtherFields: true }),
  );
  aTerm(fitting, true)('substitute: replacement', replacement);
  return binding.substitute(term, name, replacement);
}

/**
 * Λ(t, δ) of Appendix B.2, with `top` for the supertypes of t and `bot` for its subtypes. Each repair is made unless it
 * is set to false, so `{ extremes: false, polarity: false }` gives Λ as printed. Throws a {@link LimitError} if it is too large.
 */
export function lambdaFormula(type: LambdaType, extreme: Extreme, repairs?: Partial<LambdaRepairs>): Formula {
  aTerm(['lambda'])('lambdaFormula: type', type);
  among(['top', 'bot'])('lambdaFormula: extreme', extreme);
  optionsWith({ extremes: aBoolean, polarity: aBoolean })('lambdaFormula: repairs', repairs);
  return lambdaCharacteristic.lambdaFormula(type, extreme, {
    extremes: repairs?.extremes ?? true,
    polarity: repairs?.polarity ?? true,
  });
}
