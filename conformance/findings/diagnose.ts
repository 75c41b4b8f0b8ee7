/** Finds out by experiment what a failure needs. */
import { nodesIn } from '../../generators/names/names';
import type { Question } from '../../spec/question';
import type { Cause } from './cause';
import { couldCause, isOfLoops, isSameCause, rulesIn, traitCause } from './cause';
import type { Experiments } from './experiments';
import { mirrorImages, unrolled, withBranchesReversed } from './structure';
import type { TraitName } from './traits';
import { TRAIT_NAMES, TRAITS } from './traits';

/** Whether the question has the cause's trait, and passes without it. For any other cause, as `couldCause`. */
export async function needs(cause: Cause, question: Question, experiments: Experiments): Promise<boolean> {
  if (!couldCause(cause, question)) return false;
  const without = cause.type === 'trait' && TRAITS[cause.trait].without?.(question);
  return !without || experiments.isCured(without);
}

/** If a question still fails without all the traits of a list, none of them need be tried alone. */
const OF_NAMES = TRAIT_NAMES.filter((name) => TRAITS[name].names);
const LISTS = [OF_NAMES, TRAIT_NAMES.filter((name) => !TRAITS[name].names)];

/** Takes one trait after another out of a failing question, and gives the first after which it is cured. With `afresh`, a new process must confirm a renaming. */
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
      if (await experiments.isCured(without, afresh && list === OF_NAMES)) return traitCause(name);
  }
  return undefined;
}

/** Taking loops out of a pair also makes it narrower, and leaves it no binders. */
const sizesBefore = (suspect?: Cause): TraitName[] =>
  isOfLoops(suspect) ? ['wide', 'many-binders'] : suspect ? [] : ['wide', 'many-binders', 'depth'];

/** What a failure seems to need: a size that it has, or else the suspect, or else one of the rules that it puts to work. */
export function likeliestCause(question: Question, suspect?: Cause): Cause {
  const size = sizesBefore(suspect).find((name) => TRAITS[name].isIn(question));
  if (size) return traitCause(size);
  return suspect ?? { type: 'rule', rules: [...new Set(rulesIn(question).anywhere)].sort() };
}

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
async function ruleOrShape(question: Question, experiments: Experiments): Promise<Cause> {
  const rules = new Set(rulesIn(question).atStart);
  if (rules.size === 0) return { type: 'shape' };
  for (const variant of [withBranchesReversed(question), unrolled(question, 1)])
    if (variant && (await experiments.isCured(variant))) return { type: 'shape' };
  for (const image of mirrorImages(question))
    if (await experiments.stillFails(image)) for (const rule of rulesIn(image).atStart) rules.add(rule);
  return { type: 'rule', rules: [...rules].sort() };
}

/** The cause of a shrunk failure. A size that shrinking has left is needed. */
export async function diagnose(shrunk: Question, experiments: Experiments): Promise<Cause> {
  const cause = likeliestCause(shrunk, await suspectIn(shrunk, experiments, true));
  if (cause.type === 'rule') return ruleOrShape(shrunk, experiments);
  // Beside a loop, a second binder is mostly padding, which shifts the places that a checker numbers.
  const hasLoop = nodesIn(shrunk).some(({ kind }) => kind === 'var');
  return isOfLoops(cause) && hasLoop ? traitCause('recursion') : cause;
}
