/** A checker's process for shrinking and experiments. It is never asked the same question twice. */
import { shrinkQuestion } from '../../properties/shrink';
import type { Question } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import type { Ask, Examiner } from '../examiner';
import { Interrupted } from '../examiner';
import type { Outcome } from '../judge';
import { costAWait } from '../judge';
import type { FindingKind } from '../results';

export const DEFAULT_SHRINK_SECONDS = 30;

export interface ShrinkBudget {
  readonly questions: number;
  readonly seconds: number;
  readonly quick?: boolean;
}

export interface Shrunk {
  readonly question: Question;
  readonly complete: boolean;
}

export class Lab {
  /** A question that costs the process, or a wait, counts for many. */
  spent = 0;
  private readonly outcomes = new Map<string, Outcome>();

  constructor(
    private readonly examiner: Examiner,
    private readonly ask: Ask,
  ) {}

  async outcomeOf(question: Question): Promise<Outcome | undefined> {
    const { examiner } = this;
    const admitted = examiner.admit(question);
    if (!admitted) return undefined;
    const key = toJson(admitted);
    let outcome = this.outcomes.get(key);
    if (!outcome) {
      outcome = await this.ask(admitted, Math.min(examiner.patienceMs, 250 + Math.ceil(20 * examiner.latencyMs)));
      if (key.length < 20_000) this.outcomes.set(key, outcome);
      const diedServing = outcome.answer.type === 'crash' && examiner.subject.transport.keepsState;
      this.spent += costAWait(outcome.answer) ? 40 : diedServing ? 10 : 1;
    }
    return outcome;
  }

  fails = async (question: Question): Promise<boolean | undefined> => {
    const status = (await this.outcomeOf(question))?.status;
    return status === 'failed' || (status === 'passed' ? false : undefined);
  };

  /** Keeps the kind of failure, and whatever else `keeps` asks of a failing candidate. Ctrl-C ends it early. */
  async shrink(
    start: Question,
    kind: FindingKind,
    budget: ShrinkBudget,
    keeps: (question: Question) => boolean | Promise<boolean> = () => true,
  ): Promise<Shrunk> {
    const [allowance, end] = [this.spent + budget.questions, performance.now() + 1000 * budget.seconds];
    let complete = true;
    const mayContinue = (): boolean =>
      (complete &&= this.spent < allowance && performance.now() < end && !this.examiner.signal?.aborted);
    const stillFails = async (candidate: Question): Promise<boolean> => {
      try {
        return (await this.outcomeOf(candidate))?.kind === kind && (await keeps(candidate));
      } catch (error) {
        if (error instanceof Interrupted) return false;
        throw error;
      }
    };
    const smallest = await shrinkQuestion(start, stillFails, { quick: budget.quick, mayContinue });
    return { question: this.examiner.admit(smallest) as Question, complete };
  }
}
