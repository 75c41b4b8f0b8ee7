/** Holds one implementation against the oracles, on the questions that a claim asks. */
import type { DeclaredImplementation, Implementation } from '../../checkers/checker';
import { shrinkQuestion } from '../../relations/operations/shrink';
import { accepts, truthOf } from '../../relations/operations/verdicts';
import { LimitError } from '../../spec/errors';
import type { Question } from '../../spec/question';
import type { AnswerCounts, Disagreement } from './results';

/** In percent, of the questions whose answer is yes, and of those whose answer is no. */
const USUAL_UNDECIDED = 10;
const MOST_SHRINK_QUESTIONS = 300;

export class CrossCheck {
  private readonly shares = { yes: { asked: 0, decided: 0 }, no: { asked: 0, decided: 0 } };
  /** The first question that it got wrong. It is asked no more after that. */
  private wrongOn?: Question;

  constructor(private readonly implementation: DeclaredImplementation) {}

  /** Gives a promise only if the implementation does, since most answer at once and claims ask very often. */
  ask(question: Question, truth: boolean): Promise<void> | undefined {
    if (this.wrongOn || !this.implementation.relations.includes(question.relation)) return undefined;
    const answer = this.answerTo(question);
    if (typeof answer === 'object' && answer !== null)
      return answer.then((verdict) => this.count(question, truth, verdict));
    this.count(question, truth, answer);
    return undefined;
  }

  get counts(): AnswerCounts {
    const { yes, no } = this.shares;
    return {
      implementation: this.implementation.name,
      asked: yes.asked + no.asked,
      decided: yes.decided + no.decided,
    };
  }

  /** Why it decided too little to be said to agree, if it did. */
  shortfall(): string | undefined {
    const { name, allowUndecided = USUAL_UNDECIDED } = this.implementation;
    const short = Object.entries(this.shares)
      .filter(([, { asked, decided }]) => 100 * (asked - decided) > allowUndecided * asked)
      .map(
        ([verdict, { asked, decided }]) => `${decided} of the ${asked} questions whose answer is ${verdict}`,
      );
    return short.length > 0
      ? `inconclusive: ${name} decided only ${short.join(', and ')}; ${allowUndecided}% of each may stay undecided`
      : undefined;
  }

  /** A small question that it gets wrong, if it got one wrong. */
  async disagreement(): Promise<Disagreement | undefined> {
    if (!this.wrongOn) return undefined;
    let asked = 0;
    const isWrong = async (candidate: Question): Promise<boolean> => {
      asked++;
      const answer = await this.answerTo(candidate);
      return answer !== undefined && !accepts(candidate, answer);
    };
    const mayContinue = (): boolean => asked < MOST_SHRINK_QUESTIONS;
    const question = await shrinkQuestion(this.wrongOn, isWrong, { quick: true, mayContinue });
    const actual = await this.implementation.describe?.(question);
    return { implementation: this.implementation.name, question, expected: truthOf(question), actual };
  }

  private answerTo(question: Question): ReturnType<Implementation['decide']> {
    try {
      return this.implementation.decide(question);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }

  private count(question: Question, truth: boolean, answer: boolean | undefined): void {
    if (answer === undefined && this.implementation.excuses?.(question)) return;
    const share = this.shares[truth ? 'yes' : 'no'];
    share.asked++;
    if (answer === undefined) return;
    share.decided++;
    if (!accepts(question, answer, truth)) this.wrongOn = question;
  }
}
