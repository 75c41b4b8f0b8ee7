/** Section 3: characteristic formulae. */
import { related } from '../../oracles/subtyping';
import { actionsOf, alphabetOf } from '../../spec/alphabet';
import { freeVariables, substitute } from '../../spec/binding';
import { characteristicFormula as F } from '../../spec/characteristic';
import type { Claim } from '../claims/claim';
import { claim, iff } from '../claims/claim';
import { extend, record } from '../claims/domain';
import { directions, FREE, openTypes, pairs } from '../claims/domains';
import { sameTerm } from '../claims/same-term';
import { provedBy } from '../claims/proofs';
import { sessionPair, smallest } from './known-cases';

export const FORMULA_CLAIMS: Claim[] = [
  claim({
    id: 'lemma-1',
    place: 'Lemma 1',
    statement: 'The formula of T[U/x] is the formula of T with the formula of U for x.',
    note: 'Up to the names of binders. Cases in which x is not free in T do not count as meeting the premise.',
    over: record({ type: openTypes, replacement: openTypes, on: directions }),
    property: ({ type, replacement, on }) => {
      const [x, alphabet] = [FREE[0], actionsOf(type, replacement)];
      const substituted = substitute(F(type, on, alphabet), x, F(replacement, on, alphabet));
      return {
        holds: sameTerm(F(substitute(type, x, replacement), on, alphabet), substituted),
        premise: freeVariables(type).has(x),
      };
    },
  }),
  provedBy(
    'theorem_1',
    claim({
      id: 'theorem-1',
      place: 'Theorem 1',
      statement:
        'T is related to U exactly when U satisfies the characteristic formula of T, for ⊕ and for &.',
      over: extend(pairs, { on: directions }),
      property: ({ left, right, on }, { subtype, satisfies }) => {
        const [t, u] = on === 'send' ? [left, right] : [right, left];
        return iff(related(t, u, on), subtype(left, right), satisfies(u, F(t, on, alphabetOf(t, u))));
      },
    }),
  ),
  claim({
    id: 'theorem-1-own-alphabet',
    place: 'Theorem 1, side condition',
    statement: 'Theorem 1 holds when the alphabet has only the labels of T.',
    expected: 'refuted',
    over: pairs,
    sideNames: ['T ≤ U', 'U ⊨ F(T, ⊕)'],
    witnesses: [smallest(sessionPair('end', '!a'), 'no', 'yes')],
    property: ({ left, right }, { subtype, satisfies }) =>
      iff(subtype(left, right), satisfies(right, F(left, 'send', alphabetOf(left)))),
  }),
  provedBy(
    'corollary_1',
    claim({
      id: 'corollary-1',
      place: 'Corollary 1',
      statement: 'T ≤ U, U ≥ T, U ⊨ F(T, ⊕) and T ⊨ F(U, &) all say the same.',
      over: pairs,
      property: ({ left, right }, { subtype, satisfies }) => {
        const alphabet = actionsOf(left, right);
        const byFormulae = [
          satisfies(right, F(left, 'send', alphabet)),
          satisfies(left, F(right, 'receive', alphabet)),
        ];
        return iff(subtype(left, right), related(right, left, 'receive'), ...byFormulae);
      },
    }),
  ),
];
