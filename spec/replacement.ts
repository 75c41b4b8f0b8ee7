/** Replacing parts of terms. */
import { freeVariables, replaceVariable } from './binding';
import type { Position } from './positions';
import { positions } from './positions';
import type { Term } from './terms';
import { isBinder } from './terms';
import { children, fold, withChildren } from './traversal';

/** The whole term, with `replacement` at the place. */
export function replaceAt(place: Position, replacement: Term): Term {
  let term = replacement;
  for (let below = place; below.parent; below = below.parent) {
    term = withChildren(
      below.parent.term,
      children(below.parent.term).with(below.parent.children.indexOf(below), term),
    );
  }
  return term;
}

/** Rebuilds a term from the leaves up; `change` also gets the place that each node had. */
export function rewritePlaces(root: Term, change: (term: Term, place: Position) => Term): Term {
  const places = positions(root);
  const entered: Position[] = [];
  let next = 0;
  return fold<Term>(
    root,
    (term, parts) => change(withChildren(term, parts), entered.pop() as Position),
    () => void entered.push(places[next++]),
  );
}

/** Lifts `inner` to the place of its ancestor `outer`. The binders between them that it needs come along, or give way to `leaf`. */
export function liftSubterm(outer: Position, inner: Position, leaf?: Term): Term {
  const free = freeVariables(inner.term);
  let term = inner.term;
  for (let above = inner; above !== outer && above.parent;) {
    above = above.parent;
    const binder = above.term;
    if (isBinder(binder) && free.delete(binder.name))
      term = leaf ? replaceVariable(term, binder.name, leaf) : withChildren(binder, [term]);
  }
  return replaceAt(outer, term);
}

export function withoutUnusedBinders(root: Term): Term {
  const used = new Set(positions(root).map(({ binder }) => binder?.index));
  return rewritePlaces(root, (term, { index }) => (isBinder(term) && !used.has(index) ? term.body : term));
}
