import type { Variance } from '../spec/question';
import type { Formula, LambdaType, SessionType } from '../spec/terms';

/**
 * The jest matcher of each relation. The value given to `expect` is the left side. Each side is a term, or text in any
 * syntax that `readType` takes. `R` is what jest has a matcher return.
 */
export interface RelationMatchers<R = void> {
  /** It sends no more than `supertype`, and receives no less. `variance` says how carried types are compared. */
  toBeSubtypeOf(supertype: SessionType | string, variance?: Variance): R;
  /** As `toBeSubtypeOf`, and it may send earlier. If the verdict is unknown, the test fails with `.not` too. */
  toBeAsyncSubtypeOf(supertype: SessionType | string): R;
  /** Both unfold to the same infinite tree. */
  toBeEquivalentTo(other: SessionType | string): R;
  /** Each sends exactly what the other receives. */
  toBeDualOf(other: SessionType | string): R;
  /** The system of the two cannot reach an error. */
  toBeSafeWith(partner: SessionType | string): R;
  /** Subtyping of recursive λ-calculus types. */
  toBeLambdaSubtypeOf(supertype: LambdaType | string): R;
  /** The session type satisfies the formula. */
  toSatisfyFormula(formula: Formula | string): R;
  /** It is closed and contractive, and its choices are non-empty with distinct labels. */
  toBeWellFormed(): R;
}
