/** Faults in subtyping λ-calculus types. */
import { AS_PRINTED, lambdaFormula } from '../../spec/lambda-characteristic';
import type { Position } from '../../spec/positions';
import { head, positions } from '../../spec/positions';
import type { Checker } from '../checker';
import { modelCheck } from '../model-checker';
import { mutant } from './mutant';

const RIGHT_PARTS = {
  /** Whether the order holds the left type below the right in an argument, given that of the arrow. */
  inArgument: (positive: boolean): boolean => !positive,
  key: (left: Position, right: Position, positive: boolean): string =>
    `${left.index} ${right.index} ${positive}`,
  isTrivial: (lower: Position, upper: Position): boolean =>
    lower.term.kind === 'bot' || upper.term.kind === 'top',
  mostDepth: Infinity,
};

function changed(name: string, description: string, changes: Partial<typeof RIGHT_PARTS>): Checker {
  const { inArgument, key, isTrivial, mostDepth } = { ...RIGHT_PARTS, ...changes };
  return mutant('lambda-subtype', name, description, ({ left, right }) => {
    const assumed = new Set<string>();
    const goals: [Position, Position, boolean, number][] = [
      [positions(left)[0], positions(right)[0], true, 0],
    ];
    for (const [one, other, positive, depth] of goals) {
      const [t, u] = [head(one), head(other)];
      if (depth > mostDepth || (positive ? isTrivial(t, u) : isTrivial(u, t))) continue;
      if (t.term.kind !== 'arrow' || u.term.kind !== 'arrow') return false;
      if (assumed.size === assumed.add(key(t, u, positive)).size) continue;
      goals.push([t.children[0], u.children[0], inArgument(positive), depth + 1]);
      goals.push([t.children[1], u.children[1], positive, depth + 1]);
    }
    return true;
  });
}

export const LAMBDA_MUTANTS: Checker[] = [
  changed('arguments-covariant', 'Does not turn round left of an arrow', {
    inArgument: (positive) => positive,
  }),
  changed('arguments-turn-once', 'Never turns back inside the argument of an argument', {
    inArgument: () => false,
  }),
  changed('assumes-without-polarity', 'An assumption also serves for its converse', {
    key: (left, right) => `${left.index} ${right.index}`,
  }),
  changed('arrow-keys-without-separator', 'Joins two numbers into a key, so 1·11 meets 11·1', {
    key: (left, right, positive) => `${left.index}${right.index}${positive}`,
  }),
  changed('bot-not-below-arrows', 'bot is below only bot and top', {
    isTrivial: ({ term: t }, { term: u }) => u.kind === 'top' || (t.kind === 'bot' && u.kind === 'bot'),
  }),
  changed('arrows-to-depth-40', 'Assumes success below depth 40', { mostDepth: 40 }),
  mutant(
    'lambda-subtype',
    'lambda-without-polarity',
    'Λ with one variable a binder, as Theorem 7 prints it',
    ({ left, right }) =>
      modelCheck(right, lambdaFormula(left, 'top', { ...AS_PRINTED, extremes: true })).result,
  ),
];
