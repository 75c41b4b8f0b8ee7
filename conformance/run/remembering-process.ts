/** A checker's process for many questions that may come twice. It remembers its answers, and counts what they cost. */
import { createHash } from 'node:crypto';
import type { Question } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import { forTransport, isLate } from '../connect/connection';
import type { CheckerClient, CheckerProcess, TimedJudgement } from './client';
import type { PreparedQuestion } from './prepared';
import { prepared } from './prepared';

/** What a question counts for, in plain ones. Counting and not timing keeps findings the same on any machine. */
const COSTS = {
  served: { late: 100, costly: 20, characters: 8000, process: 15 },
  executed: { late: 15, costly: 1, characters: Infinity, process: 2 },
};
const MOST_REMEMBERED = 20_000;
/** A longer question is remembered by its hash. */
const LONGEST_KEY = 2000;

export class RememberingProcess {
  cost = 0;
  waitMs: number;
  private readonly process: CheckerProcess;
  private readonly judgements = new Map<string, TimedJudgement>();
  private readonly costs: (typeof COSTS)['served'];

  constructor(
    readonly client: CheckerClient,
    private readonly onAnswer?: (question: Question, judgement: TimedJudgement) => void,
    private readonly prepare = (question: Question): PreparedQuestion => prepared(question),
  ) {
    this.process = client.start();
    this.waitMs = client.checker.timeout;
    this.costs = forTransport(client.checker.transport, COSTS);
  }

  /** Undefined if the checker cannot be asked this. */
  async judge(question: Question): Promise<TimedJudgement | undefined> {
    const { client, judgements, costs, waitMs } = this;
    const admitted = client.admit(question);
    if (!admitted) return undefined;
    const text = toJson(admitted);
    const key = text.length < LONGEST_KEY ? text : createHash('sha256').update(text).digest('base64');
    let judgement = judgements.get(key);
    // No answer within a much shorter wait says nothing about this one.
    if (judgement && (!isLate(judgement.answer) || judgement.ms > waitMs / 2)) return judgement;
    judgement = await this.process.ask(this.prepare(admitted), waitMs);
    if (judgements.size > MOST_REMEMBERED) judgements.clear();
    judgements.set(key, judgement);
    const { answer } = judgement;
    const isCostly = client.isCostly(answer) || answer.type === 'overflow';
    this.cost += isLate(answer) ? costs.late : isCostly ? costs.costly : 1;
    this.cost += Math.floor(text.length / costs.characters);
    this.onAnswer?.(admitted, judgement);
    return judgement;
  }

  /** Asks them in order of a new process. They must have been admitted. */
  judgeAfresh(questions: readonly Question[], waitMs = this.waitMs): Promise<TimedJudgement[]> {
    this.cost += this.costs.process;
    return this.client.askPrepared(questions.map(this.prepare), waitMs);
  }

  close(): void {
    this.process.close();
  }
}
