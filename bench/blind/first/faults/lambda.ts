/** Faults of `lambda-subtype`. */
import type { Fault } from '../family';
import type { LambdaParts } from '../right/lambda';
import { LAMBDA } from '../right/lambda';
import { enclosingBinders, folding, onEachSide, printer, rebind } from './support';

export const LAMBDA_FAULTS: readonly Fault<LambdaParts>[] = [
  {
    name: 'lambda-covariant-arguments',
    description: 'Does not swap the sides for arguments.',
    witness: ['bot -> top', 'top -> top'],
    parts: {
      arrows: ({ mode, left, right }) =>
        [0, 1].map((at) => ({ mode, left: left.children[at], right: right.children[at] })),
    },
  },
  {
    name: 'lambda-swaps-only-once',
    description: 'Sets its polarity to negative for an argument, where it should flip it.',
    witness: ['(bot -> top) -> top', '(top -> top) -> top'],
    parts: {
      arrows(goal) {
        const [from, to] = LAMBDA.arrows(goal);
        return [goal.left.side === 'left' ? from : { ...from, left: from.right, right: from.left }, to];
      },
    },
  },
  {
    name: 'lambda-axioms-before-unfolding',
    description: 'Tests for top and bot before it unfolds, and afterwards only for equal constants.',
    witness: ['top -> top', 'rec x. top'],
    parts: {
      isAxiom: (goal) =>
        LAMBDA.isAxiom({ ...goal, ...goal.written }) ||
        (goal.left.kind === goal.right.kind && LAMBDA.isAxiom(goal)),
    },
  },
  {
    name: 'lambda-bot-below-bot-missing',
    description: 'Its table of cases has bot below arrows and top, and leaves bot below bot to the default.',
    witness: ['bot', 'bot'],
    parts: { isAxiom: (goal) => LAMBDA.isAxiom(goal) && goal.right.kind !== 'bot' },
  },
  {
    name: 'lambda-reflexive-on-open-terms',
    description:
      'Says yes to two subterms with the same text, though their variables have different binders.',
    witness: ['rec x. x -> bot', 'rec x. x -> top'],
    parts() {
      const print = printer();
      return { shortcut: ({ written }) => print(written.left) === print(written.right) || undefined };
    },
  },
  {
    name: 'lambda-amber-rule-alone',
    description: 'Relates two variables only in the direction of the assumption that their binders made.',
    witness: ['rec x. x -> top', 'rec y. y -> top'],
    parts: {
      shortcut: ({ written: { left, right } }) =>
        left.kind === 'var' && right.kind === 'var' && left.side === 'right' ? false : undefined,
    },
  },
  {
    name: 'lambda-prints-no-parentheses',
    description: 'Says yes at once to two types that print the same, with a printer that omits parentheses.',
    witness: ['(top -> top) -> top', 'top -> top -> top'],
    parts() {
      const print = folding<string>(({ kind, name }, [first = '', second]) =>
        kind === 'arrow' ? `${first} -> ${second}` : `${kind} ${name}.${first}`,
      );
      return {
        shortcut: ({ written, depth }) =>
          (depth === 0 && print(written.left) === print(written.right)) || undefined,
      };
    },
  },
  {
    name: 'lambda-nearest-binder',
    description: 'Keeps one current binder, so every variable goes back to the nearest.',
    witness: ['rec x. bot -> rec y. top -> x', 'bot -> rec y. top -> y'],
    parts: {
      prepare: onEachSide((places) => {
        const above = enclosingBinders(places);
        // A binder whose whole body is a variable is stepped over, and never becomes the current one.
        rebind(places, (use) => (use.parent?.kind === 'rec' ? undefined : above.get(use)));
      }),
    },
  },
  {
    name: 'lambda-verdict-kept-both-ways',
    description: 'Caches verdicts between questions under the sorted texts of the two sides.',
    earlier: [['bot', 'top']],
    witness: ['top', 'bot'],
    parts() {
      const print = printer();
      const firstLeft = new Map<string, number>();
      return {
        // To search the pair the way round that it first came is to give the verdict that it first got.
        prepare(sides) {
          const [left, right] = [print(sides.left[0]), print(sides.right[0])];
          const key = `${Math.min(left, right)},${Math.max(left, right)}`;
          if (!firstLeft.has(key)) firstLeft.set(key, left);
          if (firstLeft.get(key) !== left) Object.assign(sides, { left: sides.right, right: sides.left });
        },
      };
    },
  },
];
