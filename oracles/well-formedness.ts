/**
 * Well-formed session types: those of Section 2.1, with payloads and equations. No certificate can stand in for this
 * oracle on a large type, so it takes linear time and does not recurse.
 */
import { match } from 'ts-pattern';
import { freeVariables } from '../spec/binding';
import { byKind, is } from '../spec/by-kind';
import type { Equation, Payload, SessionType, Term } from '../spec/terms';
import { isChoice, isSystem } from '../spec/terms';
import { fold, subterms } from '../spec/traversal';

const areDistinct = (names: readonly string[]): boolean => new Set(names).size === names.length;

/** Each variable is under a binder of its name, or names an equation. No binder reaches into a list of equations. */
const isClosed = (type: SessionType): boolean => freeVariables(type).size === 0;

const hasProperBranches = (term: Term): boolean =>
  !isChoice(term) || (term.branches.length > 0 && areDistinct(term.branches.map(({ label }) => label)));

const hasDistinctEquations = (term: Term): boolean =>
  !isSystem(term) || areDistinct(term.equations.map(({ name }) => name));

interface Guardedness {
  readonly isContractive: boolean;
  /** The free variable that the type starts with, if only binders stand before it. */
  readonly unguarded?: string;
}

/** The names that lead to a message or `end` are the least set with those that start with one, or with a name in the set. */
function allLeadToAConstructor(equations: readonly Equation[], types: readonly Guardedness[]): boolean {
  const leading = new Set<string>();
  const startingWith = new Map(equations.map(({ name }): [string, string[]] => [name, []]));
  equations.forEach(({ name }, index) => {
    const { unguarded } = types[index];
    if (unguarded === undefined) leading.add(name);
    else startingWith.get(unguarded)?.push(name);
  });
  for (const name of leading) for (const other of startingWith.get(name) ?? []) leading.add(other);
  return equations.every(({ name }) => leading.has(name));
}

/** A message stands between each binder or equation and every use that leads back to it. It guards its payload too. */
function isContractive(type: SessionType): boolean {
  return fold<Guardedness>(type, (term, parts) => {
    const partsAreContractive = parts.every((part) => part.isContractive);
    return match(byKind(term as Payload))
      .returnType<Guardedness>()
      .when(is('end', 'sort', 'send', 'receive'), () => ({ isContractive: partsAreContractive }))
      .when(is('rec'), ({ name }) => (parts[0].unguarded === name ? { isContractive: false } : parts[0]))
      .when(is('var'), ({ name, equations }) =>
        equations
          ? { isContractive: partsAreContractive && allLeadToAConstructor(equations, parts) }
          : { isContractive: true, unguarded: name },
      )
      .exhaustive();
  }).isContractive;
}

/** Whether a type is closed and contractive, its choices are non-empty with distinct labels, and no name has two equations. */
export function isWellFormedByDefinition(type: SessionType): boolean {
  return (
    isClosed(type) &&
    isContractive(type) &&
    subterms(type).every((term) => hasProperBranches(term) && hasDistinctEquations(term))
  );
}
