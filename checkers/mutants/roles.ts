/** Faults in comparing the roles of choices. */
import type { Position } from '../../spec/positions';
import { toJson } from '../../spec/syntax/render';
import type { Choice } from '../../spec/terms';
import { rewrite, subterms, withoutRole } from '../../spec/traversal';
import type { Checker } from '../checker';
import { mutant, needing, textbookWith } from './mutant';
import type { Goal, Parts } from './textbook';
import { RIGHT_PARTS, textbook } from './textbook';

const roleAt = ({ term }: Position): string => (term as Choice).role ?? '';

const comparingRoles = (agree: (one: string, other: string, goal: Goal) => boolean): Partial<Parts> => ({
  rolesAgree: (goal) => agree(roleAt(goal.left), roleAt(goal.right), goal),
});

/** A key made of the text of a state, which leaves out the roles. */
function textWithoutRoles({ term, index }: Position): string {
  const isFinite = subterms(term).every(({ kind }) => kind !== 'var');
  return isFinite ? toJson(rewrite(term, withoutRole)) : `${index}`;
}

export const ROLE_MUTANTS: Checker[] = needing('roles', [
  textbookWith(
    'roles-ignored',
    'Never looks at a role',
    comparingRoles(() => true),
  ),
  textbookWith(
    'roles-of-sends-only',
    'Compares the roles of sends, and not of receives',
    comparingRoles((one, other, { left }) => one === other || left.term.kind === 'receive'),
  ),
  textbookWith(
    'roles-at-the-start-only',
    'Compares the roles of the first two choices alone',
    comparingRoles((one, other, { depth }) => one === other || depth > 0),
  ),
  textbookWith(
    'roles-of-single-messages-only',
    'Only the rule for a single message compares roles',
    comparingRoles((one, other, { left }) => one === other || (left.term as Choice).branches.length > 1),
  ),
  textbookWith(
    'roles-ignore-case',
    'Lower-cases roles',
    comparingRoles((one, other) => one.toLowerCase() === other.toLowerCase()),
  ),
  textbookWith(
    'missing-role-matches-any',
    'A choice without a role goes with every role',
    comparingRoles((one, other) => one === other || !one || !other),
  ),
  textbookWith('role-joined-to-label', 'Joins role and label into one name, so p·ab meets pa·b', {
    rolesAgree: () => true,
    arms: (choice) => RIGHT_PARTS.arms(choice).map((arm) => ({ ...arm, label: roleAt(choice) + arm.label })),
  }),
  textbookWith('memo-without-roles', 'Remembers pairs by their text, which has no roles', {
    key: (goal, run) =>
      goal.depth > 10 || run.places[0].length > 100
        ? RIGHT_PARTS.key(goal, run)
        : `${textWithoutRoles(goal.left)} ${textWithoutRoles(goal.right)}`,
  }),
  mutant(
    'equivalent',
    'equivalent-without-roles',
    'Compares the trees without their roles',
    ({ left, right }) => textbook({ fewer: () => 'both', rolesAgree: () => true }, left, right, 'invariant'),
  ),
]);
