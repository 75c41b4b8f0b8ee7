/** Failures, a group of them, and its write-up. */
import { createHash } from 'node:crypto';
import { featuresOf } from '../../relations/operations/features';
import { pathToClash, truthOf } from '../../relations/operations/verdicts';
import type { Question } from '../../spec/question';
import { printTerm } from '../../spec/syntax/print';
import { toJson } from '../../spec/syntax/render';
import type { CheckerUnderTest } from '../checker-under-test';
import { shellCommand } from '../connect/command-line';
import type { Answer } from '../connect/connection';
import type { Finding, FindingKind } from '../results';
import type { History, TimedJudgement } from '../run/client';
import { adviceOn, describeAnswer } from '../run/judge';

/** A case that failed, or got an error on a feature. */
export interface Failure extends TimedJudgement {
  readonly question: Question;
  readonly kind: FindingKind;
  /** What the same process had been asked before. */
  readonly history: History;
  readonly origin: Finding['origin'];
  readonly isListed?: boolean;
  /** It is one of the user's cases, and is shown as it is, under no other finding. */
  readonly standsAlone?: boolean;
}

export interface Diagnosis {
  /** What the failure needs, as experiments showed. One rule can be wrong in several ways round. */
  readonly causes: readonly string[];
  readonly essentials: readonly string[];
  /** A second kind of failure that the same fault is taken to give. */
  readonly otherKind?: FindingKind;
}

/** Failures that are taken to be one fault, with the smallest of them. */
export interface Group extends Diagnosis {
  /** The failing one is last. */
  readonly questions: readonly Question[];
  readonly kind: FindingKind;
  readonly answer: Answer;
  readonly origin: Finding['origin'];
  readonly fullyShrunk: boolean;
  /** It is an entry of the baseline. */
  readonly known?: boolean;
  /** Shrinking led to a case that the baseline lists, so it is shown as it was found. */
  readonly shrinksToListed?: boolean;
  occurrences: number;
}

export function groupOf(failure: Failure, diagnosis: Diagnosis, changes: Partial<Group> = {}): Group {
  const { question, kind, answer, origin } = failure;
  return {
    ...diagnosis,
    questions: [question],
    kind,
    answer,
    origin,
    fullyShrunk: false,
    occurrences: 1,
    ...changes,
  };
}

/**
 * Groups with the same key are one finding. A misread input shows as either wrong verdict, but accepting too much
 * around loops and accepting too little are seldom one mistake.
 */
export function keyOf({ kind, causes: [cause] }: Pick<Group, 'kind' | 'causes'>): string {
  if (kind === 'unstable') return kind;
  return `${kind.startsWith('wrong') && cause !== 'recursion' ? 'wrong' : kind}:${cause}`;
}

export function isSameFault(one: Pick<Group, 'kind' | 'causes' | 'otherKind'>, other: typeof one): boolean {
  const keysOf = (group: typeof one): string[] => [
    keyOf(group),
    keyOf({ ...group, kind: group.otherKind ?? group.kind }),
  ];
  return keysOf(one).some((key) => keysOf(other).includes(key));
}

function replayCommand({ flags }: CheckerUnderTest, questions: readonly Question[]): string {
  const types = questions.flatMap(({ left, right }) => [printTerm(left), printTerm(right)]);
  if (flags.length === 0) return '';
  return shellCommand(['sessioncheck', 'replay', ...flags, '--relation', questions[0].relation, ...types]);
}

export function findingOf(checker: CheckerUnderTest, group: Group): Finding {
  const { questions, kind, essentials, occurrences, origin, fullyShrunk, known = false } = group;
  const question = questions[questions.length - 1];
  const replay = replayCommand(checker, questions);
  const expected = truthOf(question);
  const advice = adviceOn({ answer: group.answer, expected });
  return {
    id: createHash('sha256')
      .update(toJson([checker.name, questions]))
      .digest('hex')
      .slice(0, 8),
    checker: checker.name,
    ...question,
    after:
      questions.length > 1 ? questions.slice(0, -1).map(({ left, right }) => ({ left, right })) : undefined,
    expected,
    kind,
    actual: describeAnswer(group.answer),
    features: featuresOf(question),
    cause: keyOf(group),
    essentials: advice ? [...essentials, advice] : essentials,
    path: pathToClash(question),
    occurrences,
    origin,
    fullyShrunk,
    known,
    replay,
    text: checker.dialect.texts(question),
    reproduce: checker.transport.reproduction(questions) ?? replay,
  };
}
