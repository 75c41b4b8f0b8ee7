/** The coinductive search that five relations share: a pair holds unless it leads to one that no rule fits. */
import type { Pair, Question, Variance } from '../../../../spec/question';
import type { Place, Sides } from './places';
import { sidesOf, unfold } from './places';

export type Mode = 'subtype' | 'equivalent' | 'dual' | 'safe' | 'lambda-subtype';

export interface Premise extends Pair<Place> {
  readonly mode: Mode;
}

/** A premise with both sides unfolded. */
export interface Goal extends Premise {
  /** The two sides before unfolding. */
  readonly written: Pair<Place>;
  readonly depth: number;
  readonly sides: Sides;
  readonly variance: Variance;
}

export interface SearchParts {
  /** Passes over both sides before the search. A right checker needs none. */
  prepare(sides: Sides): void;
  firstMode(relation: Mode): Mode;
  unfold(place: Place): Place;
  /** Settles a goal without the rules. */
  shortcut(goal: Goal): boolean | undefined;
  key(goal: Goal): string | number;
  /** Makes the table of one search. It records a goal, and says whether the goal is new. */
  table(): (key: string | number, goal: Goal) => boolean;
}

export const addIfNew = <T>(set: Set<T>, item: T): boolean => set.size < set.add(item).size;

export const SEARCH: SearchParts = {
  prepare: () => undefined,
  firstMode: (relation) => relation,
  unfold,
  shortcut: () => undefined,
  key: ({ mode, left, right }) => `${mode}${left.id},${right.id}`,
  table() {
    const seen = new Set<string | number>();
    return (key) => addIfNew(seen, key);
  },
};

/** `rule` gives the premises of a goal, or undefined if it fails. */
export function search(
  question: Question,
  parts: SearchParts,
  rule: (goal: Goal) => readonly Premise[] | undefined,
): boolean {
  const sides = sidesOf(question);
  parts.prepare(sides);
  const variance = ('variance' in question && question.variance) || 'gay-hole';
  const goalOf = (written: Premise, depth: number): Goal => ({
    left: parts.unfold(written.left),
    right: parts.unfold(written.right),
    mode: written.mode,
    written,
    depth,
    sides,
    variance,
  });
  const isNew = parts.table();
  const mode = parts.firstMode(question.relation as Mode);
  const goals = [goalOf({ left: sides.left[0], right: sides.right[0], mode }, 0)];
  for (let goal = goals.pop(); goal; goal = goals.pop()) {
    const settled = parts.shortcut(goal);
    if (settled === false) return false;
    if (settled || !isNew(parts.key(goal), goal)) continue;
    const premises = rule(goal);
    if (!premises) return false;
    for (const premise of premises.toReversed()) goals.push(goalOf(premise, goal.depth + 1));
  }
  return true;
}
