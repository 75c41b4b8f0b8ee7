/** Duality where a payload uses a variable from outside it, which the paper does not treat. */
import { isDual, isEquivalent } from '../../oracles/equivalence';
import { dual, naiveDual } from '../../spec/duality';
import { hasRecursivePayloads } from '../../spec/recursive-payloads';
import { readType } from '../../spec/syntax/read';
import type { Claim } from '../claims/claim';
import { claim, iff, implies } from '../claims/claim';
import { record } from '../claims/domain';
import { selfCarryingSystems, selfCarryingTypes } from '../claims/domains';
import { smallest } from './known-cases';

const PLACE = 'Definition 5, with the payloads of Section 7';
const anyType = record({ type: selfCarryingTypes });

export const RECURSIVE_PAYLOAD_CLAIMS: Claim[] = [
  claim({
    id: 'dual-naive',
    place: PLACE,
    statement:
      'With recursive payloads, T is safe against the type that swaps its directions and copies its payloads as text.',
    note: "The paper does not say this. It is the flaw that Gay, Thiemann and Vasconcelos's Duality of Session Types: The Final Cut starts from.",
    expected: 'refuted',
    over: anyType,
    sideNames: ['the system is safe'],
    witnesses: [smallest({ type: readType('rec x. !a<x>') }, 'no')],
    property: ({ type }, { safe }) => safe(type, naiveDual(type)),
  }),
  claim({
    id: 'dual-recursive-payloads',
    place: PLACE,
    statement:
      'With recursive payloads, the dual that keeps the meaning of each payload is dual to T and safe against it, and its own dual is equivalent to T.',
    effort: 0.3,
    over: anyType,
    property: ({ type }, { safe }) =>
      implies(hasRecursivePayloads(type), () => {
        const other = dual(type);
        return isDual(type, other) && safe(type, other) && isEquivalent(dual(other), type);
      }),
  }),
  claim({
    id: 'payloads-recursive',
    place: PLACE,
    statement: "With recursive payloads and Gay and Hole's variance, T ≤ dual(U) exactly when T | U is safe.",
    effort: 0.3,
    over: selfCarryingSystems,
    property: ({ left, right }, { subtype, safe }) =>
      iff(subtype(left, dual(right), 'gay-hole'), safe(left, right)),
  }),
];
