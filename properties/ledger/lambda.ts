/** Appendix B: recursive types for the λ-calculus. */
import { modelCheck } from '../../checkers/model-checker';
import { satisfies } from '../../oracles/satisfaction';
import type { LambdaRepairs } from '../../spec/lambda-characteristic';
import { AS_PRINTED, lambdaFormula, REPAIRED } from '../../spec/lambda-characteristic';
import type { Pair } from '../../spec/question';
import type { LambdaType } from '../../spec/terms';
import type { Claim } from '../claims/claim';
import { claim, iff } from '../claims/claim';
import { lambdaPairs } from '../claims/domains';
import { provedBy } from '../claims/proofs';
import { known, lambdaPair, smallest } from './known-cases';

type LambdaClaim = Claim<Pair<LambdaType>>;

/** Related, and rejected for want of the first repair. */
const NEEDS_EXTREMES = lambdaPair('bot', 'top -> top');
/** Unrelated, and accepted for want of the second. */
const NEEDS_POLARITY = lambdaPair('rec x. x -> bot', 'rec x. x -> top');
/** Related, and rejected unless both are made. */
const NEEDS_BOTH = lambdaPair('top -> top', 'rec x. x -> top');

const EXTREMES_ONLY = { ...AS_PRINTED, extremes: true };
const POLARITY_ONLY = { ...AS_PRINTED, polarity: true };

const ABOUT = {
  place: 'Theorem 7',
  over: lambdaPairs,
  sideNames: ['t ≤ u', 'u ⊨ Λ(t, top)', 't ⊨ Λ(u, bot)'],
};

/** The three sides of the theorem must stand as `fits` says, and the model checker must agree with the oracle. */
const judged =
  (repairs: LambdaRepairs, fits: (sides: boolean[]) => boolean): LambdaClaim['property'] =>
  ({ left, right }, { lambdaSubtype }) => {
    const [above, below] = [lambdaFormula(left, 'top', repairs), lambdaFormula(right, 'bot', repairs)];
    const sides = [lambdaSubtype(left, right), satisfies(right, above), satisfies(left, below)];
    const agrees =
      modelCheck(right, above).result === sides[1] && modelCheck(left, below).result === sides[2];
    return { holds: agrees && fits(sides), verdict: sides[0], sides };
  };

const allAgree = ([first, ...others]: boolean[]): boolean => iff(first, ...others).holds;

export const LAMBDA_CLAIMS: Claim[] = [
  provedBy(
    'theorem_7_is_false',
    claim({
      ...ABOUT,
      id: 'theorem-7',
      statement: 't ≤ u exactly when u ⊨ Λ(t, top), and exactly when t ⊨ Λ(u, bot).',
      expected: 'refuted',
      witnesses: [
        smallest(NEEDS_EXTREMES, 'yes', 'yes', 'no'),
        known(NEEDS_POLARITY, 'no', 'yes', 'yes'),
        known(NEEDS_BOTH, 'yes', 'yes', 'no'),
      ],
      property: judged(AS_PRINTED, allAgree),
    }),
  ),
  provedBy(
    'theorem_7_is_unsound',
    claim({
      ...ABOUT,
      id: 'theorem-7-soundness',
      statement: 'If u ⊨ Λ(t, top) and t ⊨ Λ(u, bot), then t ≤ u.',
      expected: 'refuted',
      witnesses: [smallest(NEEDS_POLARITY, 'no', 'yes', 'yes')],
      property: judged(AS_PRINTED, ([isRelated, above, below]) => isRelated || !(above && below)),
    }),
  ),
  provedBy(
    'theorem_7_extremes_only_is_false',
    claim({
      ...ABOUT,
      id: 'theorem-7-extremes-only',
      statement: 'Theorem 7 holds once Λ of an arrow has the further disjunct ⟨δ⟩⊤.',
      expected: 'refuted',
      witnesses: [
        smallest(NEEDS_BOTH, 'yes', 'yes', 'no'),
        known(NEEDS_EXTREMES, 'yes', 'yes', 'yes'),
        known(NEEDS_POLARITY, 'no', 'yes', 'yes'),
      ],
      property: judged(EXTREMES_ONLY, allAgree),
    }),
  ),
  provedBy(
    'theorem_7_polarity_only_is_false',
    claim({
      ...ABOUT,
      id: 'theorem-7-polarity-only',
      statement: 'Theorem 7 holds once Λ has a variable for each binder and polarity.',
      expected: 'refuted',
      witnesses: [
        smallest(NEEDS_EXTREMES, 'yes', 'yes', 'no'),
        known(NEEDS_POLARITY, 'no', 'no', 'no'),
        known(NEEDS_BOTH, 'yes', 'yes', 'no'),
      ],
      property: judged(POLARITY_ONLY, allAgree),
    }),
  ),
  provedBy(
    'theorem_7_repaired',
    claim({
      ...ABOUT,
      id: 'theorem-7-repaired',
      statement: 'Theorem 7 holds with both repairs.',
      note: "Inside a binder's second fixpoint, the Λ that Coq proves right opens those of inner binders anew. The Λ that is tested uses any that is still open, which makes it smaller.",
      property: judged(REPAIRED, allAgree),
    }),
  ),
];
