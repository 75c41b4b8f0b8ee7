import type { Pair, Question } from '../spec/question';
import type { Sides } from '../spec/sides';
import type { GeneratorOptions } from './options';
import type { RandomSource } from './random-source';

/** What the generators that serve every relation need of one. */
export interface QuestionSource {
  readonly sides: Sides;
  questionOf(pair: Pair): Question;
  draw(random: RandomSource, options: GeneratorOptions): Question;
  /** Only to choose among drawn questions. No generator hands a verdict on. */
  isTrue(question: Question): boolean;
}
