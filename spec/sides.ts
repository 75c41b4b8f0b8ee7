/** What the two sides of a relation are. Code that serves every relation goes by this, and never by a name. */
import { dual } from './duality';
import type { Pair } from './question';
import type { Language, SessionType } from './terms';

export interface Sides {
  readonly left: Language;
  readonly right: Language;
  /** The relation asks about the left alone, and the right is always `end`. */
  readonly isUnary: boolean;
  /** The left need not be well-formed, so it may have no transition system. */
  readonly mayBeIllFormed: boolean;
  /** A send of one side is matched by a receive of the other. */
  readonly areOpposite: boolean;
}

/** Two well-formed terms, whose directions are compared as they stand. */
export const twoTerms = (left: Language, right: Language): Sides => ({
  left,
  right,
  isUnary: false,
  mayBeIllFormed: false,
  areOpposite: false,
});

/** Both sides are types of one language, so they can be walked together, or swapped. */
export const areTwoTypes = ({ left, right, isUnary }: Sides): boolean => !isUnary && left === right;

/** Takes a pair whose directions are alike, and gives the one that matches in the same way under these sides. */
export const matchingUnder = ({ areOpposite }: Sides, { left, right }: Pair): Pair => ({
  left,
  right: areOpposite ? dual(right as SessionType) : right,
});
