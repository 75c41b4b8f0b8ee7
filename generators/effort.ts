/** How hard a question is for a plain checker that is right: one that recurses, substitutes and assumes per path. */
import { addTo } from '../spec/lists';
import { recentlyMemoised } from '../spec/memo';
import type { Position } from '../spec/positions';
import { branchPlaces, head } from '../spec/positions';
import { isBinder, isChoice } from '../spec/terms';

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
  for (const place of places.toReversed()) {
    if (place.parent) sizes[place.parent.index] += sizes[place.index];
    for (let above = place.parent; place.binder && above && above !== place.binder; above = above.parent) {
      if (isBinder(above.term)) addTo(outerUses, above, place.binder);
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

function jointSteps(left: Position, right: Position): [Position, Position][] {
  if (left.term.kind === 'arrow' && right.term.kind === 'arrow')
    return left.children.map((place, index) => [place, right.children[index]]);
  if (!isChoice(left.term) || !isChoice(right.term)) return [];
  const theirs = placesUnder(right);
  const steps: [Position, Position][] = [];
  for (const [label, { next, payload }] of placesUnder(left)) {
    const other = theirs.get(label);
    if (other) steps.push([next, other.next]);
    if (payload && other?.payload) steps.push([payload, other.payload]);
  }
  return steps;
}

/** Walks the whole derivation without stopping at a clash, since a checker may meet its branches in any order. */
export function pairEffort(lefts: readonly Position[], rights: readonly Position[]): Effort {
  const allowance = 500 + 4 * (lefts.length + rights.length);
  const assumed = new Set<number>();
  // A goal's last number is 1 if it has turned round, left of an odd number of arrows.
  const pending: (number | [Position, Position, number, number])[] = [[lefts[0], rights[0], 0, 0]];
  let [forks, depth] = [0, 0];
  for (let steps = 0, item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === 'number') {
      assumed.delete(item);
      continue;
    }
    if (forks > allowance || ++steps > 8 * allowance) return { depth, explosive: true };
    const [left, right] = [head(item[0]), head(item[1])];
    if (left !== item[0] || right !== item[1]) {
      const key = 2 * (left.index * rights.length + right.index) + item[3];
      if (assumed.has(key)) continue;
      assumed.add(key);
      pending.push(key);
    }
    depth = Math.max(depth, item[2]);
    const next = jointSteps(left, right);
    forks += Math.max(0, next.length - 1);
    for (const [one, other] of next)
      pending.push([
        one,
        other,
        item[2] + 1,
        item[3] ^ Number(left.term.kind === 'arrow' && one === left.children[0]),
      ]);
  }
  return { depth, explosive: Math.max(largestUnfolding(lefts), largestUnfolding(rights)) > 2 * allowance };
}

/** Approximants cost the number of states to the power of the fixpoints' nesting. */
export function formulaEffort(states: readonly Position[], formula: readonly Position[]): Effort {
  const nesting = formula.map(() => 0);
  for (const { index, parent, term } of formula)
    nesting[index] = (parent ? nesting[parent.index] : 0) + Number(term.kind === 'nu');
  const deepest = nesting.reduce((most, depth) => Math.max(most, depth));
  return {
    depth: 0,
    explosive: formula.length * states.length ** deepest > 50_000 || largestUnfolding(states) > 1000,
  };
}
