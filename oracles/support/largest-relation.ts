import { PairMap } from '../../spec/pairs';
import type { Term } from '../../spec/terms';
import type { Unfolded } from '../../spec/transitions';
import { unfold } from '../../spec/transitions';

/** The premises of the one rule that concludes a pair, or undefined if no rule does. */
export type Rules<T extends Term> = (left: Unfolded<T>, right: Unfolded<T>) => [T, T][] | undefined;

interface Candidate<T extends Term> {
  readonly left: Unfolded<T>;
  readonly right: Unfolded<T>;
  premises?: Candidate<T>[];
}

/**
 * Whether the pair is in the largest relation closed under the rules, equi-recursively. It starts from every
 * pair that the answer could depend on, and strikes out those that the rest do not support until none is left.
 */
export function inLargestRelation<T extends Term>(left: T, right: T, rules: Rules<T>): boolean {
  const known = new PairMap<Term, Candidate<T>>();
  const candidates: Candidate<T>[] = [];
  function candidate([one, other]: [T, T]): Candidate<T> {
    const pair = { left: unfold(one), right: unfold(other) };
    const met = known.get(pair.left, pair.right);
    if (met) return met;
    known.set(pair.left, pair.right, pair);
    candidates.push(pair);
    return pair;
  }
  const goal = candidate([left, right]);
  for (const pair of candidates) pair.premises = rules(pair.left, pair.right)?.map(candidate);

  // Going from the far pairs to the near ones only saves rounds.
  const relation = new Set(candidates.reverse());
  for (let before = Infinity; relation.size < before;) {
    before = relation.size;
    for (const pair of relation)
      if (!pair.premises?.every((premise) => relation.has(premise))) relation.delete(pair);
  }
  return relation.has(goal);
}
