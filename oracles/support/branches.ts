import type { Branch, Choice, SessionType } from '../../spec/terms';

/** A branch of one choice, and the branch of another that has its label. */
export type BranchPair = readonly [Branch, Branch];

/** `I ⊆ J`: each branch of `fewer` with its partner in `more`, or undefined if one has none. */
export function includedBranches(fewer: Choice, more: Choice): BranchPair[] | undefined {
  const pairs: BranchPair[] = [];
  for (const branch of fewer.branches) {
    const partner = more.branches.find(({ label }) => label === branch.label);
    if (!partner) return undefined;
    pairs.push([branch, partner]);
  }
  return pairs;
}

export const swapped = <T>([one, other]: readonly [T, T]): [T, T] => [other, one];

export const continuations = (branches: readonly BranchPair[]): [SessionType, SessionType][] =>
  branches.map(([one, other]) => [one.next, other.next]);
