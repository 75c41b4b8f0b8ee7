/** Subtyping for recursive λ-calculus types, Appendix B.1. */
import { match } from 'ts-pattern';
import type { LambdaType } from '../spec/terms';
import { inLargestRelation } from './support/largest-relation';

export function isLambdaSubtype(left: LambdaType, right: LambdaType): boolean {
  return inLargestRelation(left, right, (t, u) =>
    match([t, u])
      .returnType<[LambdaType, LambdaType][] | undefined>()
      .with([{ kind: 'bot' }, {}], () => []) // [S-bot]
      .with([{}, { kind: 'top' }], () => []) // [S-top]
      .with([{ kind: 'arrow' }, { kind: 'arrow' }], ([f, g]) => [
        [g.from, f.from], // [S-arrow]
        [f.to, g.to],
      ])
      .otherwise(() => undefined),
  );
}
