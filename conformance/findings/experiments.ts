/** A checker's process for shrinking and experiments. It remembers its answers, and counts what they cost. */
import { createHash } from 'node:crypto';
import { shrinkQuestion } from '../../relations/operations/shrink';
import type { ShrinkOptions } from '../../shrinking';
import { isSmallerQuestion } from '../../shrinking';
import type { Question } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import { forTransport, isLate } from '../connect/connection';
import type { FindingKind } from '../results';
import type { CheckerClient, CheckerProcess, Speed, TimedJudgement } from '../run/client';
import { unlessInterrupted } from '../run/client';
import type { PreparedQuestion } from '../run/prepared';
import { prepared } from '../run/prepared';

export const DEFAULT_SHRINK_SECONDS = 30;
/** A checker that is slow to start gets the time to start so often, if that is longer. */
const STARTS_IN_SHRINKING = 50;

export const usualShrinkSeconds = ({ startUpMs }: Speed): number =>
  Math.max(DEFAULT_SHRINK_SECONDS, (STARTS_IN_SHRINKING * startUpMs) / 1000);

/** What a question counts for, in plain ones. Counting and not timing keeps findings the same on any machine. */
const COSTS = {
  served: { late: 100, costly: 20, characters: 8000, process: 10 },
  executed: { late: 15, costly: 1, characters: Infinity, process: 5 },
};
const MOST_REMEMBERED = 20_000;
/** A longer question is remembered by its hash. */
const LONGEST_KEY = 2000;

export interface ShrinkBudget {
  readonly questions: number;
  /** On the clock of `performance.now`. */
  readonly endsAt: number;
}

export interface Shrunk {
  /** The failing questions that it went through, from the first to the smallest. */
  readonly trail: readonly Question[];
  readonly complete: boolean;
}

export const smallestOf = ({ trail }: Shrunk): Question => trail[trail.length - 1];

export interface ExperimentOptions {
  readonly prepare?: (question: Question) => PreparedQuestion;
  readonly onAnswer?: (question: Question, judgement: TimedJudgement) => void;
}

export class Experiments {
  cost = 0;
  /** How long to wait for an answer. Whatever seems to hang is tried again later, with the whole timeout. */
  waitMs: number;
  private kind?: FindingKind;
  private readonly process: CheckerProcess;
  private readonly judgements = new Map<string, TimedJudgement>();
  private readonly prepare: (question: Question) => PreparedQuestion;
  private readonly costs: (typeof COSTS)['served'];

  constructor(
    readonly client: CheckerClient,
    private readonly options: ExperimentOptions = {},
  ) {
    this.process = client.start();
    this.waitMs = client.checker.timeout;
    this.prepare = options.prepare ?? ((question) => prepared(question));
    this.costs = forTransport(client.checker.transport, COSTS);
  }

  /** Makes this the failure that experiments are about, and sets the wait for questions like it. */
  turnTo({ answer, kind, ms }: TimedJudgement): void {
    const { checker, speed } = this.client;
    this.kind = kind;
    this.waitMs = Math.min(
      checker.timeout,
      Math.ceil(150 + 10 * speed.typicalMs + (isLate(answer) ? 0 : 1000 + 4 * ms)),
    );
  }

  /** Undefined if the checker cannot be asked this. */
  async judge(question: Question): Promise<TimedJudgement | undefined> {
    const { client, judgements, costs, waitMs } = this;
    const admitted = client.admit(question);
    if (!admitted) return undefined;
    const text = toJson(admitted);
    const key = text.length < LONGEST_KEY ? text : createHash('sha256').update(text).digest('base64');
    let judgement = judgements.get(key);
    if (judgement && (!isLate(judgement.answer) || judgement.ms > waitMs / 2)) return judgement;
    judgement = await this.process.ask(this.prepare(admitted), waitMs);
    if (judgements.size > MOST_REMEMBERED) judgements.clear();
    judgements.set(key, judgement);
    const { answer } = judgement;
    const isCostly = client.isCostly(answer) || answer.type === 'overflow';
    this.cost += isLate(answer) ? costs.late : isCostly ? costs.costly : 1;
    this.cost += Math.floor(text.length / costs.characters);
    this.options.onAnswer?.(admitted, judgement);
    return judgement;
  }

  isSameFailure(judgement?: TimedJudgement): boolean {
    return judgement?.status === 'failed' && judgement.kind === this.kind;
  }

  async stillFails(question: Question): Promise<boolean> {
    return this.isSameFailure(await this.judge(question));
  }

  /** It passes, or fails in another way, as by another fault. */
  async isCured(question: Question): Promise<boolean> {
    const judgement = await this.judge(question);
    return (
      judgement?.status === 'passed' || (judgement?.status === 'failed' && !this.isSameFailure(judgement))
    );
  }

  /** Asks them in order of a new process. They must have been admitted. */
  judgeAfresh(questions: readonly Question[], waitMs = this.waitMs): Promise<TimedJudgement[]> {
    this.cost += this.costs.process;
    return this.client.askPrepared(questions.map(this.prepare), waitMs);
  }

  /** A test that holds until the budget is spent, or the run is interrupted. */
  within({ questions, endsAt }: ShrinkBudget): () => boolean {
    const allowance = this.cost + questions;
    return () => this.cost < allowance && performance.now() < endsAt && !this.client.signal?.aborted;
  }

  /** Goes on from `from`, to smaller questions of which `keeps` holds. An interruption ends it early. */
  async shrink(
    from: Shrunk,
    keeps: (question: Question) => Promise<boolean>,
    { quick, mayContinue }: Required<ShrinkOptions>,
  ): Promise<Shrunk> {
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

  close(): void {
    this.process.close();
  }
}
