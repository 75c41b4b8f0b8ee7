/** How many cases of each family a checker decided. */
import { sum } from '../../spec/lists';
import type { FamilyCounts } from '../results';
import type { AnswerJudgement } from './judge';

type ByFamily = Record<string, FamilyCounts>;

/** A case with no judgement was skipped. */
export function countFamily(families: ByFamily, family: string, judgement?: AnswerJudgement): void {
  const counts = (families[family] ??= { cases: 0, decidedYes: 0, decidedNo: 0 });
  counts.cases++;
  if (judgement?.answer.type === 'verdict' && judgement.status !== 'undecided')
    counts[judgement.expected ? 'decidedYes' : 'decidedNo']++;
}

/** Of several runs, in the order of the names. Undefined if one of them does not say. */
export function joinFamilies(all: readonly (ByFamily | undefined)[]): ByFamily | undefined {
  if (all.includes(undefined)) return undefined;
  const names = [...new Set(all.flatMap((families = {}) => Object.keys(families)))].sort();
  const total = (name: string, key: keyof FamilyCounts): number =>
    sum(all, (families) => families?.[name]?.[key] ?? 0);
  return Object.fromEntries(
    names.map((name) => [
      name,
      {
        cases: total(name, 'cases'),
        decidedYes: total(name, 'decidedYes'),
        decidedNo: total(name, 'decidedNo'),
      },
    ]),
  );
}
