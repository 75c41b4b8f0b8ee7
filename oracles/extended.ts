/**
 * Extended subtyping and satisfaction, for open terms (Appendix A.2). The paper defines them from the closed
 * relations, which are passed in. `∀V⃗` and `∀ψ⃗` are SAMPLED: a "no" is certain, a "yes" is for the samples.
 */
import { characteristicFormula } from '../spec/characteristic';
import { TRUE } from '../spec/formula';
import type { Formula, SessionType, Term } from '../spec/terms';
import { assignments, instantiate, SAMPLE_TYPES } from './support/instances';

/** `T ≤ₑ U`: every instance of the pair is in the closed relation. */
export function extendedSubtype(
  left: SessionType,
  right: SessionType,
  closed: (left: SessionType, right: SessionType) => boolean,
): boolean {
  return assignments([left, right], SAMPLE_TYPES).every((types) =>
    closed(instantiate(left, types), instantiate(right, types)),
  );
}

/** Each sampled V with a ψ that it satisfies: one that no other sample does, and for `end` also the weakest. */
const SAMPLE_MODELS: readonly (readonly [SessionType, Formula])[] = [
  ...SAMPLE_TYPES.map((type) => [type, characteristicFormula(type, 'send')] as const),
  [SAMPLE_TYPES[0], TRUE],
];

/** `T ⊨ₑ φ`: whenever V⃗ ⊨ ψ⃗, `T[V⃗/x⃗] ⊨ φ[ψ⃗/x⃗]`. */
export function extendedSatisfies(
  type: SessionType,
  formula: Formula,
  closed: (type: SessionType, formula: Formula) => boolean,
): boolean {
  return assignments([type, formula], SAMPLE_MODELS).every((models) => {
    const side = (index: 0 | 1): [string, Term][] => models.map(([name, model]) => [name, model[index]]);
    return closed(instantiate(type, side(0)), instantiate(formula, side(1)));
  });
}
