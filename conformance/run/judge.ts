/** What one answer counts as. It depends on the answer, the question and what the user declared, and on nothing else. */
import type { Feature } from '../../generators/features';
import { scaleFeatureIn } from '../../generators/features';
import { isUndecidable } from '../../relations/table';
import type { CheckerConfig } from '../config';
import type { Answer, NoVerdict } from '../connect/connection';
import { isLate } from '../connect/connection';
import type { FindingKind, Tally } from '../results';
import type { PreparedQuestion } from './prepared';

export interface AnswerJudgement {
  readonly status: keyof Tally;
  /** Present if the status is `failed` or `errors`. */
  readonly kind?: FindingKind;
  readonly answer: Answer;
  readonly expected: boolean;
}

/** What runtimes say when stack or memory runs out. */
const OUT_OF_RESOURCES =
  /RecursionError|maximum recursion depth|too much recursion|recursion limit exceeded|call stack size|stack[ _]?(overflow|exhaust|level|space)|overflowed its stack|out[ _]?of[ _]?memory|MemoryError|heap (space|overflow|exhausted)|bad_alloc|Invalid string length/i;
/** What runtimes say of a bug. No author raises these to turn input down. */
const RUNTIME_ERROR =
  /\b(TypeError|ReferenceError|RangeError|KeyError|IndexError|AttributeError|NameError|UnboundLocalError|ZeroDivisionError|NullPointer|ClassCast|MatchError|Not_found|Match_failure)|panicked at|\bpanic: |out ?of ?(bounds|range)|Non-exhaustive|fromJust|nil pointer|Cannot (read|set) propert|is not (a function|iterable)|NoneType|has no attribute|not subscriptable|on a `None`/i;

export const ranOutOfResources = (answer: Answer): boolean =>
  answer.type !== 'verdict' && OUT_OF_RESOURCES.test(answer.detail);

function statusOf(answer: Exclude<Answer, { type: 'verdict' }>, features: readonly Feature[]): keyof Tally {
  const { type, detail } = answer;
  if (type === 'unknown') return 'undecided';
  if (type === 'unsupported') return 'refused';
  if (type === 'limit' || type === 'unsent') return 'limits';
  const scale = scaleFeatureIn(features);
  if (isLate(answer) || ranOutOfResources(answer)) return scale ? 'limits' : 'failed';
  if (RUNTIME_ERROR.test(detail)) return 'failed';
  // Deep input ends a C program with SIGSEGV; wide input does so only through a bug.
  if (type === 'crash')
    return scale && !(scale === 'wide' && detail.includes('SIGSEGV')) ? 'limits' : 'failed';
  return features.length > 0 ? 'errors' : 'failed';
}

const KINDS: Partial<Record<NoVerdict, FindingKind>> = {
  error: 'crash',
  crash: 'crash',
  limit: 'crash',
  timeout: 'timeout',
  garbled: 'unreadable',
  unreadable: 'unreadable',
};

export function judge(asked: PreparedQuestion, answer: Answer, config: CheckerConfig = {}): AnswerJudgement {
  const { expected, features } = asked;
  if (answer.type === 'verdict') {
    if (answer.result === expected) return { status: 'passed', answer, expected };
    if (config.soundOnly && !answer.result) return { status: 'undecided', answer, expected };
    return { status: 'failed', kind: answer.result ? 'wrong-accept' : 'wrong-reject', answer, expected };
  }
  if (answer.mayBeUnknown && isUndecidable(asked.question.relation))
    return { status: 'undecided', answer: { type: 'unknown', detail: 'maybe' }, expected };
  // A checker may explain a right no in any words but those of a runtime.
  if (answer.mayBeNo && !expected && !RUNTIME_ERROR.test(answer.detail) && !ranOutOfResources(answer))
    return { status: 'passed', answer: { type: 'verdict', result: false }, expected };
  const kind = KINDS[answer.type];
  const status = config.strict && kind ? 'failed' : statusOf(answer, features);
  return { status, kind: status === 'limits' ? undefined : kind, answer, expected };
}

const OPENINGS: Partial<Record<NoVerdict, string>> = {
  error: 'reported an error: ',
  unsupported: 'refused: ',
  unknown: 'did not know: ',
};

export const describeAnswer = (answer: Answer): string =>
  answer.type === 'verdict'
    ? `answered ${answer.result ? 'yes' : 'no'}`
    : (OPENINGS[answer.type] ?? '') + answer.detail;
