/** Faults of `satisfies`. */
import type { Fault } from '../family';
import type { Place } from '../right/places';
import type { Claim, SatisfiesParts } from '../right/satisfies';
import { SATISFIES } from '../right/satisfies';
import { printer } from './support';

/** Depth first. A claim that is open counts as true, and what was proved from it stays when it turns out false. */
function solveWithStaleProofs([root]: readonly Claim[]): boolean {
  const verdicts = new Map([[root, true]]);
  const path = [{ claim: root, at: 0 }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const { needsAll, premises } = top.claim;
    const premise = premises.at(top.at);
    if (premise && !verdicts.has(premise)) {
      verdicts.set(premise, true);
      path.push({ claim: premise, at: 0 });
    } else if (premise && verdicts.get(premise) === needsAll) top.at++;
    else {
      verdicts.set(top.claim, premise ? !needsAll : needsAll);
      path.pop();
    }
  }
  return verdicts.get(root) as boolean;
}

function solveFromFalse(claims: readonly Claim[]): boolean {
  const negated = new Map(
    claims.map((claim): [Claim, Claim] => [claim, { needsAll: !claim.needsAll, premises: [] }]),
  );
  for (const [claim, { premises }] of negated)
    for (const premise of claim.premises) premises.push(negated.get(premise) as Claim);
  return !SATISFIES.solve([...negated.values()], SATISFIES);
}

/** Whether another fixpoint stands between a variable and its own. */
function crossesFixpoint(use: Place): boolean {
  let place = use.parent;
  while (place && place.kind !== 'nu') place = place.parent;
  return place !== use.target;
}

export const SATISFIES_FAULTS: readonly Fault<SatisfiesParts>[] = [
  {
    name: 'satisfies-box-fails-at-end',
    description: 'Answers false for every modality at end, boxes too.',
    witness: ['end', '[!a]false'],
    parts: {
      shortcut: (state, { kind }) => (state.kind === 'end' && kind.startsWith('box') ? false : undefined),
    },
  },
  {
    name: 'satisfies-ignores-direction',
    description: 'Looks an action up by its label alone.',
    witness: ['?a', '<!a>true'],
    parts: { hasAction: (_, { label }, action) => action.slice(1) === label },
  },
  {
    name: 'satisfies-least-fixpoint',
    description: 'Starts its iteration from the empty set.',
    witness: ['rec x. !a.x', 'nu y. <!a>y'],
    parts: { solve: solveFromFalse },
  },
  {
    name: 'satisfies-stale-proofs',
    description: 'Keeps what it proved under an assumption after the assumption has failed.',
    witness: [
      'rec t. { !c + !a.rec s. { !a.t + !d.{ !a.s + !b.t } } }',
      '<!a><!d>nu y. (<!a>y && <!c>true) || <!b>y',
    ],
    parts: { solve: solveWithStaleProofs },
  },
  {
    name: 'satisfies-inner-fixpoint-once',
    description: 'Solves an inner fixpoint once, while the outer variable still holds everywhere.',
    witness: ['!a.!b', 'nu x. <!a>nu y. <!b>x'],
    parts: { shortcut: (_, formula) => (formula.kind === 'var' && crossesFixpoint(formula)) || undefined },
  },
  {
    name: 'satisfies-environment-appends',
    description: 'Adds each binding at the end of a list that it searches from the front.',
    witness: ['!a.rec t. !b.t', 'nu x. <!a>nu x. <!b>x'],
    parts: {
      follow(formula) {
        let target = formula.target as Place;
        if (formula.kind === 'var') while (target.hides) target = target.hides;
        return target;
      },
    },
  },
  {
    name: 'satisfies-memo-by-variable-name',
    description:
      'Remembers a fixpoint at a state by the name of its variable, which another fixpoint may share.',
    witness: ['rec t. !a.t', '(nu x. <!a>x) && (nu x. <!b>x)'],
    parts: {
      key: (state, formula) =>
        formula.kind === 'nu' ? `${state.id}:${formula.name}` : SATISFIES.key(state, formula),
    },
  },
  {
    name: 'satisfies-repeated-disjunct',
    description:
      'Shares equal subformulae, and counts a repeated disjunct twice though it can fail only once.',
    witness: ['end', '<!a>true || <!a>true'],
    parts() {
      const print = printer((place) => [{ ...place.term, body: 0, left: 0, right: 0 }, place.target?.id]);
      return {
        key: (state, formula) => `${state.id},${print(formula)}`,
        dependants: (claims) =>
          new Map([...SATISFIES.dependants(claims)].map(([claim, all]) => [claim, [...new Set(all)]])),
      };
    },
  },
  {
    name: 'satisfies-disjunction-commits',
    description:
      'Commits to the left disjunct if it is a diamond whose action is there, and never goes back.',
    witness: ['!a + !b', '<!a>false || <!b>true'],
    parts: {
      shortcut(state, formula) {
        const first = formula.parent?.kind === 'or' ? formula.parent.children[0] : formula;
        const { term } = first;
        if (first === formula || term.kind !== 'diamond') return undefined;
        return state.edges.some((edge) => SATISFIES.hasAction(state, edge, term.action)) ? false : undefined;
      },
    },
  },
];
