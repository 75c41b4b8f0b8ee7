import type { Checker } from '../../checkers/checker';
import type { Question } from '../../spec/question';

/** A faulty checker that was written with no sight of the generators. */
export interface BlindChecker extends Checker {
  /** Questions to ask of one `start()`, in order. The last gets the wrong verdict. */
  readonly witness: readonly Question[];
}
