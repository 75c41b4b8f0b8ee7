/** The shares of true and of false cases that a checker of an undecidable relation decides. */
import { featuresOf } from '../../relations/operations/features';
import { truthOf } from '../../relations/operations/verdicts';
import { sum } from '../../spec/lists';
import type { Question } from '../../spec/question';
import type { Share, Shares } from '../results';
import type { AnswerJudgement } from './judge';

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
  question: Question,
  judgement?: AnswerJudgement,
): void {
  if (!shares) return;
  const isTrue = judgement?.expected ?? truthOf(question);
  const pilesUp = isTrue && featuresOf(question).includes('pile-up');
  for (const share of [isTrue ? shares.yes : shares.no, ...(pilesUp ? [shares.yesWithPileUp] : [])]) {
    share.cases++;
    share.decided += Number(judgement?.status === 'passed');
  }
}
