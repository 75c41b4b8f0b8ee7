/** Section 5: the other two algorithms. */
import { gayHole } from '../../checkers/gay-hole';
import { productIsEmpty } from '../../checkers/product-automaton';
import type { Pair } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';
import type { SessionType } from '../../spec/terms';
import type { Claim } from '../claims/claim';
import { claim, iff } from '../claims/claim';
import { costlyPairs, pairs } from '../claims/domains';
import { stateCount } from './formulae';

function derivation({ left, right }: Pair<SessionType>): { steps: number; depth: number; n: number } {
  const counter = { steps: 0, depth: 0 };
  gayHole(left, right, { counter, budget: Infinity });
  return { ...counter, n: Math.max(nodeCount(left), nodeCount(right)) };
}

export const ALGORITHM_CLAIMS: Claim[] = [
  claim({
    id: 'theorem-5',
    place: 'Theorem 5',
    statement: "T ≤ U exactly when Gay and Hole's rules derive it from no assumptions.",
    over: pairs,
    property: ({ left, right }, { subtype }) =>
      iff(subtype(left, right), gayHole(left, right, { budget: Infinity })),
  }),
  claim({
    id: 'proposition-2',
    place: 'Proposition 2',
    statement: "Gay and Hole's algorithm takes O(n^(2ⁿ)) steps on parse trees of n nodes.",
    note: 'Steps are applications of rules. The bound is soon too large to fail; proposition-2-depth tests a sharper one.',
    effort: 0.2,
    over: pairs,
    property: (pair) => {
      const { steps, n } = derivation(pair);
      return steps > 0 && steps <= n ** (2 ** n);
    },
  }),
  claim({
    id: 'proposition-2-depth',
    place: 'Proof of Proposition 2',
    statement: "No branch of Gay and Hole's derivation is longer than n² + 1.",
    note: 'The proof counts the subterms of one type, but the assumptions are pairs of subterms.',
    effort: 0.2,
    over: pairs,
    property: (pair) => {
      const { depth, n } = derivation(pair);
      return depth > 0 && depth <= n * n + 1;
    },
  }),
  claim({
    id: 'theorem-6',
    place: 'Theorem 6',
    statement: 'T ≤ U exactly when the product of their term automata accepts no word.',
    over: pairs,
    property: ({ left, right }, { subtype }) => iff(subtype(left, right), productIsEmpty(left, right)),
  }),
  claim({
    id: 'proposition-3',
    place: 'Proposition 3',
    statement: 'Emptiness of the product automaton is decided in O(|T|·|U|) steps.',
    note: 'Tested as at most |T|·|U| comparisons of constructors.',
    effort: 0.2,
    over: costlyPairs,
    property: ({ left, right }) => {
      const counter = { steps: 0 };
      productIsEmpty(left, right, counter);
      return counter.steps > 0 && counter.steps <= stateCount(left) * stateCount(right);
    },
  }),
];
