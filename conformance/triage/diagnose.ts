/** Finds out by experiment what is essential to a shrunk failure. */
import { withPlainLabels } from '../../properties/names';
import type { Question } from '../../spec/question';
import type { FindingKind } from '../results';
import type { Experiment } from './experiments';
import { EXPERIMENTS } from './experiments';
import { mirrorImages, straightened, structuralCauses, unrolled } from './structure';

export interface Diagnosis {
  /** Equal for failures that are taken to be one fault. */
  readonly cause: string;
  readonly essentials: readonly string[];
  /** Whether a failure of this kind on this question could be the same fault. */
  couldExplain(question: Question, kind: FindingKind): boolean;
  /** Takes the cause out of a question, where that can be done. */
  readonly remove?: Experiment['remove'];
  /** Another fault often shows in this guise too. */
  readonly isTentative?: boolean;
}

/** Undefined for a question that the checker cannot be asked, or gives no verdict on. */
type Fails = (question: Question) => Promise<boolean | undefined>;

const explainingNothing = (cause: string, ...essentials: string[]): Diagnosis => ({
  cause,
  essentials,
  couldExplain: () => false,
});

export const NEEDS_HISTORY = explainingNothing(
  'unstable',
  'passes alone in a fresh process: it fails only after the earlier questions',
);
export const VARIES = explainingNothing('unstable', 'the same question does not always get the same answer');
/** For a failure that there was no time to look into. */
export const unexamined = (kind: FindingKind): Diagnosis => explainingNothing(`${kind}:unexamined`);

/** A misread input shows as either wrong verdict, so the two are one family. */
const familyOf = (kind: FindingKind): string => (kind.startsWith('wrong') ? 'wrong' : kind);

const STRUCTURAL_ESSENTIALS: Partial<Record<string, string>> = {
  wide: 'no failing pair with fewer branches or labels was found',
  'many-binders': 'no failing pair with fewer binders was found',
  depth: 'no failing pair that needs fewer steps was found',
  recursion: 'only with recursion: no failing pair without it was found',
  structure: 'neither names nor recursion are needed: the shape alone does it',
};

async function structural(question: Question, kind: FindingKind, fails: Fails): Promise<Diagnosis> {
  const candidates = structuralCauses(question);
  const straight = candidates[0] === 'depth' && straightened(question);
  const isOfDepth = straight && (await fails(straight));
  const causes = [straight && !isOfDepth ? candidates[1] : candidates[0]];
  const isOfRule = causes[0].startsWith('rule:');
  for (const image of isOfRule ? mirrorImages(question) : [])
    if (await fails(image)) causes.push(structuralCauses(image)[0]);
  // Accepting too much around loops and accepting too little are seldom one mistake.
  const family = causes[0] === 'recursion' ? (own: FindingKind): string => own : familyOf;
  return {
    cause: `${family(kind)}:${causes.toSorted()[0]}`,
    essentials: [
      STRUCTURAL_ESSENTIALS[causes[0]] ?? 'fails at the very first step, with no message before it',
      ...(isOfDepth ? ['also fails on a straight run of messages of the same depth'] : []),
    ],
    couldExplain: (other, otherKind) =>
      family(otherKind) === family(kind) && structuralCauses(other).some((cause) => causes.includes(cause)),
    isTentative: causes[0] === 'recursion' || causes[0] === 'structure',
  };
}

export async function diagnose(shrunk: Question, kind: FindingKind, fails: Fails): Promise<Diagnosis> {
  // The smallest pair may use a loop, or an order of labels, only to save a message.
  let question = shrunk;
  for (const vary of [withPlainLabels, unrolled]) {
    const variant = vary(question);
    if (variant && (await fails(variant))) question = variant;
  }
  if (['wide', 'many-binders'].includes(structuralCauses(question)[0]))
    return structural(question, kind, fails);

  const cures: Experiment[] = [];
  for (const experiment of EXPERIMENTS) {
    if (experiment.sortIn(question) !== undefined && (await fails(experiment.remove(question))) === false)
      cures.push(experiment);
  }
  if (cures.length === 0) return structural(question, kind, fails);
  const [{ cause, sortIn, remove, isTentative }] = cures;
  const sort = sortIn(question);
  const essentials = cures
    .filter((cure, index) => index === 0 || !cure.isTentative)
    .map(({ essential }) => essential(question));
  if ((cause === 'labels' || cause === 'variables') && (kind === 'crash' || kind === 'unreadable'))
    essentials.push('if the checker is not meant to take such a name, say so under names in the config');
  return {
    cause: [familyOf(kind), cause, sort].filter(Boolean).join(':'),
    essentials,
    couldExplain: (other, otherKind) => familyOf(otherKind) === familyOf(kind) && sortIn(other) === sort,
    remove,
    isTentative,
  };
}
