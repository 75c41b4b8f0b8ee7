/** Which questions a checker may be asked, and in which spelling. */
import type { Feature } from '../../generators/features';
import { isRecursive } from '../../generators/names/names';
import { featuresOf, renameAway } from '../../relations/operations/features';
import { dependsOnVariance, hasKnownTruth } from '../../relations/operations/verdicts';
import { messagesIn } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import type { CheckerUnderTest } from '../checker-under-test';

export type AdmissionRules = Pick<CheckerUnderTest, 'without' | 'dialect' | 'declared' | 'lacksVariance'>;

/** The question as it may be sent, with the same verdict; or why it may not be. */
interface Admission {
  readonly question?: Question;
  readonly obstacle?: string;
}

/** The features in `renamedAway` are taken out, where renaming can do that. */
export function admission(
  rules: AdmissionRules,
  given: Question,
  renamedAway: readonly Feature[],
): Admission {
  const { without, dialect, declared, lacksVariance } = rules;
  const question = dialect.unpack(given);
  if (!question)
    return {
      obstacle: 'ill-formed equations cannot be written with rec, and the checker takes no equations',
    };
  if (lacksVariance && dependsOnVariance(question))
    return { obstacle: 'its verdict depends on how the checker compares payloads; pass --variance' };
  if (declared.maxSize !== undefined && messagesIn(question) > declared.maxSize)
    return { obstacle: `it has more messages than --max-size ${declared.maxSize} allows` };
  if (without.includes('recursion') && isRecursive(question))
    return { obstacle: 'it is left out by --without recursion' };
  const spelled = dialect.spell(renameAway(question, renamedAway));
  const omitted = featuresOf(spelled).find((feature) => without.includes(feature));
  if (omitted) return { obstacle: `it is left out by --without ${omitted}` };
  return hasKnownTruth(spelled) ? { question: spelled } : { obstacle: 'sessioncheck cannot decide it' };
}

/** The question as it may be sent, or undefined if it is outside what was declared, or has no known verdict. */
export function admitted(
  rules: AdmissionRules,
  given: Question,
  alsoWithout: readonly Feature[] = [],
): Question | undefined {
  const features = rules.without.filter((omission) => omission !== 'recursion');
  return admission(rules, given, [...features, ...alsoWithout]).question;
}
