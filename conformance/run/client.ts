/** Puts questions to a checker and judges the answers. Everything that asks a checker goes through here. */
import type { Feature } from '../../generators/features';
import { isRecursive } from '../../generators/names';
import { featuresOf, renameAway } from '../../relations/operations/features';
import { dependsOnVariance, hasKnownTruth } from '../../relations/operations/verdicts';
import { messagesIn } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import type { CheckerUnderTest } from '../checker-under-test';
import type { Answer, Connection } from '../connect/connection';
import { isLate } from '../connect/connection';
import type { AnswerJudgement } from './judge';
import { judge } from './judge';

/** Thrown by whatever was waiting on a checker when its signal was aborted. */
export class Interrupted extends Error {}

/** For a `catch` in which stopping early is no error. */
export function unlessInterrupted(error: unknown): undefined {
  if (!(error instanceof Interrupted)) throw error;
}

export interface TimedJudgement extends AnswerJudgement {
  readonly ms: number;
}

/** A process of the checker, which is replaced when it ends. */
export interface CheckerProcess {
  ask(question: Question, waitMs?: number): Promise<TimedJudgement>;
  /** What the process that is running now has been asked. */
  history(): readonly Question[];
  close(): void;
}

const EXCERPT = 600;
// eslint-disable-next-line no-control-regex
const TERMINAL_CODE = /(\x1b\[|\x9b)[\d;?]*[A-Za-z]/g;

/** Enough of some output to see what happened, without control characters. */
function excerpt(output: string): string {
  const clean = output
    .replace(TERMINAL_CODE, '')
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

  /** The question as it may be sent, with the same verdict, or undefined if it is outside what was declared, or has no known verdict. */
  admit(given: Question, alsoWithout: readonly Feature[] = []): Question | undefined {
    const { without, dialect, declared, lacksVariance } = this.checker;
    const question = dialect.unpack(given);
    if (!question || (lacksVariance && dependsOnVariance(question))) return undefined;
    if (declared.maxSize !== undefined && messagesIn(question) > declared.maxSize) return undefined;
    if (without.includes('recursion') && isRecursive(question)) return undefined;
    const features = without.filter((omission) => omission !== 'recursion');
    const spelled = dialect.spell(renameAway(question, [...features, ...alsoWithout]));
    const isLeftOut = featuresOf(spelled).some((feature) => features.includes(feature));
    return isLeftOut || !hasKnownTruth(spelled) ? undefined : spelled;
  }

  /** The answer cost the process that would have served on, or a whole wait. */
  isCostly(answer: Answer): boolean {
    return isLate(answer) || (answer.type === 'crash' && this.checker.transport.keepsState);
  }

  /** The caller must close it. */
  start(): CheckerProcess {
    const { transport, config, timeout } = this.checker;
    let connection: Connection | undefined;
    let history: Question[] = [];
    const instance: CheckerProcess = {
      history: () => history,
      close: () => void (this.open.delete(instance) && connection?.close()),
      ask: async (question, waitMs = timeout) => {
        if (this.signal?.aborted) throw new Interrupted();
        connection ??= transport.connect();
        const began = performance.now();
        const given = await connection.ask(question, waitMs);
        const ms = performance.now() - began;
        if (this.signal?.aborted) throw new Interrupted();
        if (connection.asked === 0) history = [];
        else history.push(question);
        const { answer, ...judgement } = judge(question, given, config);
        if (answer.type === 'verdict') return { ...judgement, answer, ms };
        const detail = excerpt(transport.redact?.(answer.detail) ?? answer.detail);
        return { ...judgement, answer: { ...answer, detail }, ms };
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
  askAll(questions: readonly Question[], waitMs?: number): Promise<TimedJudgement[]> {
    return this.withProcess(async (instance) => {
      const judgements: TimedJudgement[] = [];
      for (const question of questions) judgements.push(await instance.ask(question, waitMs));
      return judgements;
    });
  }

  /** The judgement of the last of them. */
  async askLast(questions: readonly Question[], waitMs?: number): Promise<TimedJudgement> {
    return (await this.askAll(questions, waitMs))[questions.length - 1];
  }
}
