/** Small sets of names that programs tend to confuse with each other, or with something of their own. */
import { times } from '../../spec/lists';
import type { RandomSource } from '../random/random-source';
import { RESERVED_NAMES } from './names';

/** What programs put between names to make a key of them. */
export const SEPARATORS = ['_', '.', ',', ' ', '-', '|', ':', ';', '/', '#', ', ', '!', '?', '&', '+'];

export const SORTS = ['int', 'bool', 'string'];

/** What a message may carry: each sort, and lists of up to `most` that differ only in length, in order or at one end. */
export function sortsOfMessages(others: readonly string[], most: number): string[] {
  const [usual, odd] = SORTS;
  const lengths = [2, 3, most].filter((length) => length > 1 && length <= most);
  const lists = lengths.flatMap((length) => {
    const rest = times(length - 1, () => usual);
    return [[usual, ...rest], [odd, ...rest], ...[odd, ...others].map((last) => [...rest, last])];
  });
  return [...new Set([...SORTS, ...others, ...lists.map((list) => list.join(','))])];
}

/** Each family gives several sets. */
type NameFamily = (random: RandomSource, stem: string, other: string) => string[][];

const concatenations: NameFamily = (_, a, b) => [[a, b, a + b, b + a, a + a]];
const caseVariants: NameFamily = (_, a, b) => [
  [a, a.toUpperCase(), b],
  [a + b, a.toUpperCase() + b, a + b.toUpperCase()],
];

/** The same but for one character: the last, the first or one between. The first three sets are not too long for anyone. */
const nearlyEqual: NameFamily = (random, a, b) => {
  const filler = (length: number): string => 'message'.repeat(length).slice(0, length);
  const differingAt = (before: number, length: number): string[] =>
    [a, b, ''].map((middle) => filler(before) + middle + filler(length - before));
  const [short, long] = [random.int(3, 31), random.magnitude(33, 300)];
  return [
    differingAt(31, 31),
    differingAt(0, random.pick([short, 31])),
    differingAt(random.int(1, short - 1), short),
    differingAt(300, 300),
    differingAt(random.pick([0, long >> 1, long]), long),
  ];
};

/** Equal under the multipliers 31 and 33, under sums of characters, and under the 32-bit FNV-1a and CRC. */
const hashCollisions: NameFamily = () => [
  ['Aa', 'BB'],
  ['ab', 'bA'],
  ['ad', 'bc', 'cb'],
  ['abc', 'acb', 'cba'],
  ['costarring', 'liquid', 'plumless', 'buckeroo'],
];

/** Their order depends on whether digits are read as numbers, and on where capitals go. */
const orderedInSeveralWays: NameFamily = (_, a, b) => [[`${a}9`, `${a}10`, b.toUpperCase(), a, b + a]];

const numbered: NameFamily = (_, a) =>
  [
    ['', '1', '11', '2'],
    ['1', '01', '10', '2'],
    ['0', '', '1'],
  ].map((endings) => endings.map((digits) => a + digits));
const numeric: NameFamily = () => [
  ['0', '1', '2', '10'],
  ['1', '01', '001', '11'],
  ['10', '1e1', '0xa', '010'],
  ['0', '00', '1a', '1b'],
  ['9007199254740992', '9007199254740993', '4294967297', '1'],
];

const reserved: NameFamily = (random, a) => [[...times(3, () => random.pick(RESERVED_NAMES)), a]];

/** Words that start or end like a keyword. */
export const KEYWORD_LIKE_NAMES = 'endless ended record recv resend prec multi number topic bottom'.split(
  ' ',
);
/** What tools pick when they want a name that nobody uses. */
export const COMMON_FRESH_NAMES = 'temp tmp t T fresh dummy root start X0 v0 s0 S1 Send Recv'.split(' ');

const keywordLike: NameFamily = (random, a) => [
  [
    random.pick(KEYWORD_LIKE_NAMES),
    random.pick(COMMON_FRESH_NAMES),
    random.pick(['Send', 'Recv', 'end', 'rec', 'not']) + a,
    a,
  ],
];

const MARKS = [...SEPARATORS, "'", '"', '\\', '%', '$', '*', '(', '}', '<'];

const punctuated: NameFamily = (random, a, b) => {
  const mark = random.pick([...MARKS, '_', '_', '_']);
  return [
    [a, b, a + mark + b, a + b],
    [a, a + mark, mark + a, mark],
    ['__proto__', '__class__', '_', a],
    [a, `${a}!`, `${a}?`, `!${a}`, `?${a}`],
    // What tools put on a name to make a fresh one, and what they trim or replace.
    [a, `${a}'`, `${a}_`, `${a}_1`, `${a}_0`, `${a} `, `${a}-1`],
  ];
};

// No two of these are canonically equivalent, so a checker that normalises to NFC is still right.
const nonAscii: NameFamily = () => [
  ['é', 'è', 'e', 'É'],
  ['ß', 'ss', 'ı', 'i'],
  ['α', 'β', 'а', 'a'],
  ['送', '受', 'š', 'a'],
  ['𠀀', '𠀁', 'ａ', 'a'],
];

const AWKWARD_FAMILIES: [number, NameFamily][] = [
  [3, concatenations],
  [3, caseVariants],
  [3, nearlyEqual],
  [1, hashCollisions],
  [1, orderedInSeveralWays],
  [2, numbered],
  [3, numeric],
  [4, reserved],
  [3, keywordLike],
  [3, punctuated],
  [2, nonAscii],
];

const distinct = (names: readonly string[]): string[] => [...new Set(names)];

export function awkwardNames(random: RandomSource, stem: string, other: string): string[] {
  const names = distinct(random.pick(random.weighted(AWKWARD_FAMILIES)(random, stem, other)));
  return random.shuffle(names).slice(0, random.int(2, 4));
}

/** Every set of every family. They are as many for any `random`, and in the same order. */
export const allAwkwardSets = (random: RandomSource, stem: string, other: string): string[][] =>
  AWKWARD_FAMILIES.flatMap(([, family]) => family(random, stem, other)).map(distinct);

export interface NameSet {
  /** At least two. */
  readonly labels: readonly string[];
  readonly variables: readonly string[];
}

export const PLAIN_NAMES: NameSet = { labels: ['a', 'b', 'c'], variables: ['x', 'y', 'z'] };

export function drawNames(random: RandomSource): NameSet {
  const plainLabels = random.pick([['a', 'b'], PLAIN_NAMES.labels, ['ok', 'ko', 'retry', 'quit', 'data']]);
  const labels = random.chance(0.5) ? plainLabels : awkwardNames(random, 'a', 'b');
  const variables = random.weighted<() => readonly string[]>([
    [5, () => PLAIN_NAMES.variables],
    [1, () => ['X', 'Y', 'Z']],
    [1, () => random.shuffle(labels)],
    [4, () => awkwardNames(random, 'x', 'y')],
  ])();
  return { labels, variables };
}
