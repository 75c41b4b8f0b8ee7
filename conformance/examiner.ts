/** Puts questions to a subject and judges the answers. Everything that asks a checker goes through here. */
import type { Feature } from '../properties/features';
import { featuresOf, renameAway } from '../properties/features';
import type { Question } from '../spec/question';
import type { Outcome } from './judge';
import { costAWait, judge } from './judge';
import type { Subject } from './subject';
import type { Connection } from './transports/connection';

/** Thrown by whatever was waiting on a checker when the run was interrupted. */
export class Interrupted extends Error {}

export type Ask = (question: Question, patienceMs?: number) => Promise<Outcome>;

export class Examiner {
  /** How long it takes over a trivial question; the smoke step measures it. */
  latencyMs = 0;
  /** The first wait is short. An answer that misses it is asked for again, with the subject's whole timeout. */
  patienceMs: number;
  /** How long it has kept us waiting for answers that never came, on questions that are no strain. */
  waitedMs = 0;
  /** The tiny cases that it has passed, which shrinking would otherwise ask all over again. */
  readonly tinyOutcomes = new Map<string, Outcome>();
  private readonly open = new Set<Connection>();

  constructor(
    readonly subject: Subject,
    readonly signal?: AbortSignal,
  ) {
    this.patienceMs = subject.timeout;
    signal?.addEventListener('abort', () => this.open.forEach((connection) => this.close(connection)), {
      once: true,
    });
  }

  /** The question as it may be sent, with the same verdict, or undefined if it needs an unwanted feature. */
  admit(question: Question, alsoWithout: readonly Feature[] = []): Question | undefined {
    const { without, dialect } = this.subject;
    const spelled = dialect.spell(renameAway(question, [...without, ...alsoWithout]));
    return featuresOf(spelled).some((feature) => without.includes(feature)) ? undefined : spelled;
  }

  /** Runs `work` against a fresh process. */
  async session<T>(work: (ask: Ask, connection: Connection) => Promise<T>): Promise<T> {
    const connection = this.subject.transport.connect();
    this.open.add(connection);
    const ask: Ask = async (question, patienceMs = this.patienceMs) => {
      const answer = this.signal?.aborted ? undefined : await connection.ask(question, patienceMs);
      if (!answer || this.signal?.aborted) throw new Interrupted();
      const outcome = judge(question, answer, this.subject.soundOnly);
      if (outcome.kind && costAWait(answer)) this.waitedMs += patienceMs;
      return outcome;
    };
    try {
      return await work(ask, connection);
    } finally {
      this.close(connection);
    }
  }

  /** The outcome of each question, asked in order of one fresh process. */
  inSequence(questions: readonly Question[], patienceMs?: number): Promise<Outcome[]> {
    return this.session(async (ask) => {
      const outcomes: Outcome[] = [];
      for (const question of questions) outcomes.push(await ask(question, patienceMs));
      return outcomes;
    });
  }

  /** The outcome of the last question, with the subject's whole timeout unless told otherwise. */
  async afresh(questions: readonly Question[], patienceMs = this.subject.timeout): Promise<Outcome> {
    return (await this.inSequence(questions, patienceMs))[questions.length - 1];
  }

  private close(connection: Connection): void {
    if (this.open.delete(connection)) connection.close();
  }
}
