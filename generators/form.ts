import type { Pair, Side } from '../spec/question';
import type { SessionType, Term } from '../spec/terms';
import type { Effort } from './features/effort';
import type { Enumeration } from './listed/enumerate';
import type { GeneratorOptions, Trait } from './options';
import type { RandomSource } from './random/random-source';

/**
 * A form of question, such as two session types, or a type and a formula. Several relations may have one form.
 * The families of cases serve every form through this, and never ask which one they have.
 */
export interface QuestionForm {
  /** What its random pairs can have, if the checker takes it. */
  readonly traits: readonly Trait[];
  /** The sides that an edit may go to. One that has more to misread stands there more often. */
  readonly editedSides: readonly Side[];
  /** The small terms of each side. */
  readonly listed: Pair<Enumeration<Term>>;
  /** A term that is related to itself. Present only if both sides have one language. */
  readonly drawTwin?: (random: RandomSource, options: GeneratorOptions) => Term;
  /**
   * A pair of this form that mostly has the verdict of `left ≤ right`, and needs as many steps for it.
   * Undefined if there is none.
   */
  translated(random: RandomSource, pair: Pair<SessionType>): Pair | undefined;
  /** One pair that holds all of these. Its verdict changes if one of them has another verdict than the first. */
  joined(random: RandomSource, pairs: readonly Pair[], isTrue: (pair: Pair) => boolean): Pair;
  /** Undefined if the work is that of reading the text. */
  effortOf(pair: Pair): Effort | undefined;
}
