/** How hard a question is for a plain checker that is right: one that recurses, substitutes and assumes per path. */
import { addTo } from '../../spec/lists';
import { recentlyMemoised } from '../../spec/memo';
import type { Position } from '../../spec/positions';
import { branchPlaces, head, positions } from '../../spec/positions';
import type { Pair } from '../../spec/question';
import type { Choice } from '../../spec/terms';
import { isBinder, isChoice } from '../../spec/terms';
import { isRecursive } from '../names/names';

export interface Effort {
  /** The longest run of steps that both sides can take without a repeat. */
  readonly depth: number;
  /** Such a checker would take exponentially many steps, or build exponentially large terms. */
  readonly explosive: boolean;
}

/** The size of the largest type that unfolding by substitution builds. */
function largestUnfolding(places: readonly Position[]): number {
  const sizes = places.map(() => 1);
  const outerUses = new Map<Position, Position[]>();
  for (let index = places.length - 1; index > 0; index--) {
    const { parent, binder } = places[index];
    sizes[(parent as Position).index] += sizes[index];
    for (let above = parent; binder && above && above !== binder; above = above.parent) {
      if (isBinder(above.term)) addTo(outerUses, above, binder);
    }
  }
  let largest = 0;
  for (const binder of places.filter(({ term }) => isBinder(term))) {
    for (const outer of outerUses.get(binder) ?? []) sizes[binder.index] += sizes[outer.index];
    largest = Math.max(largest, sizes[binder.index]);
  }
  return largest;
}

const placesUnder = recentlyMemoised(branchPlaces);

/** Up to so many branches, a search of the list is quicker than a map. */
const FEW_BRANCHES = 8;

const isSimple = ({ term, children }: Position): boolean =>
  children.length <= FEW_BRANCHES && children.length === (term as Choice).branches.length;

/** Calls `step` for each pair of places that one step of both sides leads to. */
function forJointSteps(
  left: Position,
  right: Position,
  step: (one: Position, other: Position) => void,
): void {
  const [t, u] = [left.term, right.term];
  if (t.kind === 'arrow' && u.kind === 'arrow')
    left.children.forEach((place, index) => step(place, right.children[index]));
  if (!isChoice(t) || !isChoice(u)) return;
  if (isSimple(left) && isSimple(right)) {
    for (let at = 0; at < t.branches.length; at++) {
      const theirs = u.branches.findIndex(({ label }) => label === t.branches[at].label);
      if (theirs >= 0) step(left.children[at], right.children[theirs]);
    }
    return;
  }
  const theirs = placesUnder(right);
  for (const [label, { next, payload }] of placesUnder(left)) {
    const other = theirs.get(label);
    if (other) step(next, other.next);
    if (payload && other?.payload) step(payload, other.payload);
  }
}

/** Two places, how many steps lead there, and whether the order has turned round, left of an odd number of arrows. */
interface Goal {
  readonly left: Position;
  readonly right: Position;
  readonly depth: number;
  readonly isTurned: boolean;
}

/** Walks the whole derivation without stopping at a clash, since a checker may meet its branches in any order. */
export function pairEffort(pair: Pair): Effort | undefined {
  if (!isRecursive(pair)) return undefined;
  const [lefts, rights] = [positions(pair.left), positions(pair.right)];
  const allowance = 500 + 4 * (lefts.length + rights.length);
  const assumed = new Set<number>();
  // A number is an assumption to take back.
  const pending: (number | Goal)[] = [{ left: lefts[0], right: rights[0], depth: 0, isTurned: false }];
  let [forks, depth] = [0, 0];
  for (let steps = 0, item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === 'number') {
      assumed.delete(item);
      continue;
    }
    if (forks > allowance || ++steps > 8 * allowance) return { depth, explosive: true };
    const goal = item;
    const left = head(goal.left);
    const right = head(goal.right);
    if (left !== goal.left || right !== goal.right) {
      const key = 2 * (left.index * rights.length + right.index) + Number(goal.isTurned);
      if (assumed.has(key)) continue;
      assumed.add(key);
      pending.push(key);
    }
    depth = Math.max(depth, goal.depth);
    const waiting = pending.length;
    forJointSteps(left, right, (one, other) => {
      const turns = left.term.kind === 'arrow' && one === left.children[0];
      pending.push({ left: one, right: other, depth: goal.depth + 1, isTurned: goal.isTurned !== turns });
    });
    forks += Math.max(0, pending.length - waiting - 1);
  }
  return { depth, explosive: Math.max(largestUnfolding(lefts), largestUnfolding(rights)) > 2 * allowance };
}

/** Approximants cost the number of states to the power of the fixpoints' nesting. */
export function formulaEffort(pair: Pair): Effort {
  const [states, formula] = [positions(pair.left), positions(pair.right)];
  const nesting = formula.map(() => 0);
  for (const { index, parent, term } of formula)
    nesting[index] = (parent ? nesting[parent.index] : 0) + Number(term.kind === 'nu');
  const deepest = nesting.reduce((most, depth) => Math.max(most, depth));
  return {
    depth: 0,
    explosive: formula.length * states.length ** deepest > 50_000 || largestUnfolding(states) > 1000,
  };
}
