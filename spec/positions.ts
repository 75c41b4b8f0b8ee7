import { enforceLimit } from './limits';
import { Scope } from './scope';
import type { System, Term } from './terms';
import { isBinder, isChoice, isSystem } from './terms';
import { children } from './traversal';

/** One place in a term's parse tree. Certificates name places by `index`. */
export interface Position {
  /** Parents count before children, and children left to right; the root is 0. */
  readonly index: number;
  readonly term: Term;
  readonly parent: Position | undefined;
  children: Position[];
  /** For a variable, the binder that it refers to, or the type of the equation that it names. */
  binder: Position | undefined;
  /** What `head` gave. Many variables may lead into one long chain of binders. */
  knownHead: Position | undefined;
}

/** All places of a term, by index. */
export const positions = (root: Term): Position[] => positionsWithin(root, 1);

/** Likewise, under a lower limit: a checker keeps objects of its own for each place. */
export const positionsForAChecker = (root: Term): Position[] => positionsWithin(root, 0.25);

function positionsWithin(root: Term, shareOfLimit: number): Position[] {
  const found: Position[] = [];
  const scope = new Scope<Position>();
  const pending: (Term | string)[] = [root];
  const parents: (Position | undefined)[] = [undefined];
  const systems: Position[] = [];
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (typeof term === 'string') {
      scope.unbind(term);
      continue;
    }
    const parent = parents.pop();
    const binder = term.kind === 'var' ? scope.lookup(term.name) : undefined;
    const position: Position = {
      index: found.length,
      term,
      parent,
      children: [],
      binder,
      knownHead: undefined,
    };
    enforceLimit('places in a term', found.push(position), shareOfLimit);
    // A list that starts empty would take room for many more entries.
    if (parent?.children.length === 0) parent.children = [position];
    else parent?.children.push(position);
    if (isSystem(term)) systems.push(position);
    if (isBinder(term)) {
      scope.bind(term.name, position);
      pending.push(term.name);
    }
    const parts = children(term);
    for (let index = parts.length - 1; index >= 0; index--) {
      pending.push(parts[index]);
      parents.push(position);
    }
  }
  systems.forEach(bindEquationNames);
  return found;
}

/** An equation may be used before it is given, so names are bound once all places are there. */
function bindEquationNames(system: Position): void {
  const { name, equations } = system.term as System;
  const types = new Map(equations.map((equation, index) => [equation.name, system.children[index]]));
  system.binder = types.get(name);
  const places = [...system.children];
  for (const place of places) {
    const { term, binder, children: below } = place;
    if (isSystem(term)) continue;
    if (term.kind === 'var' && (!binder || binder.index < system.index)) place.binder = types.get(term.name);
    for (const child of below) places.push(child);
  }
}

/** The constructor that a place of a closed, contractive term stands for, past binders and variables. */
export function head(position: Position): Position {
  const next = (place: Position): Position => place.binder ?? place.children[0];
  let place = position;
  while (!place.knownHead && (place.binder || isBinder(place.term))) place = next(place);
  const found = place.knownHead ?? place;
  for (let passed = position; passed !== place; passed = next(passed)) passed.knownHead = found;
  return found;
}

/** Nearest first. */
export function ancestorsOf(place: Position): Position[] {
  const found: Position[] = [];
  for (let above = place.parent; above; above = above.parent) found.push(above);
  return found;
}

export interface BranchPlaces {
  readonly payload?: Position;
  readonly next: Position;
}

/** The places under a choice, by label; empty for any other constructor. */
export function branchPlaces({ term, children: below }: Position): Map<string, BranchPlaces> {
  const places = new Map<string, BranchPlaces>();
  let used = 0;
  for (const { label, payload } of isChoice(term) ? term.branches : []) {
    places.set(label, { payload: payload && below[used++], next: below[used++] });
  }
  return places;
}
