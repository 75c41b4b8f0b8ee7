/** From planned cases to prepared ones. */
import { setImmediate } from 'node:timers/promises';
import { recentlyMemoised } from '../../spec/memo';
import type { Question } from '../../spec/question';
import type { AdmissionRules } from './admission';
import { admitted } from './admission';
import type { PlannedCase } from './cases';
import { plannedCases } from './cases';
import type { RelationPlan } from './plan';
import type { PreparedQuestion } from './prepared';
import { prepared, preparedAsOwn } from './prepared';

export interface PreparedCase {
  readonly id: string;
  readonly family: string;
  /** Undefined stands for a question that the checker may not be asked. */
  readonly questions: readonly (PreparedQuestion | undefined)[];
}

/** The cases of a plan, in order. */
export type CaseSupply = (plan: RelationPlan) => AsyncIterator<PreparedCase>;

/** A history is recalled in order, so the case that was drawn last is often wanted again. */
const drawn = recentlyMemoised((planned: PlannedCase) => planned.draw());

export const recallOf = (rules: AdmissionRules, planned: PlannedCase, at: number) => (): Question =>
  admitted(rules, drawn(planned)[at]) as Question;

export function preparedCase(rules: AdmissionRules, planned: PlannedCase): PreparedCase {
  const questions = drawn(planned).map((original, at) => {
    const question = admitted(rules, original);
    if (!question) return undefined;
    return planned.isOwn ? preparedAsOwn(question) : prepared(question, recallOf(rules, planned, at));
  });
  return { id: planned.id, family: planned.family, questions };
}

/** Prepares each case when it is wanted. */
export async function* preparedInTurn(
  { selection, relation, checker }: RelationPlan,
  prepare = preparedCase,
): AsyncGenerator<PreparedCase> {
  let count = 0;
  for (const planned of plannedCases(selection, relation, checker)) {
    // Preparing takes time, in which the other jobs' answers must still be read.
    if (++count % 25 === 0) await setImmediate();
    yield prepare(checker, planned);
  }
}
