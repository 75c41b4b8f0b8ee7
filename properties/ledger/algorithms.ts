/** Section 5: the other two algorithms. */
import { gayHole } from '../../checkers/gay-hole';
import { productIsEmpty } from '../../checkers/product-automaton';
import type { Claim } from '../claims/claim';
import { claim, iff } from '../claims/claim';
import { pairs } from '../claims/domains';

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
    id: 'theorem-6',
    place: 'Theorem 6',
    statement: 'T ≤ U exactly when the product of their term automata accepts no word.',
    over: pairs,
    property: ({ left, right }, { subtype }) => iff(subtype(left, right), productIsEmpty(left, right)),
  }),
];
