/** Witnesses, written as text. Their verdicts were worked out from the paper's definitions. */
import type { Pair } from '../../spec/question';
import { readLambdaType, readOpenType } from '../../spec/syntax/read';
import type { LambdaType, SessionType } from '../../spec/terms';
import type { Witness } from '../claims/claim';

export const sessionPair = (left: string, right: string): Pair<SessionType> => ({
  left: readOpenType(left),
  right: readOpenType(right),
});

export const lambdaPair = (left: string, right: string): Pair<LambdaType> => ({
  left: readLambdaType(left),
  right: readLambdaType(right),
});

type Verdict = 'yes' | 'no';

export const known = <Case>(values: Case, ...verdicts: Verdict[]): Witness<Case> => ({
  values,
  sides: verdicts.map((verdict) => verdict === 'yes'),
});

/** The counterexample that the search must find. */
export const smallest = <Case>(values: Case, ...verdicts: Verdict[]): Witness<Case> => ({
  ...known(values, ...verdicts),
  smallest: true,
});
