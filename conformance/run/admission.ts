/** Which questions a checker may be asked, and in which spelling. */
import type { Feature } from '../../generators/features';
import { isRecursive } from '../../generators/names';
import { featuresOf, renameAway } from '../../relations/operations/features';
import { dependsOnVariance, hasKnownTruth } from '../../relations/operations/verdicts';
import { messagesIn } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import type { CheckerUnderTest } from '../checker-under-test';

export type AdmissionRules = Pick<CheckerUnderTest, 'without' | 'dialect' | 'declared' | 'lacksVariance'>;

/** The question as it may be sent, with the same verdict, or undefined if it is outside what was declared, or has no known verdict. */
export function admitted(
  rules: AdmissionRules,
  given: Question,
  alsoWithout: readonly Feature[] = [],
): Question | undefined {
  const { without, dialect, declared, lacksVariance } = rules;
  const question = dialect.unpack(given);
  if (!question || (lacksVariance && dependsOnVariance(question))) return undefined;
  if (declared.maxSize !== undefined && messagesIn(question) > declared.maxSize) return undefined;
  if (without.includes('recursion') && isRecursive(question)) return undefined;
  const features = without.filter((omission) => omission !== 'recursion');
  const spelled = dialect.spell(renameAway(question, [...features, ...alsoWithout]));
  const isLeftOut = featuresOf(spelled).some((feature) => features.includes(feature));
  return isLeftOut || !hasKnownTruth(spelled) ? undefined : spelled;
}
