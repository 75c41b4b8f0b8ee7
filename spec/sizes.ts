/** The measures of Section 6.1. */
import { withoutEquations } from './equations';
import { sum } from './lists';
import { positions } from './positions';
import type { SessionType, Term } from './terms';
import { isChoice } from './terms';
import { subterms } from './traversal';

/** The messages of one node; an arrow, a connective or a modality counts as one. */
export function ownMessages(term: Term): number {
  if (isChoice(term)) return term.branches.length;
  return term.kind === 'arrow' || 'left' in term || 'action' in term || 'actions' in term ? 1 : 0;
}

/** num(T): the number of messages. */
export function num(term: Term): number {
  return sum(subterms(term), ownMessages);
}

/** unf(T): the number of messages once every variable is unfolded. It outgrows a double quickly. */
export function unf(type: SessionType): bigint {
  const places = positions(withoutEquations(type));
  const uses = places.map(() => 0n);
  const sizes = places.map(() => 0n);
  for (const { index, term, children, binder } of places.toReversed()) {
    if (binder) uses[binder.index]++;
    const below = children.reduce((total, child) => total + sizes[child.index], 0n);
    sizes[index] = term.kind === 'rec' ? (1n + uses[index]) * below : BigInt(ownMessages(term)) + below;
  }
  return sizes[0];
}

/** The number of nodes in the parse tree. */
export const nodeCount = (term: Term): number => subterms(term).length;
