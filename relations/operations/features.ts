import type { Feature } from '../../generators/features';
import { featuresUnder, withoutNameFeatures } from '../../generators/features';
import { recentlyMemoised } from '../../spec/memo';
import type { Question } from '../../spec/question';
import { sidesOf } from '../table';

export const featuresOf = recentlyMemoised((question: Question): Feature[] =>
  featuresUnder(sidesOf(question.relation), question),
);

/** Takes out those of the features that renaming can take out. The verdict stays the same. */
export const renameAway = (question: Question, unwanted: readonly Feature[]): Question =>
  withoutNameFeatures(question, sidesOf(question.relation), unwanted);
