/** A trait is something in a question that a failure may need. Most come with an experiment that takes them out. */
import type { Feature } from '../../generators/features';
import type { NameKind } from '../../generators/names/names';
import {
  changeRoles,
  isRecursive,
  LABELS,
  nodesIn,
  ROLES,
  VARIABLES,
  withDistinctBinders,
} from '../../generators/names/names';
import { featuresOf } from '../../relations/operations/features';
import { pathToClash } from '../../relations/operations/verdicts';
import { definitionOf, sidesOf } from '../../relations/table';
import { binderNames, freeVariables } from '../../spec/binding';
import type { Question } from '../../spec/question';
import { pairHasPayloads } from '../../spec/question';
import { caseTwins, labelsLikeVariables, withFreshNames, withFreshSpelling } from './renamings';
import { isBinderOnBinder, unrolled, withBindersMerged, withoutPayloads } from './structure';

export interface Trait {
  readonly isIn: (question: Question) => boolean;
  /** Undefined where it cannot be taken out. A trait of size has no experiment: shrinking takes it out if it can. */
  readonly without?: (question: Question) => Question | undefined;
  /** Completes "it goes wrong when …". For a spelling, only the names themselves can say that. */
  readonly condition?: string;
  /** Completes "it gets it right once …", or for a trait of size, "no failing pair … was found". */
  readonly change: string;
  /** Present if the trait is in how these names are spelled. */
  readonly names?: NameKind;
}

/** The clash, or the end of the comparison, is many steps away. Where the sides step apart, each message takes two. */
function isDeep(question: Question): boolean {
  const longPath = definitionOf(question.relation).clashes?.areInStep ? 6 : 12;
  return featuresOf(question).includes('deep') || (pathToClash(question)?.length ?? 0) >= longPath;
}

const has = (feature: Feature) => (question: Question) => featuresOf(question).includes(feature);

const spellingOf = (names: NameKind): Trait => ({
  isIn: (question) => names.namesIn(question).length > 0,
  without: (question) => withFreshNames(question, names),
  change: `the ${names.noun}s are renamed`,
  names,
});

const someLabels = (which: (question: Question) => string[], condition: string, change: string): Trait => ({
  isIn: (question) => which(question).length > 0,
  without: (question) => withFreshNames(question, LABELS, which(question)),
  condition,
  change: `the labels are renamed, so that ${change}`,
  names: LABELS,
});

function sharesBinderNames({ left, right }: Question): boolean {
  const names = [left, right].flatMap((side) => [...binderNames(side), ...freeVariables(side)]);
  return new Set(names).size < names.length;
}

const withoutAnyPayloads = { without: withoutPayloads, change: 'the messages carry nothing' };

/** In the order of the experiments. Each is made on top of those before it, so the least that it changes comes first. */
const TABLE = {
  labels: { ...spellingOf(LABELS), without: withFreshSpelling },
  'labels:case': someLabels(caseTwins, 'two labels differ only in case', 'no two differ in case alone'),
  'labels:variable': someLabels(
    labelsLikeVariables,
    'a label has the name of a variable',
    'none has the name of a variable',
  ),
  'role-names': spellingOf(ROLES),
  variables: spellingOf(VARIABLES),
  roles: {
    isIn: has('roles'),
    without: (question) => changeRoles(question, () => undefined),
    condition: 'choices have different roles',
    change: 'the choices have no roles, or all the same one',
  },
  'recursive-payloads': {
    isIn: has('recursive-payloads'),
    condition: 'a payload uses a variable from outside it',
    ...withoutAnyPayloads,
  },
  payloads: { isIn: pairHasPayloads, condition: 'a message carries a payload', ...withoutAnyPayloads },
  'binder-names': {
    isIn: sharesBinderNames,
    without: (question) =>
      withFreshNames(withDistinctBinders(question, sidesOf(question.relation), 'the-pair'), VARIABLES),
    condition: 'two binders have the same name',
    change: 'each binder has a name of its own',
  },
  'recursion:stacked-binders': {
    isIn: (question) => nodesIn(question).some(isBinderOnBinder),
    without: withBindersMerged,
    condition: 'a binder stands directly under another',
    change: 'the binders in a row are merged into one',
  },
  recursion: {
    isIn: isRecursive,
    without: (question) => unrolled(question),
    condition: 'a type is recursive',
    change: 'its recursion is unrolled into finite types',
  },
  wide: { isIn: has('wide'), condition: 'there are many labels', change: 'with fewer branches or labels' },
  'many-binders': {
    isIn: has('many-binders'),
    condition: 'there are many binders',
    change: 'with fewer binders',
  },
  depth: { isIn: isDeep, condition: 'there are many steps in a row', change: 'with fewer steps in a row' },
} satisfies Record<string, Trait>;

export type TraitName = keyof typeof TABLE;
export const TRAITS: Readonly<Record<TraitName, Trait>> = TABLE;
export const TRAIT_NAMES = Object.keys(TABLE) as TraitName[];
