/** Finds out by experiment what is essential to a shrunk failure. */
import type { Question } from '../../spec/question';
import type { FindingKind } from '../results';
import type { Experiment } from './experiments';
import { EXPERIMENTS } from './experiments';
import { withPlainLabels } from '../../properties/names';
import { straightened, structuralCauses, unrolled } from './structure';

export interface Diagnosis {
  /** Equal for failures that are taken to be one fault. */
  readonly cause: string;
  readonly essentials: readonly string[];
  /** Whether a failure of this kind on this question could be the same fault. */
  couldExplain(question: Question, kind: FindingKind): boolean;
  /** Takes the cause out of a question, where that can be done. */
  readonly remove?: Experiment['remove'];
}

/** A misread input shows as either wrong verdict, so the two are one family. */
const familyOf = (kind: FindingKind): string => (kind.startsWith('wrong') ? 'wrong' : kind);

const STRUCTURAL_ESSENTIALS: Partial<Record<string, string>> = {
  wide: 'no failing pair with fewer branches or labels was found',
  'many-binders': 'no failing pair with fewer binders was found',
  depth: 'no failing pair that needs fewer steps was found',
  recursion: 'only with recursion: no failing pair without it was found',
  structure: 'no single rule is at fault: the parts pass when they are asked alone',
};

/** `fails` is undefined for a question that the checker cannot be asked, or gives no verdict on. */
export async function diagnose(
  shrunk: Question,
  kind: FindingKind,
  fails: (question: Question) => Promise<boolean | undefined>,
): Promise<Diagnosis> {
  // The smallest pair may use a loop, or an order of labels, only to save a message.
  let question = shrunk;
  for (const vary of [withPlainLabels, unrolled]) {
    const variant = vary(question);
    if (variant && (await fails(variant))) question = variant;
  }
  const cures: Experiment[] = [];
  for (const experiment of EXPERIMENTS) {
    if (experiment.sortIn(question) !== undefined && (await fails(experiment.remove(question))) === false)
      cures.push(experiment);
  }
  const essentials = cures.map(({ essential }) => essential(question));
  const candidates = structuralCauses(question);
  const isOfScale = candidates[0] === 'wide' || candidates[0] === 'many-binders';
  if (cures.length > 0 && !isOfScale) {
    const [{ cause, sortIn, remove }] = cures;
    const sort = sortIn(question);
    return {
      cause: [familyOf(kind), cause, sort].filter(Boolean).join(':'),
      essentials,
      couldExplain: (other, otherKind) => familyOf(otherKind) === familyOf(kind) && sortIn(other) === sort,
      remove,
    };
  }

  let [cause] = candidates;
  const straight = cause === 'depth' && straightened(question);
  if (straight && (await fails(straight))) essentials.push('also fails on a straight run of messages of the same depth');
  else if (straight) cause = candidates[1];
  if (cause.startsWith('rule:')) essentials.push('fails at the very first step, so the rule itself is at fault');
  else essentials.push(STRUCTURAL_ESSENTIALS[cause] as string);
  // Accepting too much around loops and accepting too little are seldom one mistake.
  const family = cause === 'recursion' ? (own: FindingKind): string => own : familyOf;
  return {
    cause: `${family(kind)}:${cause}`,
    essentials,
    couldExplain: (other, otherKind) => family(otherKind) === family(kind) && structuralCauses(other).includes(cause),
  };
}
