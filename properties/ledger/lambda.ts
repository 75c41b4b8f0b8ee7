/** Appendix B: recursive types for the λ-calculus. */
import { modelCheck } from '../../checkers/model-checker';
import { satisfies } from '../../oracles/satisfaction';
import type { LambdaRepairs } from '../../spec/lambda-characteristic';
import { AS_PRINTED, lambdaFormula, REPAIRED } from '../../spec/lambda-characteristic';
import type { Claim } from '../claims/claim';
import { claim, iff } from '../claims/claim';
import { lambdaPairs } from '../claims/domains';

function theorem7(id: string, expected: Claim['expected'], statement: string, repairs: LambdaRepairs): Claim {
  return claim({
    id,
    place: 'Theorem 7',
    statement,
    expected,
    over: lambdaPairs,
    property: ({ left, right }, { lambdaSubtype }) => {
      const [above, below] = [lambdaFormula(left, 'top', repairs), lambdaFormula(right, 'bot', repairs)];
      const byOracle = [satisfies(right, above), satisfies(left, below)];
      return iff(
        lambdaSubtype(left, right),
        ...byOracle,
        modelCheck(right, above).result,
        modelCheck(left, below).result,
      );
    },
  });
}

export const LAMBDA_CLAIMS: Claim[] = [
  theorem7(
    'theorem-7',
    'refuted',
    't ≤ u exactly when u ⊨ Λ(t, top), and exactly when t ⊨ Λ(u, bot).',
    AS_PRINTED,
  ),
  theorem7(
    'theorem-7-extremes-only',
    'refuted',
    'Theorem 7 holds once Λ of an arrow has the further disjunct ⟨δ⟩⊤.',
    { ...AS_PRINTED, extremes: true },
  ),
  theorem7(
    'theorem-7-polarity-only',
    'refuted',
    'Theorem 7 holds once Λ has a variable for each binder and polarity.',
    { ...AS_PRINTED, polarity: true },
  ),
  theorem7('theorem-7-repaired', 'holds', 'Theorem 7 holds with both repairs.', REPAIRED),
];
