/** A failure, and a group of failures that have one cause. */
import { messagesIn } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import type { Answer } from '../connect/connection';
import type { Finding, FindingKind } from '../results';
import type { History, TimedJudgement } from '../run/client';
import type { Cause } from './cause';
import { isUnstable } from './cause';

/** An answer that failed, or an error on a feature. */
export interface Failure extends TimedJudgement {
  readonly question: Question;
  readonly kind: FindingKind;
  /** What the same process had been asked before. */
  readonly history: History;
  readonly origin: Finding['origin'];
  /** The run's tally counts it. It does not count the trivial questions at its start, or experiments. */
  readonly isCounted?: boolean;
  /** The user brought the question. */
  readonly isOwn?: boolean;
  readonly isListed?: boolean;
  /** It is one of the user's cases, and is shown as it is, under no other finding. */
  readonly standsAlone?: boolean;
}

/** What a reader is told of a cause. */
export interface Clue {
  /** Completes "it goes wrong when …". */
  readonly condition?: string;
  readonly essentials: readonly string[];
  /** What whoever connected the checker should change. */
  readonly advice?: string;
  /** A question that is much like the failing one, and that the checker gets right. */
  readonly nearest?: { readonly question: Question; readonly answer: Answer; readonly change?: string };
}

/** Failures of one kind and cause, with the smallest of them. */
export interface Group {
  /** The failing one is last. */
  readonly questions: readonly Question[];
  readonly kind: FindingKind;
  readonly cause: Cause;
  readonly clue?: Clue;
  readonly answer: Answer;
  readonly origin: Finding['origin'];
  readonly fullyShrunk: boolean;
  /** If the answer varies: how often to ask, so that it goes wrong with near certainty. Infinite if it never did again. */
  readonly repeat?: number;
  /** It is an entry of the baseline. */
  readonly known?: boolean;
  /** For an entry of an old baseline: the kinds of unlisted failure that it may take. */
  readonly kindsByCause?: readonly FindingKind[];
  /** Shrinking led to a case that the baseline lists, so it is shown as it was found. */
  readonly shrinksToListed?: boolean;
  /** The counted failures that were traced to it. */
  occurrences: number;
}

/** A failure that is no case of a run. `id` says where it comes from. */
export function failureOf(question: Question, judgement: TimedJudgement, id: string): Failure {
  const origin = { id, messages: messagesIn(question) };
  return { ...judgement, kind: judgement.kind as FindingKind, question, origin, history: () => [] };
}

export function groupOf(failure: Failure, cause: Cause, changes: Partial<Group> = {}): Group {
  const { question, answer, origin } = failure;
  const kind = isUnstable(cause) ? 'unstable' : failure.kind;
  return {
    questions: [question],
    kind,
    cause,
    answer,
    origin,
    fullyShrunk: false,
    occurrences: 0,
    ...changes,
  };
}
