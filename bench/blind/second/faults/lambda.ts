/** Faults of `lambda-subtype`. */
import { memoised } from '../../../../spec/memo';
import type { LambdaParts } from '../../first/right/lambda';
import type { Place, Sides } from '../../first/right/places';
import { isBinder, sidesOf } from '../../first/right/places';
import type { Faults } from '../family';
import { binderDepths, forEachUse, onEachSide, rebind } from '../parts/binders';
import { bothSides, withoutNames } from '../parts/numbers';

const depthsOf = memoised((sides: Sides) => binderDepths(bothSides(sides)));

/** The leaves and binders in the order of the text, which is all that is left without brackets. */
const withoutBrackets = (places: readonly Place[]): string[][] =>
  places.filter(({ kind }) => kind !== 'arrow').map(({ kind, name }) => [kind, name]);

export const LAMBDA_FAULTS: Faults<LambdaParts> = [
  {
    name: 'lambda-subtype-open-terms-reflexive',
    description: 'Takes two arrows with the same de Bruijn text as equal, whatever binds their variables.',
    witness: ['rec y. top -> y -> y', 'rec x. x -> x'],
    parts: {
      shortcut: ({ sides, left, right }) =>
        (left.kind === 'arrow' && withoutNames(sides)(left) === withoutNames(sides)(right)) || undefined,
    },
  },
  {
    name: 'lambda-subtype-variables-of-one-level',
    description: 'Takes two variables as assumed if their binders are nested equally deep.',
    witness: ['rec x. x -> bot', 'rec y. y -> top'],
    parts: {
      shortcut({ sides, written: { left, right } }) {
        if (left.kind !== 'var' || right.kind !== 'var') return undefined;
        const depthOf = depthsOf(sides);
        return depthOf(left.target as Place) === depthOf(right.target as Place) || undefined;
      },
    },
  },
  {
    name: 'lambda-subtype-hash-without-equality',
    description: 'Remembers only the hash 31 × left + right of the numbers of a pair.',
    witness: ['rec x. top -> top -> x', `${'top -> '.repeat(40)}bot`],
    parts: { key: ({ left, right }) => `${left.side}${31 * left.index + right.index}` },
  },
  {
    name: 'lambda-subtype-greatest-function-is-top',
    description: 'Simplifies `bot -> top`, the greatest of the functions, to `top`.',
    witness: ['top', 'bot -> top'],
    parts: {
      prepare: onEachSide((places) => {
        for (const place of places.toReversed())
          if (place.kind === 'arrow' && place.children[0].kind === 'bot' && place.children[1].kind === 'top')
            place.kind = 'top';
      }),
    },
  },
  {
    name: 'lambda-subtype-arguments-counted-first',
    description: 'Compares lists of arguments, and lets a short list end early in `top` but not in `bot`.',
    witness: ['top -> top -> bot', 'top -> top -> top -> top'],
    parts: {
      shortcut({ left, right }) {
        if (left.kind !== 'arrow' || right.kind !== 'arrow') return undefined;
        // The rest of a spine was counted with its start.
        if (left.parent?.children[1] === left && right.parent?.children[1] === right) return undefined;
        while (left.kind === 'arrow' && right.kind === 'arrow')
          [left, right] = [left.children[1], right.children[1]];
        const isUneven = left.kind === 'arrow' || right.kind === 'arrow';
        return isUneven && !left.target && !right.target && right.kind !== 'top' ? false : undefined;
      },
    },
  },
  {
    name: 'lambda-subtype-substitution-passes-binder',
    description: 'Substitutes in arguments without a stop at a binder of the same name.',
    witness: ['rec x. (rec x. top -> x) -> bot', 'rec x. (rec y. top -> y) -> bot'],
    parts: {
      prepare: onEachSide((places) =>
        forEachUse(places, (use, binder) => {
          const { parent, hides } = binder;
          if (parent && !isBinder(parent) && parent.children[0] === binder) rebind(use, hides);
        }),
      ),
    },
  },
  {
    name: 'lambda-subtype-cached-without-brackets',
    description: 'Caches verdicts under a printed form that has no brackets.',
    earlier: [['top -> bot -> top', 'bot -> bot -> top']],
    witness: ['(top -> bot) -> top', '(bot -> bot) -> top'],
    parts() {
      const verdicts = new Map<string, boolean>();
      return {
        around(question, decide) {
          const { left, right } = sidesOf(question);
          const key = JSON.stringify([left, right].map(withoutBrackets));
          if (!verdicts.has(key)) verdicts.set(key, decide());
          return verdicts.get(key) as boolean;
        },
      };
    },
  },
];
