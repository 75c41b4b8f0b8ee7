/** Subtyping for recursive λ-calculus types, Appendix B.1. */
import { match } from 'ts-pattern';
import { ANY_LAMBDA_TYPE, are, byKinds } from '../spec/by-kind';
import type { LambdaType } from '../spec/terms';
import { inLargestRelation } from './support/largest-relation';

/** `left ≤ right` for closed recursive λ-calculus types, by Definition 12. */
export function isLambdaSubtype(left: LambdaType, right: LambdaType): boolean {
  return inLargestRelation(left, right, (t, u) =>
    match(byKinds(t, u))
      .returnType<[LambdaType, LambdaType][] | undefined>()
      .when(are('bot', ANY_LAMBDA_TYPE), () => []) // [S-bot]
      .when(are(ANY_LAMBDA_TYPE, 'top'), () => []) // [S-top]
      .when(are('arrow', 'arrow'), ([f, g]) => [
        [g.from, f.from], // [S-arrow]
        [f.to, g.to],
      ])
      .when(are(ANY_LAMBDA_TYPE, ANY_LAMBDA_TYPE), () => undefined)
      .exhaustive(),
  );
}
