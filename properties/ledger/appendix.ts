/** Appendix A: the machinery behind Theorem 1. */
import { extendedSatisfies, extendedSubtype } from '../../oracles/extended';
import type { BaseCase } from '../../oracles/limited-satisfaction';
import { limitedSatisfies } from '../../oracles/limited-satisfaction';
import { limitedSubtype } from '../../oracles/limited-subtyping';
import { SAMPLE_TYPES } from '../../oracles/support/instances';
import { actionsOf } from '../../spec/alphabet';
import { substitute } from '../../spec/binding';
import { characteristicFormula as F } from '../../spec/characteristic';
import type { Pair } from '../../spec/question';
import { readFormula, readOpenType } from '../../spec/syntax/read';
import type { Direction, Formula, SessionType } from '../../spec/terms';
import { transitions, unfold } from '../../spec/transitions';
import type { Claim, CaseOutcome } from '../claims/claim';
import { claim, iff, implies } from '../claims/claim';
import { extend, oneOf } from '../claims/domain';
import { directions, openPairs, openTypesWithFormulae, pairs, typesWithFormulae } from '../claims/domains';
import type { Judges } from '../claims/judges';
import { sessionPair, smallest } from './known-cases';

const SAMPLED = 'The quantifier over types for free variables is sampled, from end, !a and ?a.';

const levels = oneOf(1, 2, 4);

type Oriented = Pair<SessionType> & { on: Direction };

/** Random pairs lie near the border of ≤, so for & they are turned round. */
const oriented = ({ left, right, on }: Oriented): [SessionType, SessionType] =>
  on === 'send' ? [left, right] : [right, left];

const INVARIANT_SIDES = ['T is k-related to U', 'U k-satisfies F(T, ✠)'];
const AT_FIRST_LEVEL = { on: 'send', k: 1 } as const;

function invariant(values: Oriented & { k: number }, base: BaseCase): CaseOutcome {
  const [t, u] = oriented(values);
  const formula = F(t, values.on, actionsOf(t, u, ...SAMPLE_TYPES));
  return iff(limitedSubtype(t, u, values.on, values.k), limitedSatisfies(u, formula, values.k, base));
}

function limitOfSatisfaction(
  { type, formula }: { type: SessionType; formula: Formula },
  { satisfies }: Judges,
): CaseOutcome {
  return iff(
    extendedSatisfies(type, formula, satisfies),
    limitedSatisfies(type, formula, Infinity, 'as-printed'),
  );
}

const hasActionsOf = (fewer: SessionType, more: SessionType): boolean =>
  transitions(fewer).every(({ action }) => transitions(more).some((step) => step.action === action));

