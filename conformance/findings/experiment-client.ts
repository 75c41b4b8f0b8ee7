/** A checker's process for shrinking and experiments. It remembers its answers, and counts what they cost. */
import { createHash } from 'node:crypto';
import { shrinkQuestion } from '../../relations/operations/shrink';
import { compareQuestions } from '../../shrinking/order';
import { hasEquations } from '../../spec/equations';
import type { Question } from '../../spec/question';
import { SIDES } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import { forTransport, isLate } from '../connect/connection';
import type { CheckerClient, CheckerProcess, Speed, TimedJudgement } from '../run/client';
import { unlessInterrupted } from '../run/client';
import { prepared } from '../run/prepared';

export const DEFAULT_SHRINK_SECONDS = 30;
/** A checker that is slow to start gets the time to start so often, if that is longer. */
const STARTS_IN_SHRINKING = 50;

export const usualShrinkSeconds = ({ startUpMs }: Speed): number =>
  Math.max(DEFAULT_SHRINK_SECONDS, (STARTS_IN_SHRINKING * startUpMs) / 1000);

/** What a question counts for, in plain ones. Counting and not timing keeps findings the same on any machine. */
const COSTS = {
  served: { late: 100, costly: 20, characters: 8000 },
  executed: { late: 15, costly: 1, characters: Infinity },
};
const MOST_REMEMBERED = 20_000;
/** A longer question is remembered by its hash. */
const LONGEST_KEY = 2000;

export interface ShrinkBudget {
  readonly questions: number;
  /** On the clock of `performance.now`. */
  readonly endsAt: number;
  readonly quick?: boolean;
}

export interface Shrunk {
  /** The failing questions that it went through, from the first to the smallest. */
  readonly trail: readonly Question[];
  readonly complete: boolean;
}

/** A fresh start may fail without being the smallest so far. Equations may grow as they become trees. */
const isProgress = (candidate: Question, smallest: Question): boolean =>
  SIDES.some((side) => hasEquations(smallest[side])) || compareQuestions(candidate, smallest) < 0;

export class ExperimentClient {
  cost = 0;
  /** How long to wait for an answer. Whatever seems to hang is tried again later, with the whole timeout. */
  waitMs: number;
  private readonly process: CheckerProcess;
  private readonly judgements = new Map<string, TimedJudgement>();

  constructor(
    readonly client: CheckerClient,
    private readonly onAnswer?: (question: Question, judgement: TimedJudgement) => void,
  ) {
    this.process = client.start();
    this.waitMs = client.checker.timeout;
  }

  /** Sets the wait for questions like the one that got this answer. */
  setWaitFrom({ answer, ms }: TimedJudgement): void {
    const { checker, speed } = this.client;
    this.waitMs = Math.min(
      checker.timeout,
      Math.ceil(150 + 10 * speed.typicalMs + (isLate(answer) ? 0 : 1000 + 4 * ms)),
    );
  }

  /** Undefined if the checker cannot be asked this. */
  async judge(question: Question): Promise<TimedJudgement | undefined> {
    const { client, judgements } = this;
    const admitted = client.admit(question);
    if (!admitted) return undefined;
    const text = toJson(admitted);
    const key = text.length < LONGEST_KEY ? text : createHash('sha256').update(text).digest('base64');
    let judgement = judgements.get(key);
    if (judgement) return judgement;
    judgement = await this.process.ask(prepared(admitted), this.waitMs);
    if (judgements.size > MOST_REMEMBERED) judgements.clear();
    judgements.set(key, judgement);
    const { answer } = judgement;
    const { late, costly, characters } = forTransport(client.checker.transport, COSTS);
    this.cost += isLate(answer) ? late : client.isCostly(answer) || answer.type === 'overflow' ? costly : 1;
    this.cost += Math.floor(text.length / characters);
    this.onAnswer?.(admitted, judgement);
    return judgement;
  }

  /** Goes on from `from`, to smaller questions of which `keeps` holds. An interruption ends it early. */
  async shrink(
    from: Shrunk,
    budget: ShrinkBudget,
    keeps: (question: Question) => Promise<boolean>,
  ): Promise<Shrunk> {
    const allowance = this.cost + budget.questions;
    const trail = [...from.trail];
    let [smallest, complete] = [trail[trail.length - 1], true];
    const mayContinue = (): boolean =>
      (complete &&=
        this.cost < allowance && performance.now() < budget.endsAt && !this.client.signal?.aborted);
    const stillFails = async (candidate: Question): Promise<boolean> => {
      const fails = await keeps(candidate).catch(unlessInterrupted);
      if (fails && isProgress(candidate, smallest)) {
        smallest = candidate;
        trail.push(this.client.admit(candidate) as Question);
      }
      return fails === true;
    };
    await shrinkQuestion(smallest, stillFails, { quick: budget.quick, mayContinue });
    // The thorough stage has no natural end, so running out in it is not being cut short.
    return { trail, complete: complete || (!budget.quick && from.complete) };
  }

  close(): void {
    this.process.close();
  }
}
