import type { Feature } from '../../generators/features';
import type { Question } from '../../spec/question';
import type { CheckerOutput } from '../results';

/** The ways of giving no verdict. */
export type NoVerdict =
  /** The checker declared that it does not take the input, or does not know. */
  | 'unsupported'
  | 'unknown'
  /** It reported an error, and lives on. */
  | 'error'
  /** It reported an error, and said that the cause is a bug of its own, or that its stack or memory ran out. */
  | 'bug'
  | 'overflow'
  /** It finished with something that is no verdict. */
  | 'unreadable'
  /** It died. */
  | 'crash'
  /** It said nothing in time. */
  | 'timeout'
  /** It printed something, but no reply in time. */
  | 'garbled'
  /** A built-in checker reached its budget. */
  | 'limit'
  /** The system could not pass the question to it. */
  | 'unsent';

/** What came back, before anyone has judged it. */
export type Answer =
  | { readonly type: 'verdict'; readonly result: boolean; readonly output?: CheckerOutput }
  | {
      readonly type: NoVerdict;
      readonly detail: string;
      readonly output?: CheckerOutput;
      /** The verdict that this may be a way of giving, and what its author should then declare. */
      readonly mayMean?: { readonly result: boolean; readonly advice: string };
      /** It is a usual way of saying "maybe", and means that if the relation is undecidable. */
      readonly mayBeUnknown?: boolean;
    };

/** A pattern of the config. `^` and `$` match at each line. */
export const patternOf = (source?: string): RegExp | undefined =>
  source === undefined ? undefined : new RegExp(source, 'm');

/** The wait ran out. */
export const isLate = ({ type }: Answer): boolean => type === 'timeout' || type === 'garbled';

/** A question, with its features and its request for a served checker if those are known. */
export interface Asked {
  readonly question: Question;
  readonly features?: readonly Feature[];
  readonly requestFields?: string;
}

export interface Connection {
  /** One question at a time. After an answer that ended the process, the next question starts another. */
  ask(asked: Asked, waitMs: number): Promise<Answer>;
  /** How many questions the process that is running now has had. */
  readonly asked: number;
  close(): void;
}

export interface Transport {
  /** Whether one process gets several questions, so that earlier ones can matter. */
  readonly keepsState: boolean;
  connect(): Connection;
  /** A shell command that puts the questions to the checker without sessioncheck, if there is one. */
  reproduction(questions: readonly Question[]): string | undefined;
  /** The checker's output without what must stay out of reports. */
  redact?(output: string): string;
  /** The result gives a file that all its processes share, and that has changed since this call. */
  watchSharedFiles?(): () => string | undefined;
  /** Another way to call the checker. If it is right that way, then `explanation` is the cause of its failure. */
  readonly otherWay?: { readonly transport: Transport; readonly explanation: string };
}

/** A figure that differs with what a question costs: little if one process answers many, much if each starts one. */
export const forTransport = <T>({ keepsState }: Transport, figures: { served: T; executed: T }): T =>
  keepsState ? figures.served : figures.executed;
