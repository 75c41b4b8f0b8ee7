/** What a question asks of a checker beyond the paper's own grammar at a small size. */
import { recentlyMemoised } from '../../spec/memo';
import type { Pair, Question } from '../../spec/question';
import { pairHasRecursivePayloads } from '../../spec/question';
import type { Sides } from '../../spec/sides';
import type { Term } from '../../spec/terms';
import { isBinder, isChoice } from '../../spec/terms';
import { children } from '../../spec/traversal';
import type { QuestionForm } from '../form';
import { actionLabelsOf, RESERVED_NAMES, withDistinctBinders } from '../names/names';
import type { Spelling } from '../names/spelling';
import { respell } from '../names/spelling';

export const FEATURES = {
  shadowing: 'a binder inside another of the same name',
  'repeated-binders': 'binders of the same name side by side',
  'numeric-names': 'a name that starts with a digit',
  'reserved-names': 'a name that syntaxes or host languages reserve, such as end or constructor',
  'symbol-names': 'a name with ASCII punctuation or a space, such as a_b',
  'unicode-names': 'a name with characters outside ASCII',
  'long-names': 'a name of more than 32 characters',
  sorts: 'a message that carries a base sort',
  payloads: 'a message that carries a session type',
  'recursive-payloads': 'a payload that uses a variable from outside it',
  roles: 'a choice that names a participant',
  deep: 'more than 32 steps in a row',
  wide: 'more than 16 branches in a choice, more than 32 labels, or a name of more than 1,000 characters',
  'many-binders': 'more than 16 binders in a type',
  explosive: 'exponential work for a checker that substitutes, or keeps assumptions per path',
  'pile-up':
    'under asynchronous subtyping, more than 6 receives pending at once, as without a finite simulation',
} as const;

export type Feature = keyof typeof FEATURES;
export const FEATURE_NAMES = Object.keys(FEATURES) as Feature[];

/** On these, running out of time, stack or memory is a limit and not a fault. The likeliest cause comes first. */
export const SCALE_FEATURES: readonly Feature[] = ['pile-up', 'explosive', 'many-binders', 'deep', 'wide'];

/** The feature to blame if a checker runs out of something, likeliest first. */
export const scaleFeatureIn = (features: readonly Feature[]): Feature | undefined =>
  SCALE_FEATURES.find((feature) => features.includes(feature));

const reserved = new Set(RESERVED_NAMES);
const NAME_FEATURES: [Feature, (name: string) => boolean][] = [
  ['numeric-names', (name) => /^\d/.test(name)],
  ['reserved-names', (name) => reserved.has(name)],
  ['symbol-names', (name) => /[^A-Za-z0-9\u0080-\uffff]/.test(name)],
  ['unicode-names', (name) => /[\u0080-\uffff]/.test(name)],
  ['long-names', (name) => name.length > 32],
];

/** Most names have none of those features, and one test shows it. */
const ORDINARY_NAME = /^[A-Za-z][A-Za-z0-9]{0,31}$/;

/** What one pass over both sides gathers. */
interface TextSurvey {
  readonly found: Set<Feature>;
  readonly labels: Set<string>;
  readonly otherNames: Set<string>;
}

function surveySide(root: Term, { found, labels, otherNames }: TextSurvey): void {
  // For each name that a binder has had, how many such binders are open.
  const open = new Map<string, number>();
  // A string leaves that binder's scope.
  const pending: (Term | string)[] = [root];
  const depths = [0];
  let binders = 0;
  for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
    if (typeof term === 'string') {
      open.set(term, (open.get(term) as number) - 1);
      continue;
    }
    let depth = depths.pop() as number;
    if (depth > 32) found.add('deep');
    if (isBinder(term)) {
      const around = open.get(term.name);
      if (around !== undefined) found.add(around > 0 ? 'shadowing' : 'repeated-binders');
      open.set(term.name, (around ?? 0) + 1);
      otherNames.add(term.name);
      pending.push(term.name);
      binders++;
    } else depth++;
    if (isChoice(term)) {
      if (term.branches.length > 16) found.add('wide');
      if (term.role) otherNames.add(term.role);
      if (term.role) found.add('roles');
      for (const { label, payload } of term.branches) {
        labels.add(label);
        if (payload) found.add(payload.kind === 'sort' ? 'sorts' : 'payloads');
      }
    } else if (term.kind === 'var') {
      otherNames.add(term.name);
      for (const { name } of term.equations ?? []) otherNames.add(name);
    } else if (term.kind !== 'end') for (const label of actionLabelsOf(term)) labels.add(label);
    const below = children(term);
    for (let index = below.length - 1; index >= 0; index--) {
      pending.push(below[index]);
      depths.push(depth);
    }
  }
  if (binders > 16) found.add('many-binders');
}

/** The features that show in the text, without comparing the two sides. */
export const textFeaturesOf = recentlyMemoised((pair: Pair): Feature[] => {
  const survey: TextSurvey = { found: new Set(), labels: new Set(), otherNames: new Set() };
  const { found, labels, otherNames } = survey;
  surveySide(pair.left, survey);
  surveySide(pair.right, survey);
  if (found.has('payloads') && pairHasRecursivePayloads(pair)) found.add('recursive-payloads');
  for (const name of [...labels, ...otherNames]) {
    if (ORDINARY_NAME.test(name) && !reserved.has(name)) continue;
    for (const [feature, applies] of NAME_FEATURES) if (applies(name)) found.add(feature);
    if (name.length > 1000) found.add('wide');
  }
  if (labels.size > 32) found.add('wide');
  return [...found];
});

/** All the features of a pair, in the order of `FEATURES`. `ofRelation` are those that its relation found. */
export function featuresUnder(
  form: QuestionForm,
  pair: Pair,
  ofRelation: readonly Feature[] = [],
): Feature[] {
  const found = new Set([...textFeaturesOf(pair), ...ofRelation]);
  const effort = form.effortOf(pair);
  if (effort && effort.depth > 32) found.add('deep');
  if (effort?.explosive) found.add('explosive');
  return FEATURE_NAMES.filter((feature) => found.has(feature));
}

export function withoutNameFeatures(
  question: Question,
  sides: Sides,
  unwanted: readonly Feature[],
): Question {
  const present =
    unwanted.length > 0 ? textFeaturesOf(question).filter((feature) => unwanted.includes(feature)) : [];
  if (present.length === 0) return question;
  const repeats = present.includes('shadowing') || present.includes('repeated-binders');
  const offending = NAME_FEATURES.filter(([feature]) => unwanted.includes(feature));
  const spelling: Spelling = { accepts: (name) => !offending.some(([, applies]) => applies(name)) };
  return respell(repeats ? withDistinctBinders(question, sides, 'each-side') : question, {
    labels: spelling,
    variables: spelling,
    roles: spelling,
  });
}
