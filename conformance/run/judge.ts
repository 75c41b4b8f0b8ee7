/** What one answer counts as. It depends on the kind of answer, the question and what the user declared, and never on an error's text. */
import type { Feature } from '../../generators/features';
import { scaleFeatureIn } from '../../generators/features';
import { accepts } from '../../relations/operations/verdicts';
import { isUndecidable } from '../../relations/table';
import type { Answer, NoVerdict } from '../connect/connection';
import type { FindingKind, Tally } from '../results';
import type { Settings } from '../settings';
import type { PreparedQuestion } from './prepared';

export interface AnswerJudgement {
  readonly status: keyof Tally;
  /** Present if the status is `failed` or `errors`. */
  readonly kind?: FindingKind;
  readonly answer: Answer;
  readonly expected: boolean;
  /** It failed because the user brought the question. On a generated one, this answer is no fault. */
  readonly failsOnlyAsOwn?: boolean;
}

/** The checker gave no verdict and lives on, without saying that it hit a bug or a limit. */
export const isPlainError = ({ type }: Answer): boolean => type === 'error' || type === 'unreadable';

function statusOf(answer: Exclude<Answer, { type: 'verdict' }>, features: readonly Feature[]): keyof Tally {
  const { type, detail } = answer;
  if (type === 'unknown') return 'undecided';
  if (type === 'unsupported') return 'refused';
  if (type === 'limit' || type === 'unsent') return 'limits';
  const scale = scaleFeatureIn(features);
  // Deep input ends a C program with SIGSEGV; wide input does so only through a bug.
  if (type === 'bug' || (type === 'crash' && scale === 'wide' && detail.includes('SIGSEGV'))) return 'failed';
  if (scale) return 'limits';
  return isPlainError(answer) && features.length > 0 ? 'errors' : 'failed';
}

const KINDS: Partial<Record<NoVerdict, FindingKind>> = {
  error: 'crash',
  bug: 'crash',
  overflow: 'crash',
  crash: 'crash',
  limit: 'crash',
  timeout: 'timeout',
  garbled: 'unreadable',
  unreadable: 'unreadable',
};

function usualJudgement(
  asked: PreparedQuestion,
  answer: Answer,
  { declared, strict }: Settings,
): AnswerJudgement {
  const { expected, features } = asked;
  if (answer.type === 'verdict') {
    // The oracle's own answer needs no look at the terms, which may have to be drawn again.
    if (answer.result === expected || accepts(asked.question, answer.result, expected))
      return { status: 'passed', answer, expected };
    if (declared.soundOnly && !answer.result) return { status: 'undecided', answer, expected };
    return { status: 'failed', kind: answer.result ? 'wrong-accept' : 'wrong-reject', answer, expected };
  }
  if (answer.mayBeUnknown && isUndecidable(asked.question.relation))
    return { status: 'undecided', answer: { type: 'unknown', detail: 'maybe' }, expected };
  const kind = KINDS[answer.type];
  const status = strict && kind ? 'failed' : statusOf(answer, features);
  return { status, kind: status === 'limits' ? undefined : kind, answer, expected };
}

/** On a question of the user's own, anything but the right verdict fails. */
export function judge(asked: PreparedQuestion, given: Answer, settings: Settings): AnswerJudgement {
  const judgement = usualJudgement(asked, given, settings);
  const { status, answer } = judgement;
  if (!asked.isOwn || status === 'passed' || status === 'failed' || answer.type === 'unsent')
    return judgement;
  const kind = answer.type === 'verdict' ? 'wrong-reject' : (KINDS[answer.type] ?? 'undecided');
  return { ...judgement, status: 'failed', kind, failsOnlyAsOwn: true };
}

const OPENINGS: Partial<Record<NoVerdict, string>> = {
  error: 'reported an error: ',
  bug: 'reported an error: ',
  overflow: 'reported an error: ',
  unsupported: 'refused: ',
  unknown: 'did not know: ',
};

export const describeAnswer = (answer: Answer): string =>
  answer.type === 'verdict'
    ? `answered ${answer.result ? 'yes' : 'no'}`
    : (OPENINGS[answer.type] ?? '') + answer.detail;

/** What the checker's author should declare, if this answer may have been the right verdict. */
export const adviceOn = ({
  answer,
  expected,
}: Pick<AnswerJudgement, 'answer' | 'expected'>): string | undefined =>
  answer.type !== 'verdict' && answer.mayMean?.result === expected ? answer.mayMean.advice : undefined;
