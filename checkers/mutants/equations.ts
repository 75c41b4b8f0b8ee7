/** Faults that show only where the two sides are states of one list of equations. */
import type { Position } from '../../spec/positions';
import { head } from '../../spec/positions';
import { toJson } from '../../spec/syntax/render';
import { isSystem } from '../../spec/terms';
import type { Checker } from '../checker';
import { needing, statefulMutant, textbookWith } from './mutant';
import type { Goal, Parts } from './textbook';
import { RIGHT_PARTS, textbook } from './textbook';

/** The name of the equation whose type is at this place. Both sides have the same list. */
function equationAt(place: Position): string | undefined {
  const { parent } = place;
  return parent && isSystem(parent.term)
    ? parent.term.equations[parent.children.indexOf(place)].name
    : undefined;
}

/** The names of the two states that a goal stands for, if both have one. */
function namesOfStates({ left, right }: Goal): string[] | undefined {
  const [one, other] = [left, right].map((place) => equationAt(head(place)));
  return one && other ? [one, other] : undefined;
}

/** Keys a pair of named states by their names. */
const keyedByNames = (key: (left: string, right: string) => unknown): Partial<Parts> => ({
  key: (goal, run) => {
    const [left, right] = [goal.left, goal.right].map(equationAt);
    return left && right ? toJson([key(left, right)]) : RIGHT_PARTS.key(goal, run);
  },
});

export const EQUATION_MUTANTS: Checker[] = needing('equations', [
  textbookWith(
    'assumes-the-converse',
    'Takes an assumption of T ≤ U for one of U ≤ T too',
    keyedByNames((...names) => names.sort()),
  ),
  textbookWith(
    'equation-names-joined',
    'Joins two names into a key, so A·AB meets AA·B',
    keyedByNames((left, right) => left + right),
  ),
  textbookWith('one-set-of-visited-names', 'Stops at two names that have each been seen, on either side', {
    shortcut: (goal, { notes }) => {
      const names = namesOfStates(goal);
      if (!names) return undefined;
      const isSeen = names.every((name) => notes.has(name));
      for (const name of names) notes.set(name, 1);
      return isSeen || undefined;
    },
  }),
  statefulMutant(
    'subtype',
    'assumptions-kept-for-a-list',
    'Keeps its assumptions for as long as the list stays the same',
    () => {
      let [list, assumed, verdicts] = ['', new Set<string>(), new Map<string, boolean>()];
      return ({ left, right }) => {
        const text = isSystem(left) ? toJson(left.equations) : '';
        if (text !== list) [list, assumed, verdicts] = [text, new Set(), new Map()];
        const earlier = new Set(assumed);
        const shortcut: Parts['shortcut'] = (goal) => {
          const names = namesOfStates(goal);
          if (!names) return undefined;
          assumed.add(toJson(names));
          return earlier.has(toJson(names)) || undefined;
        };
        // A question that comes again gets the same verdict, so only another one about the list shows the fault.
        const key = toJson([left, right]);
        const verdict = verdicts.get(key) ?? textbook({ shortcut }, left, right);
        verdicts.set(key, verdict);
        return verdict;
      };
    },
  ),
]);
