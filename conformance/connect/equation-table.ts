/** The two sides of a question as names in one list of equations. */
import type { Spellings } from '../../generators/names/spelling';
import { spelledNames } from '../../generators/names/spelling';
import { freshNames } from '../../spec/binding';
import type { NameSupply } from '../../spec/equations';
import { asWrittenSystem, startingWith, systemOf, toEquations } from '../../spec/equations';
import type { Pair, Side } from '../../spec/question';
import type { Sides } from '../../spec/sides';
import { areTwoTypes } from '../../spec/sides';
import type { Equation } from '../../spec/terms';
import { asSessionType, variable } from '../../spec/terms';

/** A side that is no session type, or that the relation does not look at, stands as it was. */
export interface SidesInTable extends Pair {
  readonly equations: readonly Equation[];
}

export function inOneTable(pair: Pair, sides: Sides, spellings: Spellings): SidesInTable {
  const newName: NameSupply = (taken) => {
    const [numbered, spelled] = [freshNames(new Set(taken)), spelledNames(spellings, 'variables', taken)];
    return () => spelled(numbered('S'));
  };
  if (sides.mayBeIllFormed) {
    const { name, equations } = asWrittenSystem(asSessionType(pair.left), newName);
    return { equations, left: variable(name), right: pair.right };
  }
  const types = areTwoTypes(sides) ? [pair.left, pair.right] : [pair.left];
  const { equations, starts } = toEquations(types.map(asSessionType), newName);
  return {
    // In one order whatever the sides are, so that a checker meets the same list again.
    equations: equations.toSorted((one, other) => (one.name < other.name ? -1 : 1)),
    left: variable(starts[0]),
    right: areTwoTypes(sides) ? variable(starts[1]) : pair.right,
  };
}

/** The equations that a side needs, its own first; undefined if it is no name of the table. */
export function equationsFor(side: Side, table: SidesInTable, sides: Sides): readonly Equation[] | undefined {
  const term = table[side];
  if (term.kind !== 'var') return undefined;
  return sides.mayBeIllFormed
    ? startingWith(term.name, table.equations)
    : systemOf(term.name, table.equations).equations;
}
