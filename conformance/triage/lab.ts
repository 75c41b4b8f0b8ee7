/** A checker's process for shrinking and experiments. It is never asked the same question twice. */
import { shrinkQuestion } from '../../properties/shrink';
import type { Question } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import type { Ask, Examiner } from '../examiner';
import { Interrupted } from '../examiner';
import type { Outcome } from '../judge';
import { costAWait, isDear } from '../judge';
import type { FindingKind } from '../results';

export const DEFAULT_SHRINK_SECONDS = 30;

/** Where asking is cheap, a question counts once more for each this many characters. */
const LONG_QUESTION = 8000;

export interface ShrinkBudget {
  readonly questions: number;
  readonly seconds: number;
  readonly quick?: boolean;
}

export type Keeps = (question: Question) => boolean | Promise<boolean>;

export interface Shrunk {
  readonly question: Question;
  /** The failing questions that led to it, largest first. */
  readonly trail: readonly Question[];
  readonly complete: boolean;
}

export class Lab {
  /** A question that is long, or costs the process or a wait, counts for many. */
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
    let outcome = this.outcomes.get(key) ?? examiner.tinyOutcomes.get(key);
    if (!outcome) {
      outcome = await this.ask(
        admitted,
        Math.min(examiner.patienceMs, 150 + Math.ceil(10 * examiner.latencyMs)),
      );
      if (key.length < 20_000) this.outcomes.set(key, outcome);
      const { keepsState } = examiner.subject.transport;

      this.spent += costAWait(outcome.answer)
        ? keepsState
          ? 100
          : 15
        : isDear(outcome.answer, keepsState)
          ? 20
          : 1;
      if (keepsState) this.spent += Math.floor(key.length / LONG_QUESTION);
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
    keeps: Keeps = () => true,
  ): Promise<Shrunk> {
    const [allowance, end] = [this.spent + budget.questions, performance.now() + 1000 * budget.seconds];
    const trail: Question[] = [];
    let complete = true;
    const mayContinue = (): boolean =>
      (complete &&= this.spent < allowance && performance.now() < end && !this.examiner.signal?.aborted);
    const stillFails = async (candidate: Question): Promise<boolean> => {
      try {
        const fails = (await this.outcomeOf(candidate))?.kind === kind && (await keeps(candidate));
        if (fails) trail.push(this.examiner.admit(candidate) as Question);
        return fails;
      } catch (error) {
        if (error instanceof Interrupted) return false;
        throw error;
      }
    };
    await shrinkQuestion(start, stillFails, { quick: budget.quick, mayContinue });
    return { question: trail.at(-1) ?? start, trail, complete };
  }
}
