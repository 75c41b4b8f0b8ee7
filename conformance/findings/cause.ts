/** A cause is what a failure needs. */
import { match } from 'ts-pattern';
import type { Feature } from '../../generators/features';
import type { RulesInUse } from '../../relations/definition';
import { featuresOf } from '../../relations/operations/features';
import { definitionOf } from '../../relations/table';
import { recentlyMemoised } from '../../spec/memo';
import type { Question } from '../../spec/question';
import type { FindingKind } from '../results';
import type { TraitName } from './traits';
import { TRAITS } from './traits';

export type Cause =
  | { readonly type: 'trait'; readonly trait: TraitName }
  /** It fails before any message. One rule can be wrong in several ways round. */
  | { readonly type: 'rule'; readonly rules: readonly string[] }
  /** No experiment showed a cause. */
  | { readonly type: 'shape' }
  /** It needs the earlier questions, or the answer varies for no reason that was found. */
  | { readonly type: 'history' | 'chance' }
  /** Of a warning. */
  | { readonly type: 'features'; readonly features: readonly Feature[] }
  | { readonly type: 'own-case' | 'unexamined' };

export const rulesIn = recentlyMemoised((question: Question): RulesInUse =>
  definitionOf(question.relation).rulesIn(question),
);

export const traitCause = (trait: TraitName): Cause => ({ type: 'trait', trait });

export const isUnstable = ({ type }: Cause): boolean => type === 'history' || type === 'chance';

export const isOfNames = (cause?: Cause): boolean =>
  cause?.type === 'trait' && TRAITS[cause.trait].names !== undefined;

export const isOfLoops = (cause?: Cause): boolean =>
  cause?.type === 'trait' && cause.trait.startsWith('recursion');

/** The cause as reports and baselines write it. Both wrong verdicts share one, but around loops they are seldom one mistake. */
export function causeText(kind: FindingKind, cause: Cause): string {
  if (isUnstable(cause)) return 'unstable';
  const name = match(cause)
    .with({ type: 'trait' }, ({ trait }) => trait)
    .with({ type: 'rule' }, ({ rules }) => rules[0])
    .with({ type: 'features' }, ({ features }) => features.join('+'))
    .otherwise(({ type }) => type);
  return `${kind.startsWith('wrong') && name !== 'recursion' ? 'wrong' : kind}:${name}`;
}

export function isSameCause(one: Cause, other: Cause): boolean {
  if (one.type === 'trait' && other.type === 'trait') return one.trait === other.trait;
  if (one.type === 'rule' && other.type === 'rule')
    return one.rules.some((rule) => other.rules.includes(rule));
  return one.type === other.type || (isUnstable(one) && isUnstable(other));
}

/** Whether the question has what the cause needs. It asks the checker nothing. */
export function couldCause(cause: Cause, question: Question): boolean {
  if (cause.type === 'trait') return TRAITS[cause.trait].isIn(question);
  if (cause.type === 'features') return cause.features.every((one) => featuresOf(question).includes(one));
  if (cause.type !== 'rule') return cause.type !== 'own-case';
  return rulesIn(question).anywhere.some((rule) => cause.rules.includes(rule));
}
