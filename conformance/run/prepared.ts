/** A question with what a run needs to know of it. A right answer is counted from that alone, with no look at the terms. */
import type { Feature } from '../../generators/features';
import { isRecursive } from '../../generators/names/names';
import { featuresOf } from '../../relations/operations/features';
import { truthOf } from '../../relations/operations/verdicts';
import { messagesIn } from '../../shrinking/order';
import type { Question } from '../../spec/question';

/** Plain data, which another thread can work out. */
export interface QuestionFacts {
  readonly expected: boolean;
  readonly features: readonly Feature[];
  readonly messages: number;
  readonly isRecursive: boolean;
  /** What follows the id in its request, if that has been written. */
  readonly requestFields?: string;
}

export interface PreparedQuestion extends QuestionFacts {
  readonly question: Question;
  /** Gives the question again. It holds on to no terms where they can be drawn anew, so a long history stays small. */
  readonly recall: () => Question;
  /** The user brought it, so it must get the right verdict. */
  readonly isOwn?: boolean;
}

export const factsOf = (question: Question): QuestionFacts => ({
  expected: truthOf(question),
  features: featuresOf(question),
  messages: messagesIn(question),
  isRecursive: isRecursive(question),
});

const constant = (question: Question) => (): Question => question;

export const prepared = (question: Question, recall = constant(question)): PreparedQuestion => ({
  ...factsOf(question),
  question,
  recall,
});

export const preparedAsOwn = (question: Question): PreparedQuestion => ({
  ...prepared(question),
  isOwn: true,
});

/** One whose terms are drawn only if they are looked at. */
export class PreparedElsewhere implements PreparedQuestion {
  readonly expected: boolean;
  readonly features: readonly Feature[];
  readonly messages: number;
  readonly isRecursive: boolean;
  readonly requestFields?: string;
  private recalled?: Question;

  constructor(
    facts: QuestionFacts,
    readonly recall: () => Question,
  ) {
    this.expected = facts.expected;
    this.features = facts.features;
    this.messages = facts.messages;
    this.isRecursive = facts.isRecursive;
    this.requestFields = facts.requestFields;
  }

  get question(): Question {
    return (this.recalled ??= this.recall());
  }
}
