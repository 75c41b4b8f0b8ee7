/** How long to wait for a checker of an undecidable relation, which may well never answer. */
import { scaleFeatureIn } from '../../generators/features';
import { isLate } from '../connect/connection';
import type { CheckerClient, TimedJudgement } from './client';
import type { QuestionFacts } from './prepared';

/** The shortest wait: this much, with ten times what a trivial question takes, and a fiftieth of the timeout at least. */
const SHORTEST_WAIT_MS = 100;
/** Cases that pile up are skipped once hangs and deaths on them have cost each job this much. */
const MOST_LOST_MS = 30_000;

export interface HangOptions {
  readonly jobs: number;
  /** A baseline is being written. It must list each hang that is a fault, so each gets the whole timeout. */
  readonly isRecording: boolean;
  /** The user has set the time of the run, so no case need be skipped to save it. */
  readonly hasTimeBudget: boolean;
}

export class Hangs {
  private hangs = 0;
  private hasFailed = false;
  private lostOnPileUpsMs = 0;

  constructor(
    private readonly client: CheckerClient,
    private readonly options: HangOptions,
  ) {}

  get skipsPileUps(): boolean {
    return !this.options.hasTimeBudget && this.lostOnPileUpsMs > MOST_LOST_MS * this.options.jobs;
  }

  /** Each hang halves the wait. Where a hang would be a fault, the wait stays whole until one has failed the run. */
  waitFor({ features }: QuestionFacts): number {
    const { checker, speed } = this.client;
    const wouldFail = checker.strict || !scaleFeatureIn(features);
    if (wouldFail && (!this.hasFailed || this.options.isRecording)) return checker.timeout;
    const shortest = Math.max(SHORTEST_WAIT_MS + 10 * speed.typicalMs, checker.timeout / 50);
    return Math.min(checker.timeout, Math.ceil(Math.max(shortest, checker.timeout / 2 ** this.hangs)));
  }

  /** `isNewFailure` says that the answer fails the run. */
  note({ features }: QuestionFacts, { answer, status, ms }: TimedJudgement, isNewFailure: boolean): void {
    if (isLate(answer)) this.hangs++;
    if (isLate(answer) && isNewFailure) this.hasFailed = true;
    if (status === 'limits' && features.includes('pile-up'))
      this.lostOnPileUpsMs += ms + this.client.speed.startUpMs;
  }
}
