/** Section 7: carried types, and asynchronous safety. */
import { asyncSafety } from '../../oracles/async-safety';
import { dual } from '../../spec/duality';
import type { Variance } from '../../spec/question';
import type { Claim } from '../claims/claim';
import { claim, iff, implies } from '../claims/claim';
import { delegatingSystems, systems } from '../claims/domains';
import { sessionPair, smallest } from './known-cases';
import { safetyConditions, UNSAFE_SYSTEM } from './safety';

const QUEUE_BOUND = 3;
const BOUNDED = `Each queue holds up to ${QUEUE_BOUND} messages; runs that need more are not explored.`;

function soundness(variance: Variance, expected: Claim['expected'], statement: string): Claim {
  return claim({
    id: `payloads-${variance}`,
    place: 'Section 7',
    statement,
    expected,
    over: delegatingSystems,
    sideNames: ['T ≤ dual(U)', 'T | U is safe'],
    witnesses:
      expected === 'refuted' ? [smallest(sessionPair('!a<!a>', '?a<!a + !b>'), 'yes', 'no')] : undefined,
    property: ({ left, right }, { subtype, safe }) =>
      implies(subtype(left, dual(right), variance), () => safe(left, right)),
  });
}

function asynchrony(id: string, reading: 'as-printed' | 'repaired', statement: string): Claim {
  return claim({
    id,
    place: 'Section 7',
    statement,
    expected: reading === 'repaired' ? 'holds' : 'refuted',
    note: BOUNDED,
    over: systems,
    sideNames: ['one of the conditions holds', 'T | U is safe with queues'],
    witnesses: reading === 'as-printed' ? [smallest(UNSAFE_SYSTEM, 'yes', 'no')] : undefined,
    property: (system, judges) =>
      implies(
        safetyConditions(system, judges, reading).includes(true),
        () => !asyncSafety(system.left, system.right, QUEUE_BOUND).error,
      ),
  });
}

export const EXTENSION_CLAIMS: Claim[] = [
  soundness(
    'paper',
    'refuted',
    "With sent payloads covariant, as in the paper's example, T ≤ dual(U) implies that T | U is safe.",
  ),
  claim({
    id: 'payloads-gay-hole',
    place: 'Section 7',
    statement:
      'With sent payloads contravariant, as Gay and Hole have them, T ≤ dual(U) exactly when T | U is safe.',
    over: delegatingSystems,
    property: ({ left, right }, { subtype, safe }) =>
      iff(subtype(left, dual(right), 'gay-hole'), safe(left, right)),
  }),
  soundness('invariant', 'holds', 'With invariant payloads, T ≤ dual(U) implies that T | U is safe.'),
  asynchrony('async-safety', 'as-printed', 'Conditions (b) to (e) of Theorem 4 imply asynchronous safety.'),
  asynchrony(
    'async-safety-repaired',
    'repaired',
    'The repaired conditions of Theorem 4 imply asynchronous safety.',
  ),
  claim({
    id: 'async-converse',
    place: 'Section 7',
    statement: 'Asynchronous safety implies the repaired conditions of Theorem 4.',
    expected: 'refuted',
    note: 'The paper denies this too. A system counts as safe here only if no queue met its bound.',
    over: systems,
    sideNames: ['T | U is safe with queues', 'the repaired conditions hold'],
    witnesses: [smallest(sessionPair('!a.?a', '!a.?a'), 'yes', 'no')],
    property: (system, judges) => {
      const { error, metBound } = asyncSafety(system.left, system.right, QUEUE_BOUND);
      return implies(
        !error && !metBound,
        () => !safetyConditions(system, judges, 'repaired').includes(false),
      );
    },
  }),
];
