/** The shares of true and of false cases that a checker of an undecidable relation decides. */
import { sum } from '../../spec/lists';
import type { Share, Shares } from '../results';
import type { AnswerJudgement } from './judge';
import type { QuestionFacts } from './prepared';

/** The shares of several shards or runs together; of none, the empty ones. */
export function joinShares(all: readonly Shares[]): Shares {
  const total = (name: 'yes' | 'no' | 'yesWithPileUp'): Share => ({
    cases: sum(all, (shares) => shares[name].cases),
    decided: sum(all, (shares) => shares[name].decided),
  });
  const cutShort = sum(all, (shares) => shares.cutShort);
  return { yes: total('yes'), no: total('no'), yesWithPileUp: total('yesWithPileUp'), cutShort };
}

/** A case with no judgement was skipped. It counts too, or a checker that hangs would do better than one that says maybe. */
export function countShare(
  shares: Shares | undefined,
  { expected: isTrue, features }: QuestionFacts,
  judgement?: AnswerJudgement,
): void {
  if (!shares) return;
  const pilesUp = isTrue && features.includes('pile-up');
  for (const share of [isTrue ? shares.yes : shares.no, ...(pilesUp ? [shares.yesWithPileUp] : [])]) {
    share.cases++;
    share.decided += Number(judgement?.status === 'passed');
  }
}
