/** Faults of `satisfies`. */
import type { Place } from '../../first/right/places';
import { isBinder, placesOf } from '../../first/right/places';
import type { Claim, SatisfiesParts } from '../../first/right/satisfies';
import type { Faults } from '../family';
import { textNumbers } from '../parts/numbers';

/** Depth first. A claim is true while it is open, and what was proved from that is never taken back. */
function solveOnce([root]: readonly Claim[]): boolean {
  const values = new Map([[root, true]]);
  const path = [{ claim: root, at: 0 }];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const { claim } = step;
    const premise = claim.premises.at(step.at);
    if (premise && !values.has(premise)) {
      values.set(premise, true);
      path.push({ claim: premise, at: 0 });
    } else if (premise && values.get(premise) === claim.needsAll) step.at++;
    else {
      values.set(claim, premise ? !claim.needsAll : claim.needsAll);
      path.pop();
    }
  }
  return values.get(root) as boolean;
}

/** Updates all the claims in place, the last first, so many times. */
function sweep(claims: readonly Claim[], times: number): boolean {
  const failed = new Set<Claim>();
  const holds = (claim: Claim): boolean => !failed.has(claim);
  for (let round = 0, before = -1; round < times && before < failed.size; round++) {
    before = failed.size;
    for (const claim of claims.toReversed())
      if (!(claim.needsAll ? claim.premises.every(holds) : claim.premises.some(holds))) failed.add(claim);
  }
  return holds(claims[0]);
}

const isModal = ({ term }: Place): boolean => 'action' in term || 'actions' in term;

/** The nearest place around a variable that fits, or else its binder. */
function nearest(use: Place, fits: (place: Place) => boolean): Place {
  let place = use.parent as Place;
  while (place !== use.target && !fits(place)) place = place.parent as Place;
  return place;
}

export const SATISFIES_FAULTS: Faults<SatisfiesParts> = [
  {
    name: 'satisfies-lemmas-outlive-assumption',
    description: 'Keeps what it proved under an assumption, after that assumption has turned out false.',
    witness: ['rec t. !a.{ !a.t + !b }', 'nu z. (nu y. [!a]y && <!b>true) || (<!a>z && [!b]false)'],
    parts: { solve: solveOnce },
  },
  {
    name: 'satisfies-one-sweep-for-each-fixpoint',
    description: 'Sweeps over its table once, and once more for each fixpoint, and not until it is stable.',
    witness: [
      'rec s. !a.rec t. { !b.s + !a.rec u. { !b.t + !a.rec v. { !b.u + !a.!b.v } } }',
      'nu z. (nu y. <!b>y) || <!a>z',
    ],
    parts: {
      around(question, decide) {
        const fixpoints = placesOf(question.right, 'right').filter(isBinder).length;
        return decide({ solve: (claims) => sweep(claims, fixpoints + 1) });
      },
    },
  },
  {
    name: 'satisfies-open-formulae-shared',
    description: 'Shares subformulae that are written alike, though their variables have different binders.',
    witness: ['!a.!b', '(nu x. [!a]x) && (nu x. [!a]x && <!a>true)'],
    parts: {
      around(question, decide) {
        const numberOf = textNumbers(placesOf(question.right, 'right'));
        return decide({ key: (state, formula) => `${state.id},${numberOf(formula)}` });
      },
    },
  },
  {
    name: 'satisfies-inner-fixpoint-hoisted',
    description: 'Merges a fixpoint that is a conjunct of another into that one, as if both began alike.',
    witness: ['!a.!b', 'nu x. <!a>true && (nu y. [!a]y)'],
    parts: {
      follow(formula) {
        const target = formula.target as Place;
        let outer = formula.kind === 'var' ? target.parent : undefined;
        while (outer?.kind === 'and') outer = outer.parent;
        return outer && isBinder(outer) ? outer : target;
      },
    },
  },
  {
    name: 'satisfies-unguarded-outer-variable-true',
    description: 'Replaces a variable by true if no modality stands between it and the nearest fixpoint.',
    witness: ['!a.!b', 'nu x. <!a>(nu y. x)'],
    parts: {
      shortcut: (_, formula) =>
        (formula.kind === 'var' &&
          isBinder(nearest(formula, (place) => isBinder(place) || isModal(place)))) ||
        undefined,
    },
  },
  {
    name: 'satisfies-variable-true-at-end',
    description: 'Takes every fixpoint variable to hold at `end`, where no more unfolding seems needed.',
    witness: ['!a.end', 'nu x. <!a>x'],
    parts: { shortcut: (state, formula) => (state.kind === 'end' && formula.kind === 'var') || undefined },
  },
  {
    name: 'satisfies-unnamed-actions-pruned',
    description: 'Takes a state whose actions the formula never names as stuck, even for "any other action".',
    witness: ['!b', '[~{!a}]false'],
    parts: {
      around(question, decide) {
        const named = placesOf(question.right, 'right').flatMap(({ term }) =>
          'action' in term ? [term.action] : 'actions' in term ? term.actions : [],
        );
        const alphabet = new Set(named);
        return decide({
          shortcut(state, { term }) {
            if (!('actions' in term)) return undefined;
            const sign = state.kind === 'send' ? '!' : '?';
            return state.edges.every(({ label }) => !alphabet.has(sign + label)) || undefined;
          },
        });
      },
    },
  },
];
