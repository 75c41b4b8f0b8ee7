import type { Pair, Question } from '../spec/question';
import type { Sides } from '../spec/sides';
import type { QuestionForm } from './form';
import type { GeneratorOptions } from './options';
import type { RandomSource } from './random/random-source';

/** What the generators that serve every relation need of one. */
export interface QuestionSource {
  readonly sides: Sides;
  readonly form: QuestionForm;
  readonly isUndecidable: boolean;
  /** Takes a pair whose directions are alike, and turns its right round if the sides are opposite. */
  questionOf(pair: Pair): Question;
  draw(random: RandomSource, options: GeneratorOptions): Question;
  /** False if the relation is undecidable, and this question is not decided quickly. */
  isDecided(question: Question): boolean;
  /** Only to choose among drawn questions. No generator hands a verdict on. */
  isTrue(question: Question): boolean;
}
