import type { Feature } from '../../generators/features';
import { featuresUnder, withoutNameFeatures } from '../../generators/features';
import { recentlyMemoised } from '../../spec/memo';
import type { Question } from '../../spec/question';
import { definitionOf, sidesOf } from '../table';

export const featuresOf = recentlyMemoised((question: Question): Feature[] => {
  const { form, undecidable } = definitionOf(question.relation);
  return featuresUnder(form, question, undecidable?.featuresOf(question));
});

/** Takes out those of the features that renaming can take out. The verdict stays the same. */
export const renameAway = (question: Question, unwanted: readonly Feature[]): Question =>
  withoutNameFeatures(question, sidesOf(question.relation), unwanted);
