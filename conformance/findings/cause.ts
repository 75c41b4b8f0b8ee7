/** What a failure needs, as experiments on its question show. */
import { match } from 'ts-pattern';
import type { Feature } from '../../generators/features';
import { nodesIn } from '../../generators/names';
import { featuresOf } from '../../relations/operations/features';
import { definitionOf } from '../../relations/table';
import type { Question } from '../../spec/question';
import type { FindingKind } from '../results';
import type { Experiments } from './experiments';
import { mirrorImages, unrolled, withBranchesReversed } from './structure';
import type { TraitName } from './traits';
import { TRAIT_NAMES, TRAITS } from './traits';

export type Cause =
  | { readonly type: 'trait'; readonly trait: TraitName }
  /** It fails before any message. One rule can be wrong in several ways round. */
  | { readonly type: 'rule'; readonly rules: readonly string[] }
  /** No experiment showed a cause. */
  | { readonly type: 'shape' }
  /** It needs the earlier questions, or the answer varies for no reason that was found. */
  | { readonly type: 'history' | 'chance' }
  /** Of a warning. */
  | { readonly type: 'features'; readonly features: readonly Feature[] }
  | { readonly type: 'own-case' | 'unexamined' };

const traitCause = (trait: TraitName): Cause => ({ type: 'trait', trait });

export const isUnstable = ({ type }: Cause): boolean => type === 'history' || type === 'chance';

export const isOfNames = (cause?: Cause): boolean =>
  cause?.type === 'trait' && TRAITS[cause.trait].names !== undefined;

export const isOfLoops = (cause?: Cause): boolean =>
  cause?.type === 'trait' && cause.trait.startsWith('recursion');

/** The cause as reports and baselines write it. Both wrong verdicts share one, but around loops they are seldom one mistake. */
export function causeText(kind: FindingKind, cause: Cause): string {
  if (isUnstable(cause)) return 'unstable';
  const name = match(cause)
    .with({ type: 'trait' }, ({ trait }) => trait)
    .with({ type: 'rule' }, ({ rules }) => rules[0])
    .with({ type: 'features' }, ({ features }) => features.join('+'))
    .otherwise(({ type }) => type);
  return `${kind.startsWith('wrong') && name !== 'recursion' ? 'wrong' : kind}:${name}`;
}

export function isSameCause(one: Cause, other: Cause): boolean {
  if (one.type === 'trait' && other.type === 'trait') return one.trait === other.trait;
  if (one.type === 'rule' && other.type === 'rule')
    return one.rules.some((rule) => other.rules.includes(rule));
  return one.type === other.type || (isUnstable(one) && isUnstable(other));
}

/** Whether the question has what the cause needs. It asks the checker nothing. */
export function couldCause(cause: Cause, question: Question): boolean {
  if (cause.type === 'trait') return TRAITS[cause.trait].isIn(question);
  if (cause.type === 'features') return cause.features.every((one) => featuresOf(question).includes(one));
  if (cause.type !== 'rule') return cause.type !== 'own-case';
  return definitionOf(question.relation)
    .rulesIn(question)
    .anywhere.some((rule) => cause.rules.includes(rule));
}

/** Whether the question has the cause's trait, and passes without it. For any other cause, as `couldCause`. */
export async function needsCause(
  cause: Cause,
  question: Question,
  experiments: Experiments,
): Promise<boolean> {
  if (!couldCause(cause, question)) return false;
  const without = cause.type === 'trait' && TRAITS[cause.trait].without?.(question);
  return !without || experiments.isCured(without);
}

/** If a question still fails without all the traits of a list, none of them need be tried alone. */
const LISTS = [true, false].map((areOfNames) =>
  TRAIT_NAMES.filter((name) => isOfNames(traitCause(name)) === areOfNames),
);

/** Takes one trait after another out of a failing question, and gives the first after which it is cured. */
export async function suspectIn(
  question: Question,
  experiments: Experiments,
  afresh = false,
): Promise<Cause | undefined> {
  let current = question;
  for (const list of LISTS) {
    const steps = new Map<TraitName, Question>();
    for (const name of list) {
      const without = TRAITS[name].without && TRAITS[name].isIn(current) && TRAITS[name].without(current);
      if (without) steps.set(name, (current = without));
    }
    if (steps.size === 0 || !(await experiments.isCured(current))) continue;
    for (const [name, without] of steps)
      if (await experiments.isCured(without, afresh)) return traitCause(name);
  }
  return undefined;
}

/** Taking loops out of a pair also makes it narrower, and leaves it no binders. */
const sizesBefore = (suspect?: Cause): TraitName[] =>
  isOfLoops(suspect) ? ['wide', 'many-binders'] : suspect ? [] : ['wide', 'many-binders', 'depth'];

/** Whether the experiments on a failing question, which led to `suspect`, agree with a cause. */
export function agreesWith(cause: Cause, question: Question, suspect?: Cause): boolean {
  if (suspect && isSameCause(cause, suspect)) return true;
  const isPossible =
    cause.type === 'trait'
      ? sizesBefore(suspect).includes(cause.trait)
      : !suspect && (cause.type === 'rule' || cause.type === 'shape');
  return isPossible && couldCause(cause, question);
}

/** A rule is to blame if it fails at the start, whatever the order of the branches, and whatever comes after them. */
async function ruleCause(question: Question, experiments: Experiments): Promise<Cause | undefined> {
  const rulesAtStart = (of: Question): readonly string[] => definitionOf(of.relation).rulesIn(of).atStart;
  const rules = new Set(rulesAtStart(question));
  if (rules.size === 0) return undefined;
  for (const variant of [withBranchesReversed(question), unrolled(question, 1)])
    if (variant && (await experiments.isCured(variant))) return undefined;
  for (const image of mirrorImages(question))
    if (await experiments.stillFails(image)) for (const rule of rulesAtStart(image)) rules.add(rule);
  return { type: 'rule', rules: [...rules].sort() };
}

/** The cause of a shrunk failure. A size that shrinking has left is needed. */
export async function diagnose(shrunk: Question, experiments: Experiments): Promise<Cause> {
  const suspect = await suspectIn(shrunk, experiments, true);
  const size = sizesBefore(suspect).find((name) => TRAITS[name].isIn(shrunk));
  if (size) return traitCause(size);
  // Beside a loop, a second binder is mostly padding, which shifts the places that a checker numbers.
  if (isOfLoops(suspect) && nodesIn(shrunk).some(({ kind }) => kind === 'var'))
    return traitCause('recursion');
  return suspect ?? (await ruleCause(shrunk, experiments)) ?? { type: 'shape' };
}
