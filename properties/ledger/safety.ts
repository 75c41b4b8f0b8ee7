/** Section 4: duality and safety. */
import { related } from '../../oracles/subtyping';
import { actionsOf, alphabetOf } from '../../spec/alphabet';
import { characteristicFormula } from '../../spec/characteristic';
import { dual, dualFormula } from '../../spec/duality';
import type { Pair } from '../../spec/question';
import { readType } from '../../spec/syntax/read';
import type { Action, Direction, SessionType } from '../../spec/terms';
import { opposite } from '../../spec/terms';
import type { Claim } from '../claims/claim';
import { claim, iff, implies } from '../claims/claim';
import { record } from '../claims/domain';
import { directions, openTypes, replacements, systems, typesWithFormulae } from '../claims/domains';
import type { Judges } from '../claims/judges';
import { sameFormula } from '../claims/same-term';
import { provedBy } from '../claims/proofs';
import { known, sessionPair, smallest } from './known-cases';

/** Conditions (b) to (e) of Theorem 4: as printed, or their first disjuncts alone. */
export function safetyConditions(
  { left: T, right: U }: Pair<SessionType>,
  { satisfies }: Judges,
  reading: 'as-printed' | 'repaired',
): boolean[] {
  const [dualT, dualU, alphabet] = [dual(T), dual(U), alphabetOf(T, U)];
  type Disjunct = [model: SessionType, characterised: SessionType];
  const conditions: [Direction, Disjunct, Disjunct][] = [
    ['send', [dualU, T], [U, dualT]],
    ['receive', [T, dualU], [dualT, U]],
    ['receive', [U, dualT], [dualU, T]],
    ['send', [dualT, U], [T, dualU]],
  ];
  return conditions.map(([on, first, second]) => {
    const holds = ([model, characterised]: Disjunct): boolean =>
      satisfies(model, characteristicFormula(characterised, on, alphabet));
    return holds(first) || (reading === 'as-printed' && holds(second));
  });
}

function commutes(type: SessionType, on: Direction, alphabet: Action[]): boolean {
  return sameFormula(
    dualFormula(characteristicFormula(type, on, alphabet)),
    characteristicFormula(dual(type), opposite(on), alphabet),
  );
}

/** The right may send b, which the left cannot receive. */
export const UNSAFE_SYSTEM = sessionPair('?a', '!a + !b');

export const SAFETY_CLAIMS: Claim[] = [
  provedBy(
    'lemma_2',
    claim({
      id: 'lemma-2',
      place: 'Lemma 2',
      statement: 'T satisfies φ exactly when the dual of T satisfies the dual of φ.',
      over: typesWithFormulae,
      property: ({ type, formula }, { satisfies }) =>
        iff(satisfies(type, formula), satisfies(dual(type), dualFormula(formula))),
    }),
  ),
  provedBy(
    'theorem_2',
    claim({
      id: 'theorem-2',
      place: 'Theorem 2',
      statement: 'The dual of F(T, ✠) is the formula of the dual of T on the other constructor.',
      note: 'Up to the order of conjuncts, over an alphabet that is closed under duality, as that of Section 2.1 is.',
      over: record({ type: openTypes, on: directions }),
      property: ({ type, on }) => commutes(type, on, alphabetOf(type)),
    }),
  ),
  claim({
    id: 'theorem-2-one-sided-alphabet',
    place: 'Theorem 2, side condition',
    statement: 'Theorem 2 holds over just the actions of T, an alphabet like that of Example 2.',
    expected: 'refuted',
    over: record({ type: openTypes, on: directions }),
    sideNames: ['the two formulae are the same'],
    witnesses: [
      smallest({ type: readType('!a'), on: 'send' as Direction }, 'no'),
      known({ type: readType('!a.?a'), on: 'send' as Direction }, 'yes'),
    ],
    property: ({ type, on }) => commutes(type, on, actionsOf(type)),
  }),
  provedBy(
    'theorem_3_is_false',
    claim({
      id: 'theorem-3',
      place: 'Theorem 3',
      statement: 'T | U is safe exactly when T ≤ dual(U) or dual(T) ≤ U.',
      expected: 'refuted',
      over: systems,
      sideNames: ['T | U is safe', 'T ≤ dual(U)', 'dual(T) ≤ U'],
      witnesses: [smallest(UNSAFE_SYSTEM, 'no', 'no', 'yes')],
      property: ({ left, right }, { safe, subtype }) => {
        const sides = [safe(left, right), subtype(left, dual(right)), subtype(dual(left), right)];
        return { ...iff(sides[0], sides[1] || sides[2]), sides };
      },
    }),
  ),
  provedBy(
    'theorem_3_only_if',
    claim({
      id: 'theorem-3-only-if',
      place: 'Theorem 3',
      statement: 'If T | U is safe, then T ≤ dual(U) or dual(T) ≤ U.',
      over: systems,
      property: ({ left, right }, { safe, subtype }) =>
        implies(safe(left, right), () => subtype(left, dual(right)) || subtype(dual(left), right)),
    }),
  ),
  provedBy(
    'theorem_3_repaired',
    claim({
      id: 'theorem-3-repaired',
      place: 'Theorem 3',
      statement: 'T | U is safe exactly when T ≤ dual(U), and exactly when U ≤ dual(T).',
      over: systems,
      property: ({ left, right }, { safe, subtype }) =>
        iff(safe(left, right), subtype(left, dual(right)), subtype(right, dual(left))),
    }),
  ),
  provedBy(
    'theorem_4_is_false',
    claim({
      id: 'theorem-4',
      place: 'Theorem 4',
      statement: 'T | U is safe exactly when any one of the model-checking conditions (b) to (e) holds.',
      expected: 'refuted',
      over: systems,
      sideNames: ['T | U is safe', '(b)', '(c)', '(d)', '(e)'],
      witnesses: [smallest(UNSAFE_SYSTEM, 'no', 'yes', 'yes', 'yes', 'yes')],
      property: (system, judges) =>
        iff(judges.safe(system.left, system.right), ...safetyConditions(system, judges, 'as-printed')),
    }),
  ),
  provedBy(
    'theorem_4_repaired',
    claim({
      id: 'theorem-4-repaired',
      place: 'Theorem 4',
      statement: 'T | U is safe exactly when the first disjunct of any one of (b) to (e) holds.',
      over: systems,
      property: (system, judges) =>
        iff(judges.safe(system.left, system.right), ...safetyConditions(system, judges, 'repaired')),
    }),
  ),
  provedBy(
    'substitutability',
    claim({
      id: 'substitutability',
      place: 'Section 1',
      statement: 'If T ≤ U and U | V is safe, then T | V is safe.',
      note: 'The premise counts only the cases in which U ≤ T does not hold too.',
      over: replacements,
      property: ({ left, middle, right }, { safe, subtype }) => {
        const { holds, premise } = implies(subtype(left, middle) && safe(middle, right), () =>
          safe(left, right),
        );
        return { holds, premise: premise && !related(middle, left, 'send') };
      },
    }),
  ),
];
