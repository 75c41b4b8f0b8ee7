/** Puts questions to a checker and judges the answers. Everything that asks a checker goes through here. */
import { stripVTControlCharacters } from 'node:util';
import type { Feature } from '../../generators/features';
import type { Question } from '../../spec/question';
import type { CheckerUnderTest } from '../checker-under-test';
import type { Clock } from '../clock';
import type { Answer, Connection } from '../connect/connection';
import { isLate } from '../connect/connection';
import { admitted } from './admission';
import type { AnswerJudgement } from './judge';
import { judge } from './judge';
import type { PreparedQuestion } from './prepared';
import { prepared } from './prepared';

/** Thrown by whatever was waiting on a checker when its signal was aborted. */
export class Interrupted extends Error {}

/** For a `catch` in which stopping early is no error. */
export function unlessInterrupted(error: unknown): undefined {
  if (!(error instanceof Interrupted)) throw error;
}

export interface TimedJudgement extends AnswerJudgement {
  readonly ms: number;
}

/** Questions that one process was asked, in order. Each is drawn again when it is wanted. */
export type History = () => readonly (() => Question)[];

/** A process of the checker, which is replaced when it ends. */
export interface CheckerProcess {
  ask(asked: PreparedQuestion, waitMs?: number): Promise<TimedJudgement>;
  /** What the process that is running now has been asked so far. The result gives those questions, at any later time. */
  history(): History;
  close(): void;
}

const EXCERPT = 600;

/** Enough of a checker's output to see what happened, without control characters or what must stay out of reports. */
export function excerptFor({ transport }: CheckerUnderTest, output: string): string {
  const clean = stripVTControlCharacters(transport.redact?.(output) ?? output)
    .replace(/(?![\n\t])\p{Cc}/gu, '')
    .trim();
  return clean.length <= EXCERPT ? clean : `${clean.slice(0, EXCERPT / 2)} … ${clean.slice(-EXCERPT / 2)}`;
}

export interface Speed {
  /** How long the checker takes over a trivial question, and over the first one of a process. */
  readonly typicalMs: number;
  readonly startUpMs: number;
}

export class CheckerClient {
  private readonly open = new Set<CheckerProcess>();

  constructor(
    readonly checker: CheckerUnderTest,
    readonly signal?: AbortSignal,
    readonly speed: Speed = { typicalMs: 0, startUpMs: 0 },
  ) {
    signal?.addEventListener('abort', () => this.open.forEach((instance) => instance.close()), {
      once: true,
    });
  }

  get clock(): Clock {
    return this.checker.clock;
  }

  admit(question: Question, alsoWithout?: readonly Feature[]): Question | undefined {
    return admitted(this.checker, question, alsoWithout);
  }

  /** The answer cost the process that would have served on, or a whole wait. */
  isCostly(answer: Answer): boolean {
    return isLate(answer) || (answer.type === 'crash' && this.checker.transport.keepsState);
  }

  /** The caller must close it. */
  start(): CheckerProcess {
    const { transport, timeout } = this.checker;
    let connection: Connection | undefined;
    let history: (() => Question)[] = [];
    const instance: CheckerProcess = {
      history: () => {
        const [earlier, { length }] = [history, history];
        return () => earlier.slice(0, length);
      },
      close: () => {
        const wasOpen = this.open.delete(instance);
        if (wasOpen) connection?.close();
      },
      ask: async (asked, waitMs = timeout) => {
        if (this.signal?.aborted) throw new Interrupted();
        connection ??= transport.connect();
        const began = this.clock.now();
        const given = await connection.ask(asked, waitMs);
        const ms = this.clock.now() - began;
        if (this.signal?.aborted) throw new Interrupted();
        if (connection.asked === 0) history = [];
        else history.push(asked.recall);
        const { status, kind, answer, expected, failsOnlyAsOwn } = judge(asked, given, this.checker);
        if (answer.type === 'verdict') return { status, kind, answer, expected, failsOnlyAsOwn, ms };
        const detail = excerptFor(this.checker, answer.detail);
        return { status, kind, answer: { ...answer, detail }, expected, failsOnlyAsOwn, ms };
      },
    };
    this.open.add(instance);
    return instance;
  }

  async withProcess<T>(work: (instance: CheckerProcess) => Promise<T>): Promise<T> {
    const instance = this.start();
    try {
      return await work(instance);
    } finally {
      instance.close();
    }
  }

  /** The judgement of each question, asked in order of one new process. */
  askPrepared(questions: readonly PreparedQuestion[], waitMs?: number): Promise<TimedJudgement[]> {
    return this.withProcess(async (instance) => {
      const judgements: TimedJudgement[] = [];
      for (const question of questions) judgements.push(await instance.ask(question, waitMs));
      return judgements;
    });
  }

  /** The judgement of the last of them. */
  async askLast(questions: readonly Question[]): Promise<TimedJudgement> {
    return (await this.askPrepared(questions.map((question) => prepared(question))))[questions.length - 1];
  }
}
