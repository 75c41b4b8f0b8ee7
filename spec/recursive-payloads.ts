/** Payloads that use a variable from outside, and the closed types that they stand for. */
import { enforceLimit } from './limits';
import type { Position } from './positions';
import { branchPlaces, head, positions } from './positions';
import type { Term } from './terms';
import { isSystem } from './terms';
import { hasPayloads, someSubterm, withChildren } from './traversal';
import { isWellFormed } from './well-formed';

/** For each place, the innermost payload that it is in. */
export function enclosingPayloads(places: readonly Position[]): (Position | undefined)[] {
  const enclosing = places.map((): Position | undefined => undefined);
  for (const place of places) {
    if (place.parent) enclosing[place.index] ??= enclosing[place.parent.index];
    for (const { payload } of branchPlaces(place).values()) if (payload) enclosing[payload.index] = payload;
  }
  return enclosing;
}

/** Whether some payload leads back to the choice that carries it. */
function hasPayloadInALoop(places: readonly Position[]): boolean {
  return places.some((choice) => {
    const reached = new Set(
      [...branchPlaces(choice).values()].flatMap(({ payload }) => (payload ? [head(payload)] : [])),
    );
    for (const state of reached) {
      if (state === choice) return true;
      for (const child of state.children) reached.add(head(child));
    }
    return false;
  });
}

/** Whether a payload uses a variable that is bound outside it. Among equations, it must lead back to its message. */
export function hasRecursivePayloads(root: Term): boolean {
  if (!hasPayloads(root) || !someSubterm(root, ({ kind }) => kind === 'var')) return false;
  const places = positions(root);
  if (places.some(({ term }) => isSystem(term)) && isWellFormed(root)) return hasPayloadInALoop(places);
  const enclosing = enclosingPayloads(places);
  return places.some(({ index, binder }) => binder && enclosing[index] !== enclosing[binder.index]);
}

/** The place and all that are under it, parents first. */
function placesFrom(top: Position): Position[] {
  const found = [top];
  for (const { children } of found) for (const child of children) found.push(child);
  return found;
}

/**
 * Gives the term at a place, with each variable that is bound outside it replaced by its `rec` type. The results
 * share their parts. As text they may be exponentially long, and then this throws a `LimitError`.
 */
export function closingPlaces(): (place: Position) => Term {
  const closed = new Map<Position, { term: Term; nodes: number }>();
  let nodesGiven = 0;

  function close(top: Position): void {
    const terms = new Map<Position, Term>();
    let nodes = 0;
    for (const place of placesFrom(top).reverse()) {
      const outer = place.binder && place.binder.index < top.index ? closed.get(place.binder) : undefined;
      const parts = place.children.map((child) => terms.get(child) as Term);
      terms.set(place, outer?.term ?? withChildren(place.term, parts));
      nodes += outer?.nodes ?? 1;
    }
    closed.set(top, { term: terms.get(top) as Term, nodes });
    enforceLimit('nodes in a type written without equations', (nodesGiven += nodes));
  }

  return (wanted) => {
    const needed = new Set(closed.has(wanted) ? [] : [wanted]);
    for (const top of needed) {
      for (const { binder } of placesFrom(top))
        if (binder && binder.index < top.index && !closed.has(binder)) needed.add(binder);
    }
    [...needed].sort((one, other) => one.index - other.index).forEach(close);
    return closed.get(wanted)?.term as Term;
  };
}
