/** Small pairs with a name that a program may treat specially, in a place where it matters. */
import { times } from '../../spec/lists';
import type { Pair } from '../../spec/question';
import type { SessionType } from '../../spec/terms';
import { DIRECTIONS, END, message, rec, variable } from '../../spec/terms';
import { COMMON_FRESH_NAMES, KEYWORD_LIKE_NAMES } from '../names/name-sets';
import { RESERVED_NAMES } from '../names/names';
import { inEitherOrder } from '../options';
import type { Turn, Variant } from './family';
import { translated } from './family';

const WORDS = [...COMMON_FRESH_NAMES, ...KEYWORD_LIKE_NAMES, '__proto__', '_', '0', ...RESERVED_NAMES];
/** Each word as a variable, with the next one as a label. */
const NAMES = WORDS.map((name, at) => ({ name, label: WORDS[(at + 1) % WORDS.length] }));

/** The two messages of a loop. The variable reaches back over both, so that misreading it changes the tree. */
interface Loop {
  readonly name: string;
  readonly label: string;
  first(next: SessionType, label?: string): SessionType;
  second(next: SessionType): SessionType;
}

/** A loop of two messages, which may have a way out, against what `other` makes of it. */
const loopAgainst =
  (other: (loop: Loop, otherName: string) => SessionType) =>
  ({ random, inTurn }: Turn): Pair<SessionType> => {
    const { name, label } = inTurn(NAMES);
    const [firstKind, secondKind] = times(2, () => random.pick(DIRECTIONS));
    const waysOut = random.chance(0.4) ? [{ label: 'c', next: END }] : [];
    const first: Loop['first'] = (next, firstLabel = 'a') => message(firstKind, firstLabel, next);
    const second: Loop['second'] = (next) => ({ kind: secondKind, branches: [{ label, next }, ...waysOut] });
    // If both sides have the name, a checker may misread both alike. If only one has it, it cannot mix the two up.
    const otherName = random.pick([name, 'x']);
    const loop = rec(name, first(second(variable(name))));
    return inEitherOrder(random, loop, other({ name, label, first, second }, otherName));
  };

export const SPECIAL_NAMES: readonly Variant[] = [
  {
    // The two are equal, which shows a variable that leads to the wrong place.
    name: 'rotated-loop',
    weight: 2,
    draw: translated(
      loopAgainst(({ first, second }, name) => first(rec(name, second(first(variable(name)))))),
    ),
  },
  {
    name: 'unrolled-loop',
    draw: translated(
      loopAgainst(({ first, second }, name) => first(second(rec(name, first(second(variable(name))))))),
    ),
  },
  {
    // They part after both have come round, which shows a variable that is read as "anything".
    name: 'parting-loops',
    draw: translated(
      loopAgainst(({ first, second }, name) => rec(name, first(second(first(variable(name)))))),
    ),
  },
  {
    // They differ in the name alone, which shows a label that is read as "anything", or passed over.
    name: 'one-label',
    draw: translated(
      loopAgainst(({ name, first, second }) => first(rec('x', second(first(variable('x')))), name)),
    ),
  },
];
