/** Faults in unfolding, in looking variables up, and in keeping assumptions. */
import type { Position } from '../../spec/positions';
import { head } from '../../spec/positions';
import type { Checker } from '../checker';
import { textbookWith } from './mutant';
import type { Parts, Run } from './textbook';
import { RIGHT_PARTS } from './textbook';

export const nameAt = ({ term }: Position): string => ('name' in term ? term.name : '');
const isVariable = ({ term }: Position): boolean => term.kind === 'var';
const isRec = ({ term }: Position): boolean => term.kind === 'rec';

/** Innermost first. */
export function bindersAbove(place: Position): Position[] {
  const found: Position[] = [];
  for (let above = place.parent; above; above = above.parent) if (isRec(above)) found.push(above);
  return found;
}

/** Unfolding in which `lookUp` says where a variable leads. */
export function lookingUp(lookUp: (use: Position, run: Run) => Position | undefined): Partial<Parts> {
  return {
    unfold: (start, run) => {
      let place = start;
      for (let steps = 0; isRec(place) || isVariable(place); steps++) {
        if (steps > 5000) throw new RangeError('Maximum call stack size exceeded');
        place = isRec(place) ? place.children[0] : (lookUp(place, run) ?? head(place));
      }
      return place;
    },
  };
}

const unfoldingAtMost = (most: number): Partial<Parts> => ({
  unfold: (start) => {
    let place = start.binder ?? start;
    for (let count = 0; count < most && isRec(place); count++)
      place = place.children[0].binder ?? place.children[0];
    return place;
  },
});

const lastBinderOf = (use: Position, places: readonly Position[]): Position | undefined =>
  places.findLast((place) => isRec(place) && nameAt(place) === nameAt(use));

export const BINDER_MUTANTS: Checker[] = [
  textbookWith('never-unfolds', 'Compares binders with binders and variables with variables', {
    shortcut: ({ left, right }) =>
      [isRec, isVariable].some((is) => is(left) !== is(right)) ? false : undefined,
  }),
  textbookWith('unfolds-once', 'An "if" where a "while" belongs', unfoldingAtMost(1)),
  textbookWith('unfolds-four-times', 'Gives up on more than four binders in a row', unfoldingAtMost(4)),
  textbookWith('unfolds-left-only', 'Has no rule for a binder on the right alone', {
    shortcut: ({ left, right }) => (head(left) === left && head(right) !== right ? false : undefined),
  }),
  textbookWith('equal-names-equal-types', 'Two variables of one name are taken as equal', {
    shortcut: ({ left, right }) =>
      (isVariable(left) && isVariable(right) && nameAt(left) === nameAt(right)) || undefined,
  }),
  textbookWith('any-two-variables', 'Stops as soon as both sides loop back', {
    shortcut: ({ left, right }) => (isVariable(left) && isVariable(right)) || undefined,
  }),
  textbookWith(
    'shadowed-goes-outside',
    'A shadowed variable goes to the outer binder',
    lookingUp((use) => bindersAbove(use).findLast((binder) => nameAt(binder) === nameAt(use))),
  ),
  textbookWith(
    'innermost-binder',
    'A variable goes to the nearest binder, whatever its name',
    lookingUp((use) => bindersAbove(use)[0]),
  ),
  textbookWith(
    'one-table-a-type',
    'Keeps binders in a table by name, where the last one wins',
    lookingUp((use, { places }) => lastBinderOf(use, places[Number(places[1][use.index] === use)])),
  ),
  textbookWith(
    'one-table-for-both',
    "The right type's binders overwrite those of the left",
    lookingUp((use, { places }) => (places[0][use.index] === use ? lastBinderOf(use, places[1]) : undefined)),
  ),
  textbookWith('assumes-by-left', 'Remembers the left state of a pair only', { key: ({ left }) => left }),
  textbookWith('assumes-by-right', 'Remembers the right state of a pair only', { key: ({ right }) => right }),
  textbookWith('assumes-by-sum', 'Keys a pair by the sum of its places', {
    key: ({ left, right }) => left.index + right.index,
  }),
  textbookWith('assumes-each-side', 'A pair counts as seen if each of its states has been', {
    shortcut: ({ left, right }, { assumed }) => {
      const isSeen = assumed.has(head(left)) && assumed.has(head(right));
      assumed.add(head(left)).add(head(right));
      return isSeen || undefined;
    },
  }),
  textbookWith('assumes-by-binder-names', 'Keys a pair of binders by their names', {
    key: (goal, run) => {
      const binders = [goal.left.parent, goal.right.parent].filter((above) => above && isRec(above));
      return binders.length < 2 ? RIGHT_PARTS.key(goal, run) : (binders as Position[]).map(nameAt).join('\n');
    },
  }),
  textbookWith('inductive', 'A pair that comes round again has failed', { revisited: false }),
  textbookWith(
    'assumes-by-identity',
    'Unfolding copies, so loops that are out of step never meet an assumption',
    {
      shortcut: (goal, run) => {
        const unfolded = { ...goal, left: head(goal.left), right: head(goal.right) };
        if (isVariable(goal.left) === isVariable(goal.right)) return undefined;
        // Only a pair that is assumed can be on the path, which may be very long.
        if (!run.assumed.has(RIGHT_PARTS.key(unfolded, run))) return undefined;
        for (let earlier = goal.from?.[0]; earlier; earlier = earlier.from?.[0])
          if (earlier.left === unfolded.left && earlier.right === unfolded.right)
            throw new RangeError('Maximum call stack size exceeded');
        return undefined;
      },
    },
  ),
];
