import type { Question } from '../../spec/question';

/** What came back, before anyone has judged it. */
export type Answer =
  | { readonly type: 'verdict'; readonly result: boolean }
  | {
      /**
       * `error`: the checker reported one and lives on. `crash`: it died. `timeout`: it said nothing in time.
       * `garbled`: it printed something, but no answer in time. `limit`: a budget of ours or of the system.
       */
      readonly type:
        'unknown' | 'unsupported' | 'error' | 'crash' | 'timeout' | 'garbled' | 'unreadable' | 'limit';
      readonly detail: string;
    };

export interface Connection {
  /** One question at a time. After a failure that cost the process, the next question starts another. */
  ask(question: Question, patienceMs: number): Promise<Answer>;
  /** How many questions the process that is running now has had. */
  readonly age: number;
  close(): void;
}

export interface Transport {
  /** Whether one process gets several questions, so that earlier ones can matter. */
  readonly keepsState: boolean;
  connect(): Connection;
  /** A shell command that puts the questions to the checker without sessioncheck, if there is one. */
  reproduction(questions: readonly Question[]): string | undefined;
}

/** Enough of some output to see what happened, without control characters. */
export function excerpt(output: string, most = 600): string {
  // eslint-disable-next-line no-control-regex
  const clean = output.replace(/\x1b\[[\d;]*[A-Za-z]|[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, '').trim();
  return clean.length <= most ? clean : `${clean.slice(0, most / 2)} … ${clean.slice(-most / 2)}`;
}