export const APPENDIX_CLAIMS: Claim[] = [
  claim({
    id: 'lemma-3',
    place: 'Lemma 3',
    statement: 'Extended subtyping holds exactly when k-limited subtyping holds for every k.',
    note: SAMPLED,
    over: extend(openPairs, { on: directions }),
    property: (values, { subtype }) =>
      iff(
        extendedSubtype(values.left, values.right, subtype),
        limitedSubtype(...oriented(values), values.on, Infinity),
      ),
  }),
  claim({
    id: 'lemma-4',
    place: 'Lemma 4',
    statement: 'Extended satisfaction holds exactly when k-limited satisfaction holds for every k.',
    expected: 'refuted',
    note: `${SAMPLED} Formulae are closed here, since k-limited satisfaction has no clause for a free variable.`,
    over: openTypesWithFormulae,
    sideNames: ['T ⊨ₑ φ', 'T ⊨ₑ,ₖ φ for every k'],
    witnesses: [
      smallest({ type: readOpenType('z'), formula: readFormula('[!a]false || [?a]false') }, 'yes', 'no'),
    ],
    property: limitOfSatisfaction,
  }),
  claim({
    id: 'lemma-4-repaired',
    place: 'Lemma 4',
    statement: 'Lemma 4 holds of closed types and formulae, which is all that Theorem 1 needs.',
    over: typesWithFormulae,
    property: limitOfSatisfaction,
  }),
  claim({
    id: 'lemma-5',
    place: 'Lemma 5',
    statement:
      'Unfolding a fixpoint or a recursive type changes neither k-limited satisfaction nor k-limited subtyping.',
    note: `${SAMPLED} Formulae are closed. The premise is that there is something to unfold.`,
    over: extend(openTypesWithFormulae, { k: levels }),
    property: ({ type, formula, k }) =>
      implies(type.kind === 'rec' || formula.kind === 'nu', () => {
        const unfolded = type.kind === 'rec' ? substitute<SessionType>(type.body, type.name, type) : type;
        const unrolled =
          formula.kind === 'nu' ? substitute<Formula>(formula.body, formula.name, formula) : formula;
        const holds = (t: SessionType, phi: Formula): boolean => limitedSatisfies(t, phi, k, 'as-printed');
        const isRelated = (['send', 'receive'] as const).every(
          (on) => limitedSubtype(type, unfolded, on, k) && limitedSubtype(unfolded, type, on, k),
        );
        return isRelated && iff(holds(type, formula), holds(type, unrolled), holds(unfolded, formula));
      }),
  }),
  claim({
    id: 'lemma-6',
    place: 'Lemma 6',
    statement: 'Theorem 1 holds of open types, with extended subtyping and extended satisfaction.',
    note: `${SAMPLED} So is the one over formulae: their characteristic formulae, and ⊤.`,
    over: extend(openPairs, { on: directions }),
    property: (values, { subtype, satisfies }) => {
      const [t, u] = oriented(values);
      const formula = F(t, values.on, actionsOf(t, u, ...SAMPLE_TYPES));
      return iff(
        extendedSubtype(values.left, values.right, subtype),
        extendedSatisfies(u, formula, satisfies),
      );
    },
  }),
  claim({
    id: 'lemma-6-invariant',
    place: 'Proof of Lemma 6',
    statement: 'For every k, T is k-related to U exactly when U k-satisfies the formula of T.',
    expected: 'refuted',
    over: extend(pairs, { on: directions, k: levels }),
    sideNames: INVARIANT_SIDES,
    witnesses: [smallest({ ...sessionPair('end', '!a'), ...AT_FIRST_LEVEL }, 'no', 'yes')],
    property: (values) => invariant(values, 'as-printed'),
  }),
  claim({
    id: 'lemma-6-invariant-repaired',
    place: 'Proof of Lemma 6',
    statement:
      'The invariant holds of closed types if at k = 0 only the modalities hold trivially, and ⊥ does not.',
    over: extend(pairs, { on: directions, k: oneOf(0, 1, 2, 4) }),
    property: (values) => invariant(values, 'repaired'),
  }),
  claim({
    id: 'lemma-6-invariant-open',
    place: 'Proof of Lemma 6',
    statement: 'With that repair the invariant holds of open types too.',
    expected: 'refuted',
    note: SAMPLED,
    over: extend(openPairs, { on: directions, k: levels }),
    sideNames: INVARIANT_SIDES,
    witnesses: [smallest({ ...sessionPair('z', 'z'), ...AT_FIRST_LEVEL }, 'yes', 'no')],
    property: (values) => invariant(values, 'repaired'),
  }),
  claim({
    id: 'lemma-6-steps',
    place: 'Proof of Lemma 6',
    statement: 'If T is an external choice and T ≤ U, then U has every action that T has.',
    expected: 'refuted',
    over: pairs,
    sideNames: ['T is an external choice below U', 'U has every action of T'],
    witnesses: [smallest(sessionPair('?a & ?b', '?a'), 'yes', 'no')],
    property: ({ left, right }, { subtype }) =>
      implies(unfold(left).kind === 'receive' && subtype(left, right), () => hasActionsOf(left, right)),
  }),
  claim({
    id: 'lemma-6-steps-repaired',
    place: 'Proof of Lemma 6',
    statement: 'If T is an external choice and T ≤ U, then T has every action that U has.',
    over: pairs,
    property: ({ left, right }, { subtype }) =>
      implies(unfold(left).kind === 'receive' && subtype(left, right), () => hasActionsOf(right, left)),
  }),
];
