/** Faults in the rules for choices and for what they carry. */
import type { Checker } from '../checker';
import { needing, onPayloads, textbookWith } from './mutant';
import type { Parts } from './textbook';
import { RIGHT_PARTS } from './textbook';

const comparingSorts = (key: (sorts: string[]) => string): Partial<Parts> => ({
  constructors: (goal) => {
    const [t, u] = [goal.left.term, goal.right.term];
    if (t.kind !== 'sort' || u.kind !== 'sort') return RIGHT_PARTS.constructors(goal);
    return key(t.name.split(',')) === key(u.name.split(','));
  },
});

export const CHOICE_MUTANTS: Checker[] = [
  textbookWith('sends-like-receives', 'The left type may send more', { fewer: () => 'right' }),
  textbookWith('receives-like-sends', 'The left type may receive less', { fewer: () => 'left' }),
  textbookWith('exact-sends', 'Both sides must send the same labels', {
    fewer: (kind) => (kind === 'send' ? 'both' : 'right'),
  }),
  textbookWith('exact-receives', 'Both sides must receive the same labels', {
    fewer: (kind) => (kind === 'send' ? 'left' : 'both'),
  }),
  textbookWith('missing-receives-skipped', 'A receive with no partner is passed over', {
    fewer: (kind) => (kind === 'send' ? 'left' : 'neither'),
  }),
  textbookWith('first-branch-only', 'Returns from inside the loop over branches', {
    followed: (pairs) => pairs.slice(0, 1),
  }),
  textbookWith('last-branch-only', 'Each branch overwrites the verdict of the one before', {
    followed: (pairs) => pairs.slice(-1),
  }),
  textbookWith('middle-branches-skipped', 'Follows only the first and the last branch', {
    followed: (pairs) => pairs.filter((_, index) => index === 0 || index === pairs.length - 1),
  }),
  textbookWith('branches-by-position', 'Pairs branches off in the order of the text', {
    partners: (fewer, more) =>
      fewer.map(({ label }, at) => (more[at]?.label === label ? more[at] : undefined)),
  }),
  textbookWith('assumes-same-order', 'Merges the lists of branches without sorting them', {
    partners: (fewer, more) => {
      let next = 0;
      return fewer.map(({ label }) => {
        while (next < more.length && more[next].label !== label) next++;
        return more[next];
      });
    },
  }),
  textbookWith('receive-below-end', 'Reads end as an external choice of no branches', {
    constructors: (goal) =>
      (goal.left.term.kind === 'receive' && goal.right.term.kind === 'end') || RIGHT_PARTS.constructors(goal),
  }),
  textbookWith('lone-message-any-direction', 'A fast path for single messages forgets their direction', {
    constructors: (goal) =>
      [goal.left, goal.right].every(({ term }) => 'branches' in term && term.branches.length === 1)
        ? undefined
        : RIGHT_PARTS.constructors(goal),
  }),
  onPayloads(
    textbookWith('payloads-ignored', 'Never looks at what a message carries', { carried: () => [] }),
  ),
  onPayloads(
    textbookWith('payloads-covariant', 'Sent types are compared like received ones', {
      carried: (left, right, _, run) => RIGHT_PARTS.carried(left, right, 'receive', run),
    }),
  ),
  onPayloads(
    textbookWith('payloads-invariant', 'Carried types must be equivalent', {
      carried: (left, right, kind, run) =>
        RIGHT_PARTS.carried(left, right, kind, { ...run, variance: 'invariant' }),
    }),
  ),
  onPayloads(
    textbookWith('payload-optional', 'Compares payloads only if both messages have one', {
      carried: (left, right, ...rest) =>
        left.payload && right.payload ? RIGHT_PARTS.carried(left, right, ...rest) : [],
    }),
  ),
  onPayloads(
    textbookWith('sorts-all-equal', 'Any two base sorts agree', {
      constructors: (goal) =>
        (goal.left.term.kind === 'sort' && goal.right.term.kind === 'sort') || RIGHT_PARTS.constructors(goal),
    }),
  ),
  ...needing('several-sorts', [
    textbookWith(
      'first-sort-only',
      'Compares the first of several sorts',
      comparingSorts(([first]) => first),
    ),
    textbookWith(
      'sorts-as-a-set',
      'Loses the order of several sorts',
      comparingSorts((sorts) => sorts.sort().join()),
    ),
  ]),
];
