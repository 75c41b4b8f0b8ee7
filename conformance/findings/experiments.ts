/** The questions that are put to a checker about one failure at a time: experiments, and shrinking. */
import { shrinkQuestion } from '../../relations/operations/shrink';
import { isSmallerQuestion } from '../../shrinking';
import type { Question } from '../../spec/question';
import { isLate } from '../connect/connection';
import type { FindingKind } from '../results';
import type { TimedJudgement } from '../run/client';
import { unlessInterrupted } from '../run/client';
import { RememberingProcess } from '../run/remembering-process';

export interface Budget {
  readonly questions: number;
  /** On the clock of the checker. */
  readonly endsAt: number;
}

export interface Shrunk {
  /** The failing questions that it went through, from the first to the smallest. */
  readonly trail: readonly Question[];
  readonly complete: boolean;
}

export const unshrunk = (question: Question): Shrunk => ({ trail: [question], complete: false });

export const smallestOf = ({ trail }: Shrunk): Question => trail[trail.length - 1];

export class Experiments extends RememberingProcess {
  private kind?: FindingKind;

  /** Makes this the failure that experiments are about. Whatever then seems to hang must be tried again with the whole timeout. */
  turnTo({ answer, kind, ms }: TimedJudgement): void {
    const { checker, speed } = this.client;
    this.kind = kind;
    this.waitMs = Math.min(
      checker.timeout,
      Math.ceil(150 + 10 * speed.typicalMs + (isLate(answer) ? 0 : 1000 + 4 * ms)),
    );
  }

  isSameFailure(judgement?: TimedJudgement): boolean {
    return judgement?.status === 'failed' && judgement.kind === this.kind;
  }

  async stillFails(question: Question): Promise<boolean> {
    return this.isSameFailure(await this.judge(question));
  }

  /** It passes, or fails in another way, as by another fault. A new process rules out luck, such as code that has warmed up. */
  async isCured(question: Question, afresh = false): Promise<boolean> {
    const admitted = afresh && (await this.isCured(question)) && this.client.admit(question);
    const [judgement] = admitted ? await this.judgeAfresh([admitted]) : [await this.judge(question)];
    return judgement?.status === 'failed' ? !this.isSameFailure(judgement) : judgement?.status === 'passed';
  }

  /** A test that holds until the budget is spent, or the run is interrupted. */
  within({ questions, endsAt }: Budget): () => boolean {
    const allowance = this.cost + questions;
    return () => this.cost < allowance && this.client.clock.now() < endsAt && !this.client.signal?.aborted;
  }

  /** Goes on from `from`, to smaller questions of which `keeps` holds. An interruption ends it early. */
  async shrink(
    from: Shrunk,
    keeps: (question: Question) => Promise<boolean>,
    budget: Budget,
    quick = true,
  ): Promise<Shrunk> {
    const mayContinue = this.within(budget);
    const trail = [...from.trail];
    let smallest = smallestOf(from);
    const stillFails = async (candidate: Question): Promise<boolean> => {
      const fails = await keeps(candidate).catch(unlessInterrupted);
      // A fresh start may fail without being the smallest so far.
      if (fails && isSmallerQuestion(candidate, smallest)) {
        smallest = candidate;
        trail.push(this.client.admit(candidate) as Question);
      }
      return fails === true;
    };
    await shrinkQuestion(smallest, stillFails, { quick, mayContinue });
    // The thorough stage has no natural end, so running out in it is not being cut short.
    return { trail, complete: mayContinue() || (!quick && from.complete) };
  }
}
