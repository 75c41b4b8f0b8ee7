/** Asynchronous subtyping, which is not in the paper. A pair whose verdict is unknown meets no premise. */
import { asyncSafety } from '../../oracles/async-safety';
import { unrollAsyncSubtyping } from '../../oracles/async-subtyping';
import { asyncSubtyping } from '../../relations/operations/verdicts';
import { dual } from '../../spec/duality';
import type { Claim } from '../claims/claim';
import { claim, iff, implies } from '../claims/claim';
import { asyncPairs, asyncTriples, pairs } from '../claims/domains';

const QUEUE_BOUND = 4;
const UNROLLED_PAIRS = 1000;

const ABOUT = { place: 'Asynchronous subtyping', effort: 0.2 };

export const ASYNC_SUBTYPING_CLAIMS: Claim[] = [
  claim({
    ...ABOUT,
    id: 'async-subtype-includes-subtype',
    statement: 'A subtype is an asynchronous subtype.',
    over: pairs,
    property: ({ left, right }, { subtype, asyncSubtype }) =>
      implies(subtype(left, right), () => asyncSubtype(left, right) !== false),
  }),
  claim({
    ...ABOUT,
    id: 'async-subtype-preorder',
    statement: 'Asynchronous subtyping is reflexive and transitive, where it is decided.',
    over: asyncTriples,
    property: ({ left, middle, right }, { asyncSubtype }) =>
      asyncSubtype(middle, middle) === true &&
      implies(
        asyncSubtype(left, middle) === true && asyncSubtype(middle, right) === true,
        () => asyncSubtype(left, right) !== false,
      ),
  }),
  claim({
    ...ABOUT,
    id: 'async-subtype-duality',
    statement:
      'T is an asynchronous subtype of U exactly when dual(U) is one of dual(T), where both are decided.',
    over: asyncPairs,
    property: ({ left, right }, { asyncSubtype }) => {
      const [direct, reversed] = [asyncSubtype(left, right), asyncSubtype(dual(right), dual(left))];
      return implies(direct !== undefined && reversed !== undefined, () =>
        iff(direct === true, reversed === true),
      );
    },
  }),
  claim({
    ...ABOUT,
    id: 'async-subtype-safety',
    statement:
      'If T is an asynchronous subtype of dual(U), then T | U reaches no error when messages wait in queues.',
    note: `The right of each case is dual(U). Each queue holds up to ${QUEUE_BOUND} messages; runs that need more are not explored.`,
    over: asyncPairs,
    property: ({ left, right }, { asyncSubtype }) =>
      implies(asyncSubtype(left, right) === true, () => !asyncSafety(left, dual(right), QUEUE_BOUND).error),
  }),
  claim({
    ...ABOUT,
    id: 'async-subtype-unrolling',
    statement:
      'Unrolling the definition finds no clash where a certificate says yes, and no simulation where one says no.',
    note: `The definition is unrolled for up to ${UNROLLED_PAIRS} pairs of a state and an input tree.`,
    over: asyncPairs,
    property: ({ left, right }) => {
      const proved = asyncSubtyping(left, right);
      const unrolled = unrollAsyncSubtyping(left, right, UNROLLED_PAIRS);
      return implies(proved !== 'unknown', () => iff(proved === 'yes', unrolled ?? proved === 'yes'));
    },
  }),
];
