import type { Action, Term } from './terms';
import { actionOf, isChoice } from './terms';
import { subterms } from './traversal';

/** The actions that the types can perform, in order of first appearance. */
export function actionsOf(...types: Term[]): Action[] {
  const choices = types.flatMap(subterms).filter(isChoice);
  return [
    ...new Set(choices.flatMap(({ kind, branches }) => branches.map(({ label }) => actionOf(kind, label)))),
  ];
}

/** The paper's 𝒜 for these types: each of their labels, sent and received. */
export function alphabetOf(...types: Term[]): Action[] {
  const labels = new Set(actionsOf(...types).map((action) => action.slice(1)));
  return [...labels].flatMap((label) => [actionOf('send', label), actionOf('receive', label)]);
}
