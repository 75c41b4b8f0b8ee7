/** A shrunk failure, written up. */
import { createHash } from 'node:crypto';
import { featuresOf } from '../../properties/features';
import { truthOf } from '../../properties/truth';
import type { Question } from '../../spec/question';
import { printTerm } from '../../spec/syntax/print';
import { toJson } from '../../spec/syntax/render';
import type { Outcome } from '../judge';
import { describeAnswer } from '../judge';
import type { Finding, FindingKind } from '../results';
import type { Subject } from '../subject';
import { shellCommand } from '../transports/command-line';
import type { Diagnosis } from './diagnose';
import { pathToClash } from './structure';

/** A case that failed in a run. */
export interface Failure {
  readonly question: Question;
  readonly kind: FindingKind;
  readonly outcome: Outcome;
  /** What the same process had been asked before. */
  readonly history: () => readonly Question[];
  readonly origin: Finding['origin'];
}

export interface Fault extends Diagnosis {
  /** The failing one is last. */
  readonly questions: readonly Question[];
  readonly kind: FindingKind;
  readonly outcome: Outcome;
  readonly origin: Finding['origin'];
  readonly fullyShrunk: boolean;
  readonly known?: boolean;
  occurrences: number;
}

export function faultOf(failure: Failure, diagnosis: Diagnosis, changes: Partial<Fault> = {}): Fault {
  const { question, kind, outcome, origin } = failure;
  return {
    ...diagnosis,
    questions: [question],
    kind,
    outcome,
    origin,
    fullyShrunk: false,
    occurrences: 1,
    ...changes,
  };
}

function replayCommand({ flags }: Subject, questions: readonly Question[]): string {
  const types = questions.flatMap(({ left, right }) => [printTerm(left), printTerm(right)]);
  if (flags.length === 0) return '';
  return shellCommand(['sessioncheck', 'replay', ...flags, '--relation', questions[0].relation, ...types]);
}

export function findingOf(subject: Subject, fault: Fault): Finding {
  const { questions, kind, cause, essentials, occurrences, origin, fullyShrunk, known = false } = fault;
  const question = questions[questions.length - 1];
  const replay = replayCommand(subject, questions);
  return {
    id: createHash('sha256')
      .update(toJson([subject.name, questions]))
      .digest('hex')
      .slice(0, 8),
    checker: subject.name,
    ...question,
    after:
      questions.length > 1 ? questions.slice(0, -1).map(({ left, right }) => ({ left, right })) : undefined,
    expected: truthOf(question),
    kind,
    actual: describeAnswer(fault.outcome.answer),
    features: featuresOf(question),
    ...{ cause, essentials, path: pathToClash(question), occurrences, origin, fullyShrunk, known, replay },
    text: subject.dialect.texts(question),
    reproduce: subject.transport.reproduction(questions) ?? replay,
  };
}
