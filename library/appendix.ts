/** The library's relations on open terms from Appendix A, which check their arguments. */
import * as extended from '../oracles/extended';
import * as satisfactionLevels from '../oracles/limited-satisfaction';
import type { BaseCase } from '../oracles/limited-satisfaction';
import * as subtypingLevels from '../oracles/limited-subtyping';
import { satisfies } from '../oracles/satisfaction';
import { isSubtype } from '../oracles/subtyping';
import * as binding from '../spec/binding';
import { InputError } from '../spec/errors';
import { TRUE } from '../spec/formula';
import type { Direction, Formula, SessionType, Term } from '../spec/terms';
import { END } from '../spec/terms';
import { carriesPayload, someSubterm } from '../spec/traversal';
import type { Check } from './arguments';
import { among, aTerm, aWholeNumber, orInfinity, withoutRoles } from './arguments';

/** Each free variable multiplies the instances that are tried by three or four. */
const MOST_FREE_VARIABLES = 6;

/** Well-formed once `closing` stands for each free variable. */
const anOpenTerm =
  (language: 'session' | 'formula', closing: Term): Check =>
  (place, value) => {
    aTerm([language], true)(place, value);
    const free = [...binding.freeVariables(value as Term)];
    if (free.length > MOST_FREE_VARIABLES)
      throw new InputError(`${place} has ${free.length} free variables, and may have ${MOST_FREE_VARIABLES}`);
    aTerm([language])(
      place,
      free.reduce((term, name) => binding.substitute(term, name, closing), value as Term),
    );
  };

const anOpenFormula = anOpenTerm('formula', TRUE);

const anOpenType: Check = (place, value) => {
  withoutRoles('Appendix A', anOpenTerm('session', END))(place, value);
  if (someSubterm(value as Term, carriesPayload, true))
    throw new InputError(`${place}: Appendix A has no payloads`);
};

/**
 * `left ≤ₑ right` by Definition 9: the two are related whatever types stand for their free variables.
 * Only `end`, `!a` and `?a` are tried for each, so a no is certain and a yes is for those.
 */
export function extendedSubtype(left: SessionType, right: SessionType): boolean {
  anOpenType('extendedSubtype: left', left);
  anOpenType('extendedSubtype: right', right);
  return extended.extendedSubtype(left, right, isSubtype);
}

/** `type ⊨ₑ formula` by Definition 9, with the free variables sampled as in {@link extendedSubtype}. */
export function extendedSatisfies(type: SessionType, formula: Formula): boolean {
  anOpenType('extendedSatisfies: type', type);
  anOpenFormula('extendedSatisfies: formula', formula);
  return extended.extendedSatisfies(type, formula, satisfies);
}

/**
 * k-limited subtyping by Definition 10, with the free variables sampled as in {@link extendedSubtype}.
 * `on` is `send` for ≤ and `receive` for ≥, and `k` may be `Infinity`, for every k.
 */
export function limitedSubtype(left: SessionType, right: SessionType, on: Direction, k: number): boolean {
  anOpenType('limitedSubtype: left', left);
  anOpenType('limitedSubtype: right', right);
  among(['send', 'receive'])('limitedSubtype: on', on);
  orInfinity(aWholeNumber(0))('limitedSubtype: k', k);
  return subtypingLevels.limitedSubtype(left, right, on, k);
}

/**
 * k-limited satisfaction by Definition 11, with the free variables sampled as in {@link extendedSubtype}.
 * `k` may be `Infinity`, for every k. With `base` as `repaired`, ⊥ fails at k = 0 too.
 */
export function limitedSatisfies(
  type: SessionType,
  formula: Formula,
  k: number,
  base: BaseCase = 'as-printed',
): boolean {
  anOpenType('limitedSatisfies: type', type);
  anOpenFormula('limitedSatisfies: formula', formula);
  orInfinity(aWholeNumber(0))('limitedSatisfies: k', k);
  among(['as-printed', 'repaired'])('limitedSatisfies: base', base);
  return satisfactionLevels.limitedSatisfies(type, formula, k, base);
}
