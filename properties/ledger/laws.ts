/** Laws that the paper uses in passing. */
import * as fc from 'fast-check';
import { superRecursive, unfoldedPair } from '../../generators/listed/growing-pairs';
import { renameLabels } from '../../generators/names/names';
import { related } from '../../oracles/subtyping';
import { binderNames, renameBinders } from '../../spec/binding';
import { withDummyFixpoints } from '../../spec/characteristic';
import { dual, dualFormula } from '../../spec/duality';
import { approximant } from '../../spec/formula';
import type { Pair } from '../../spec/question';
import { num, unf } from '../../spec/sizes';
import type { Formula, SessionType } from '../../spec/terms';
import { isChoice } from '../../spec/terms';
import { transitionSystem, unfoldOnce } from '../../spec/transitions';
import { rewrite } from '../../spec/traversal';
import type { Claim } from '../claims/claim';
import { claim, iff, implies } from '../claims/claim';
import { listed, record } from '../claims/domain';
import { directions, loopBodies, pairs, triples, typesWithFormulae } from '../claims/domains';
import { provedBy } from '../claims/proofs';
import { sameTerm } from '../claims/same-term';

/** The change must make a difference to the text, and none to the verdict. */
function invariance(
  id: string,
  statement: string,
  change: (pair: Pair<SessionType>) => Pair<SessionType>,
): Claim {
  return claim({
    id,
    place: 'Section 2',
    statement,
    over: pairs,
    property: (pair, { subtype }) => {
      const { left, right } = change(pair);
      const differs = JSON.stringify([left, right]) !== JSON.stringify([pair.left, pair.right]);
      return implies(differs, () => iff(subtype(left, right), related(pair.left, pair.right, 'send')));
    },
  });
}

const unfoldedOnce = (type: SessionType): SessionType => (type.kind === 'rec' ? unfoldOnce(type) : type);

/** The same formula with the names that its dummy fixpoints would get, so that one which captures shows. */
function withNamesOfDummies(formula: Formula): Formula {
  const own = new Set(binderNames(formula));
  const names = [...new Set(binderNames(withDummyFixpoints(formula)))]
    .filter((name) => !own.has(name))
    .sort();
  return renameBinders(formula, (name, ordinal) => names.at(ordinal) ?? name);
}

export const LAWS: Claim[] = [
  provedBy(
    'subtyping_is_a_preorder',
    claim({
      id: 'preorder',
      place: 'Section 2.2',
      statement: '≤ is reflexive and transitive.',
      note: 'The premise counts only the strict chains, in which no type is also below the one before it.',
      over: triples,
      property: ({ left, middle, right }, { subtype }) => {
        const isChain = related(left, middle, 'send') && related(middle, right, 'send');
        return {
          holds: subtype(middle, middle) && (!isChain || subtype(left, right)),
          premise: isChain && !related(middle, left, 'send') && !related(right, middle, 'send'),
        };
      },
    }),
  ),
  provedBy(
    'relations_are_converses',
    claim({
      id: 'converses',
      place: 'Section 2.2',
      statement: 'The relations for ⊕ and for & are converses.',
      over: pairs,
      property: ({ left, right }, { subtype }) => iff(subtype(left, right), related(right, left, 'receive')),
    }),
  ),
  invariance('unfolding', 'Unfolding either type does not change ≤.', ({ left, right }) => ({
    left: unfoldedOnce(left),
    right: unfoldedOnce(right),
  })),
  invariance('renaming', 'Renaming binders, or labels one for one, does not change ≤.', ({ left, right }) => {
    const rebound = renameBinders(left, (_, ordinal) => `r${ordinal}`);
    return renameLabels(
      { relation: 'subtype', left: rebound, right },
      (label) => ({ a: 'b', b: 'a' })[label] ?? `${label}${label}x`,
    ) as Pair<SessionType>;
  }),
  invariance('branch-order', 'The order of branches does not change ≤.', ({ left, right }) => ({
    left: rewrite(left, (term) =>
      isChoice(term) ? { ...term, branches: term.branches.toReversed() } : term,
    ),
    right,
  })),
  claim({
    id: 'approximants',
    place: 'Follows from Section 3.1',
    statement: 'A type of s states satisfies a fixpoint exactly when it satisfies approximant s.',
    note: 'The premise is that the formula is a fixpoint and s is at most 4, since approximants grow exponentially.',
    over: typesWithFormulae,
    property: ({ type, formula }, { satisfies }) => {
      const { length } = transitionSystem(type).states;
      if (formula.kind !== 'nu' || length > 4) return { holds: true, premise: false };
      return iff(satisfies(type, formula), satisfies(type, approximant(formula, length)));
    },
  }),
  provedBy(
    'duality_is_an_involution',
    claim({
      id: 'duality-involution',
      place: 'Follows from Definition 5',
      statement: 'The dual of the dual of a type or formula is the type or formula itself.',
      over: typesWithFormulae,
      property: ({ type, formula }) =>
        sameTerm(dual(dual(type)), type) && sameTerm(dualFormula(dualFormula(formula)), formula),
    }),
  ),
  provedBy(
    'duality_reverses_subtyping',
    claim({
      id: 'duality-reverses',
      place: 'Follows from Definitions 1 and 5',
      statement: 'T ≤ U exactly when dual(U) ≤ dual(T).',
      over: pairs,
      property: ({ left, right }, { subtype }) =>
        iff(related(left, right, 'send'), subtype(dual(right), dual(left))),
    }),
  ),
  claim({
    id: 'dummy-fixpoints',
    place: 'Section 6.1',
    statement: 'An unused fixpoint after each modality does not change what a formula means.',
    over: typesWithFormulae,
    property: ({ type, formula }, { satisfies }) =>
      iff(
        satisfies(type, formula),
        ...[formula, withNamesOfDummies(formula)].map((each) => satisfies(type, withDummyFixpoints(each))),
      ),
  }),
  claim({
    id: 'super-recursive-size',
    place: 'Section 6.2',
    statement: 'The super-recursive type of order k has k(k+2) messages.',
    note: 'k runs to 40, and random cases repeat those up to 8: a case costs k² steps.',
    over: record({
      k: listed((size) => (size > 0 ? [size] : []), fc.integer({ min: 1, max: 8 })),
      on: directions,
    }),
    property: ({ k, on }) => num(superRecursive(k, on)) === k * (k + 2),
  }),
  claim({
    id: 'unfolded-family',
    place: 'Section 6.2',
    statement: 'rec x.V ≤ rec x.V[V/x], for a V whose leaves are all x.',
    note: 'The converse is tested too, and that the right has unf(rec x.V) messages.',
    effort: 0.3,
    over: loopBodies,
    property: ({ body }, { subtype }) => {
      const { left, right } = unfoldedPair(body);
      return subtype(left, right) && subtype(right, left) && BigInt(num(right)) === unf(left);
    },
  }),
];
