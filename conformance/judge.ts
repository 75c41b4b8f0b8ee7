/** Whether an answer is a fault of the checker. In doubt it is not: a false alarm costs more than a case. */
import type { Feature } from '../properties/features';
import { featuresOf, SCALE_FEATURES } from '../properties/features';
import { truthOf } from '../properties/truth';
import type { Question } from '../spec/question';
import type { FindingKind, Tally } from './results';
import type { Answer } from './transports/connection';

export interface Outcome {
  readonly status: keyof Tally;
  /** Present exactly if it failed. */
  readonly kind?: FindingKind;
  readonly answer: Answer;
}

const OUT_OF_RESOURCES =
  /call stack|stack ?(overflow|exhaust|level|space)|overflowed its stack|stack_overflow|recursion|too deep|nest(ing|ed)|out ?of ?memory|MemoryError|heap|bad_alloc|string length/i;
/** Errors that no author raises to turn input down. */
const RUNTIME_FAULT =
  /\b(TypeError|ReferenceError|RangeError|KeyError|IndexError|AttributeError|NameError|RecursionError|NullPointer|ClassCast|MatchError|Not_found|Match_failure)|out ?of ?(bounds|range)|StackOverflow|stack overflow|call stack size|Non-exhaustive|fromJust|nil pointer|Cannot (read|set) propert|is not (a function|iterable)|NoneType|has no attribute|not subscriptable|on a `None`/i;
const REFUSAL_WORDS = /support|not allowed|invalid|illegal|shadow|duplicate|reserved|too (many|long)/i;

/** The feature to blame if a checker runs out of something, likeliest first. */
export const strainingFeature = (features: readonly Feature[]): Feature | undefined =>
  SCALE_FEATURES.find((feature) => features.includes(feature));

function excuse(
  { type, detail }: Exclude<Answer, { type: 'verdict' }>,
  question: Question,
): keyof Tally | undefined {
  if (type === 'unknown') return 'undecided';
  if (type === 'unsupported') return 'refused';
  if (type === 'limit') return 'limits';
  const features = featuresOf(question);
  const strain = strainingFeature(features);
  if (strain && (type === 'timeout' || type === 'garbled' || OUT_OF_RESOURCES.test(detail))) return 'limits';
  if (RUNTIME_FAULT.test(detail) && !REFUSAL_WORDS.test(detail)) return undefined;
  // Deep input ends a C program with SIGSEGV; wide input does so only through a bug.
  if (type === 'crash')
    return strain && !(strain === 'wide' && detail.includes('SIGSEGV')) ? 'limits' : undefined;
  return features.length > 0 && (type === 'error' || type === 'unreadable') ? 'refused' : undefined;
}

const KINDS: Partial<Record<Answer['type'], FindingKind>> = {
  error: 'crash',
  crash: 'crash',
  timeout: 'timeout',
  garbled: 'unreadable',
  unreadable: 'unreadable',
};

export function judge(question: Question, answer: Answer, soundOnly: boolean): Outcome {
  if (answer.type !== 'verdict') {
    const status = excuse(answer, question);
    return status ? { status, answer } : { status: 'failed', kind: KINDS[answer.type], answer };
  }
  if (answer.result === truthOf(question)) return { status: 'passed', answer };
  if (soundOnly && !answer.result) return { status: 'undecided', answer };
  return { status: 'failed', kind: answer.result ? 'wrong-accept' : 'wrong-reject', answer };
}

export const describeAnswer = (answer: Answer): string =>
  answer.type === 'verdict'
    ? `answered ${answer.result ? 'yes' : 'no'}`
    : `${{ error: 'reported an error: ', unsupported: 'refused: ', unknown: 'did not know: ' }[answer.type as string] ?? ''}${answer.detail}`;

/** The failure took long, or cost a process that would have served on: it is dear to meet often. */
export const isDear = (answer: Answer, keepsState: boolean): boolean =>
  (answer.type === 'crash' && keepsState) ||
  (answer.type === 'error' && OUT_OF_RESOURCES.test(answer.detail));

/** The checker made us wait out the whole of our patience. */
export const costAWait = ({ type }: Answer): boolean => type === 'timeout' || type === 'garbled';
