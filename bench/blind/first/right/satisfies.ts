/** `satisfies`. All fixpoints are greatest ones, so a claim holds unless falsehood spreads back to it. */
import type { Question } from '../../../../spec/question';
import type { Edge, Place } from './places';
import { sidesOf, unfold } from './places';

/** That a state satisfies a subformula. */
export interface Claim {
  readonly needsAll: boolean;
  readonly premises: Claim[];
}

export interface Expansion {
  readonly needsAll: boolean;
  readonly premises: readonly (readonly [state: Place, formula: Place])[];
}

export interface SatisfiesParts {
  hasAction(state: Place, edge: Edge, action: string): boolean;
  /** What a variable or a fixpoint goes on to. */
  follow(formula: Place): Place;
  /** Settles a claim without the rules. */
  shortcut(state: Place, formula: Place): boolean | undefined;
  key(state: Place, formula: Place): string;
  /** How many of its premises must fail for a claim to fail. */
  tolerance(claim: Claim): number;
  /** The claims that are told when each claim fails. */
  dependants(claims: readonly Claim[]): Map<Claim, Claim[]>;
  /** Whether the first claim holds. */
  solve(claims: readonly Claim[], parts: SatisfiesParts): boolean;
}

export const SATISFIES: SatisfiesParts = {
  hasAction: ({ kind }, { label }, action) => action === (kind === 'send' ? '!' : '?') + label,
  follow: ({ target }) => target as Place,
  shortcut: () => undefined,
  key: (state, formula) => `${state.id},${formula.id}`,
  tolerance: ({ needsAll, premises }) => (needsAll ? 1 : premises.length),
  dependants(claims) {
    const found = new Map(claims.map((claim): [Claim, Claim[]] => [claim, []]));
    for (const claim of claims) for (const premise of claim.premises) found.get(premise)?.push(claim);
    return found;
  },
  solve(claims, parts) {
    const dependants = parts.dependants(claims);
    const remaining = new Map(claims.map((claim) => [claim, parts.tolerance(claim)]));
    const failed = new Set(claims.filter((claim) => remaining.get(claim) === 0));
    for (const claim of failed)
      for (const dependant of dependants.get(claim) ?? []) {
        const count = (remaining.get(dependant) as number) - 1;
        remaining.set(dependant, count);
        if (count === 0) failed.add(dependant);
      }
    return !failed.has(claims[0]);
  },
};

function expand(state: Place, formula: Place, parts: SatisfiesParts): Expansion {
  const settled = parts.shortcut(state, formula);
  if (settled !== undefined) return { needsAll: settled, premises: [] };
  const { term, children } = formula;
  if (formula.target) return { needsAll: true, premises: [[state, parts.follow(formula)]] };
  const needsAll = !['false', 'or', 'diamond'].includes(term.kind);
  if (!('action' in term || 'actions' in term))
    return { needsAll, premises: children.map((child) => [state, child]) };
  const steps = state.edges.filter((edge) =>
    'action' in term
      ? parts.hasAction(state, edge, term.action)
      : !term.actions.some((action) => parts.hasAction(state, edge, action)),
  );
  return { needsAll, premises: steps.map(({ next }) => [unfold(next), children[0]]) };
}

export function decideSatisfies(question: Question, parts: SatisfiesParts): boolean {
  const { left, right } = sidesOf(question);
  const known = new Map<string, Claim>();
  const open: [Claim, Expansion][] = [];
  function claimOf(state: Place, formula: Place): Claim {
    const key = parts.key(state, formula);
    const met = known.get(key);
    if (met) return met;
    const expansion = expand(state, formula, parts);
    const claim: Claim = { needsAll: expansion.needsAll, premises: [] };
    known.set(key, claim);
    open.push([claim, expansion]);
    return claim;
  }
  claimOf(unfold(left[0]), right[0]);
  for (const [claim, { premises }] of open)
    for (const premise of premises) claim.premises.push(claimOf(...premise));
  return parts.solve([...known.values()], parts);
}
