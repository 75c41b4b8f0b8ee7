/** The inputs of a relation. Code that serves every relation goes by this, and never by a name. */
import { dual } from './duality';
import { languageOf } from './languages';
import type { Pair, Side } from './question';
import { mapSides, SIDES } from './question';
import type { Language, Term } from './terms';
import { asSessionType, END } from './terms';

export interface Sides {
  /** The names of its inputs, in order. A question has `end` under a name that is no input, as released formats do. */
  readonly inputs: readonly Side[];
  readonly left: Language;
  readonly right: Language;
  /** The left need not be well-formed, so it may have no transition system. */
  readonly mayBeIllFormed: boolean;
  /** A send of one side is matched by a receive of the other. */
  readonly areOpposite: boolean;
}

/** Two well-formed terms, whose directions are compared as they stand. */
export const twoTerms = (left: Language, right: Language): Sides => ({
  inputs: SIDES,
  left,
  right,
  mayBeIllFormed: false,
  areOpposite: false,
});

/** The inputs that a pair holds, each with its name. */
export const inputsOf = <T>({ inputs }: Sides, pair: Pair<T>): [name: Side, value: T][] =>
  inputs.map((name) => [name, pair[name]]);

/** The pair that holds these inputs. */
export function pairOfInputs({ inputs }: Sides, termFor: (name: Side, index: number) => Term): Pair {
  return {
    left: END,
    right: END,
    ...Object.fromEntries(inputs.map((name, index) => [name, termFor(name, index)])),
  };
}

/** Whether this input is made of choices, as a session type is. */
export const hasMessages = (sides: Sides, name: Side = 'left'): boolean =>
  languageOf(sides[name]).hasMessages;

/** There are two inputs, of one language, so they can be walked together, or swapped. */
export const areTwoTypes = ({ inputs, left, right }: Sides): boolean => inputs.length === 2 && left === right;

export const areTwoSessionTypes = (sides: Sides): boolean => areTwoTypes(sides) && hasMessages(sides);

/** Takes a pair whose directions are alike, and gives the one that matches in the same way under these sides. */
export const matchingUnder = ({ areOpposite }: Sides, { left, right }: Pair): Pair => ({
  left,
  right: areOpposite ? dual(asSessionType(right)) : right,
});

/** The pair with the dual of each input that has messages. */
export const withDuals = <P extends Pair>(sides: Sides, pair: P): P =>
  mapSides(pair, (term, name) => (hasMessages(sides, name) ? dual(asSessionType(term)) : term));
