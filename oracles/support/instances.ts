import { freeVariables, replaceVariable } from '../../spec/binding';
import type { SessionType, Term } from '../../spec/terms';
import { END, message } from '../../spec/terms';

/**
 * Appendix A quantifies over all types V for each free variable. That quantifier is SAMPLED here, from these
 * three. No two are related, so they separate a variable from every other variable and every constructor.
 */
export const SAMPLE_TYPES: readonly SessionType[] = [END, message('send', 'a'), message('receive', 'a')];

/** Every way to give each free variable of the terms one of the values. */
export function assignments<Value>(terms: readonly Term[], values: readonly Value[]): [string, Value][][] {
  const names = new Set(terms.flatMap((term) => [...freeVariables(term)]));
  let found: [string, Value][][] = [[]];
  for (const name of names)
    found = found.flatMap((rest) => values.map((value): [string, Value][] => [...rest, [name, value]]));
  return found;
}

/** `term[V⃗/x⃗]` for closed V⃗. */
export function instantiate<T extends Term>(term: T, assignment: readonly [string, Term][]): T {
  return assignment.reduce((partial, [name, value]) => replaceVariable(partial, name, value), term);
}
