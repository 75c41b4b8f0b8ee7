/** Small sets of names that programs tend to confuse with each other, or with something of their own. */
import type { Dice } from '../dice';
import { times } from '../dice';
import { RESERVED_NAMES } from '../names';

/** What programs put between names to make a key of them. */
export const SEPARATORS = ['_', '.', ',', ' ', '-', '|', ':', ';', '/', '#', ', ', '!', '?', '&', '+'];

type Family = (dice: Dice, stem: string, other: string) => string[];

const joining: Family = (_, a, b) => [a, b, a + b, b + a, a + a];
const cased: Family = (dice, a, b) =>
  dice.pick([
    [a, a.toUpperCase(), b],
    [a + b, a.toUpperCase() + b, a + b.toUpperCase()],
  ]);

/** The same but for one character: the last, the first or one between. */
const nearlyEqual: Family = (dice, a, b) => {
  const filler = (length: number): string => 'message'.repeat(length).slice(0, length);
  const length = dice.magnitude(3, 300);
  const before = dice.pick([length, length, 0, length >> 1]);
  return [a, b, ''].map((middle) => filler(before) + middle + filler(length - before));
};

/** Equal under sums of characters, or under the common multipliers 31 and 33. */
const hashingAlike: Family = (dice) =>
  dice.pick([
    ['Aa', 'BB'],
    ['ab', 'bA'],
    ['ad', 'bc', 'cb'],
    ['abc', 'acb', 'cba'],
  ]);

const numbered: Family = (dice, a) =>
  dice
    .pick([
      ['', '1', '11', '2'],
      ['1', '01', '10', '2'],
      ['0', '', '1'],
    ])
    .map((digits) => a + digits);
const numeric: Family = (dice) =>
  dice.pick([
    ['0', '1', '2', '10'],
    ['1', '01', '001', '11'],
    ['10', '1e1', '0xa', '010'],
    ['0', '00', '1a', '1b'],
    ['9007199254740992', '9007199254740993', '4294967297', '1'],
  ]);

const reserved: Family = (dice, a) => [...times(3, () => dice.pick(RESERVED_NAMES)), a];

/** Words that start or end like a keyword. */
export const KEYWORD_LIKE_NAMES = 'endless ended record recv resend prec multi number topic bottom'.split(
  ' ',
);
/** What tools pick when they want a name that nobody uses. */
export const FRESH_NAMES = 'temp tmp t T fresh dummy root start X0 v0 s0 S1 Send Recv'.split(' ');

const keywordLike: Family = (dice, a) => [
  dice.pick(KEYWORD_LIKE_NAMES),
  dice.pick(FRESH_NAMES),
  dice.pick(['Send', 'Recv', 'end', 'rec', 'not']) + a,
  a,
];

const punctuated: Family = (dice, a, b) => {
  const mark = dice.pick([...SEPARATORS, '_', '_', '_', "'", '"', '\\', '%', '$', '*', '(', '}', '<']);
  return dice.pick([
    [a, b, a + mark + b, a + b],
    [a, a + mark, mark + a, mark],
    ['__proto__', '__class__', '_', a],
  ]);
};

// No two of these are canonically equivalent, so a checker that normalises to NFC is still right.
const international: Family = (dice) =>
  dice.pick([
    ['é', 'è', 'e', 'É'],
    ['ß', 'ss', 'ı', 'i'],
    ['α', 'β', 'а', 'a'],
    ['送', '受', 'š', 'a'],
    ['𠀀', '𠀁', 'ａ', 'a'],
  ]);

const AWKWARD: [number, Family][] = [
  [3, joining],
  [3, cased],
  [3, nearlyEqual],
  [1, hashingAlike],
  [2, numbered],
  [3, numeric],
  [4, reserved],
  [3, keywordLike],
  [3, punctuated],
  [2, international],
];

function awkward(dice: Dice, stem: string, other: string): string[] {
  const names = [...new Set(dice.weighted(AWKWARD)(dice, stem, other))];
  return dice.shuffle(names).slice(0, dice.int(2, 4));
}

export interface Palette {
  /** At least two. */
  readonly labels: readonly string[];
  readonly variables: readonly string[];
}

export const PLAIN_PALETTE: Palette = { labels: ['a', 'b', 'c'], variables: ['x', 'y', 'z'] };

export function drawPalette(dice: Dice): Palette {
  const plainLabels = dice.pick([['a', 'b'], PLAIN_PALETTE.labels, ['ok', 'ko', 'retry', 'quit', 'data']]);
  const labels = dice.chance(0.5) ? plainLabels : awkward(dice, 'a', 'b');
  const variables = dice.weighted<() => readonly string[]>([
    [5, () => PLAIN_PALETTE.variables],
    [1, () => ['X', 'Y', 'Z']],
    [1, () => dice.shuffle(labels)],
    [4, () => awkward(dice, 'x', 'y')],
  ])();
  return { labels, variables };
}
