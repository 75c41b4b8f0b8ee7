/** Section 3: characteristic formulae. */
import { byFormulaOfLeft, byFormulaOfRight } from '../../checkers/formula-checks';
import { termAutomaton } from '../../checkers/term-automaton';
import { related } from '../../oracles/subtyping';
import { actionsOf, alphabetOf } from '../../spec/alphabet';
import { freeVariables, substitute } from '../../spec/binding';
import { characteristicFormula as F } from '../../spec/characteristic';
import type { SessionType } from '../../spec/terms';
import type { Claim } from '../claims/claim';
import { claim, iff } from '../claims/claim';
import { extend, record } from '../claims/domain';
import { costlyPairs, directions, FREE, openTypes, pairs } from '../claims/domains';
import { sameTerm } from '../claims/same-term';

export const stateCount = (type: SessionType): number => termAutomaton(type).states.length;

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
  claim({
    id: 'theorem-1',
    place: 'Theorem 1',
    statement: 'T is related to U exactly when U satisfies the characteristic formula of T, for ⊕ and for &.',
    over: extend(pairs, { on: directions }),
    property: ({ left, right, on }, { subtype, satisfies }) => {
      const [t, u] = on === 'send' ? [left, right] : [right, left];
      return iff(related(t, u, on), subtype(left, right), satisfies(u, F(t, on, alphabetOf(t, u))));
    },
  }),
  claim({
    id: 'theorem-1-own-alphabet',
    place: 'Theorem 1, side condition',
    statement: 'Theorem 1 holds when the alphabet has only the labels of T.',
    expected: 'refuted',
    over: pairs,
    property: ({ left, right }, { subtype, satisfies }) =>
      iff(subtype(left, right), satisfies(right, F(left, 'send', alphabetOf(left)))),
  }),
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
  claim({
    id: 'proposition-1',
    place: 'Proposition 1',
    statement: 'Model checking a characteristic formula takes O(|T|·|U|) steps.',
    note: 'Tested as at most 16·|T|·|U| steps for each label. States are counted by their place in the text; were equal subterms one state, the formula would have to share them too.',
    effort: 0.2,
    over: costlyPairs,
    property: ({ left, right }) => {
      const bound =
        16 * Math.max(1, alphabetOf(left, right).length / 2) * stateCount(left) * stateCount(right);
      return [byFormulaOfLeft, byFormulaOfRight].every((algorithm) => {
        const counter = { steps: 0 };
        algorithm(left, right, counter);
        return counter.steps > 0 && counter.steps <= bound;
      });
    },
  }),
];
