import { asyncSafety } from '../../oracles/async-safety';
import { extendedSatisfies, extendedSubtype } from '../../oracles/extended';
import { limitedSatisfies } from '../../oracles/limited-satisfaction';
import { limitedSubtype } from '../../oracles/limited-subtyping';
import { satisfies } from '../../oracles/satisfaction';
import { isSubtype, related } from '../../oracles/subtyping';
import { readTerm, readType } from '../../spec/syntax/read';

const type = (text) => readTerm(text, 'session', { mayBeIllFormed: true });
const formula = (text) => readTerm(text, 'formula', { mayBeIllFormed: true });
const LEVELS = [0, 1, 2, 3, Infinity];
const pattern = (holdsAt) => LEVELS.map((k) => (holdsAt(k) ? 'y' : 'n')).join('');

test('the relation for & is the converse', () =>
  expect(['send', 'receive'].map((on) => related(type('!a + !b'), type('!a'), on))).toEqual([false, true]));

test.each([
  ['!a.z', '!a.z + !b', true],
  ['z', 'y', false],
  ['z', 'end', false],
  ['z', '!a', false],
])('extended subtyping of %s and %s is %s', (left, right, expected) =>
  expect(extendedSubtype(type(left), type(right), isSubtype)).toBe(expected),
);

test.each([
  ['z', 'z', true],
  ['z', 'y', false],
  ['z', '[!a]false', false],
  ['!a.z', '<!a>z', true],
])('extended satisfaction of %s and %s is %s', (left, right, expected) =>
  expect(extendedSatisfies(type(left), formula(right), satisfies)).toBe(expected),
);

test.each([
  ['!a.!b', '!a.!c', 'send', 'yynnn'],
  ['!a', '!a + !b', 'send', 'yyyyy'],
  ['!a', '!a + !b', 'receive', 'ynnnn'],
  ['?a.?a & ?b', '?a', 'send', 'yynnn'],
  ['!a', '?a', 'send', 'ynnnn'],
  ['end', '!a', 'send', 'ynnnn'],
  ['rec x. !a.x', '!a.!a', 'send', 'yyynn'],
  ['!a.z', '!a.y', 'send', 'yynnn'],
  ['rec x. !a.x', 'rec y. !a.!a.y', 'send', 'yyyyy'],
])('k-limited subtyping of %s and %s on %s', (left, right, on, expected) =>
  expect(pattern((k) => limitedSubtype(type(left), type(right), on, k))).toBe(expected),
);

test.each([
  ['end', 'false', 'ynnnn', 'nnnnn'],
  ['!a', '[!a]false', 'yynnn', 'ynnnn'],
  ['end', '<!a>true', 'ynnnn', 'ynnnn'],
  ['!a.!a', 'nu x. <!a>x', 'yyynn', 'yyynn'],
  ['!a + !b.!c', '[~{!a}][*]false', 'yyynn', 'yynnn'],
  ['!a + !b.!c', '[*][*]false', 'yyynn', 'yynnn'],
  ['z', '[?a]false', 'yynnn', 'ynnnn'],
  ['!a', '<!b>true || <!a>true', 'yyyyy', 'yyyyy'],
  ['!a', '<!b>true && <!a>true', 'ynnnn', 'ynnnn'],
  ['z', '[!a]false', 'yynnn', 'ynnnn'],
  ['z', 'z', 'ynnnn', 'nnnnn'],
])('k-limited satisfaction of %s and %s', (left, right, printed, repaired) =>
  expect(
    ['as-printed', 'repaired'].map((base) =>
      pattern((k) => limitedSatisfies(type(left), formula(right), k, base)),
    ),
  ).toEqual([printed, repaired]),
);

test.each([
  ['!a.?b', '!b.?a', undefined, false],
  ['!a.!b', '?a.?b', undefined, false],
  ['!undefined', '?undefined', undefined, false],
  ['!a', '?b', 'unreceivable-message', false],
  ['!a.!b', '?b.?a', 'unreceivable-message', false],
  ['?a', '?a', 'deadlock', false],
  ['end', '?a', 'deadlock', false],
  ['!a', '?a.?a', 'deadlock', false],
  ['!a', 'end', 'orphan-message', false],
  ['!a.!a', '?a', 'orphan-message', false],
  ['!a.?b', 'end', 'orphan-message', false],
  ['!a.!a.!a', '?a.?a.?a', undefined, true],
  ['rec x. !a.x', 'rec x. ?a.x', undefined, true],
])('asynchronously, %s | %s has the error %s', (one, other, error, metBound) => {
  expect(asyncSafety(readType(one), readType(other), 2)).toEqual({ error, metBound });
  expect(asyncSafety(readType(other), readType(one), 2)).toEqual({ error, metBound });
});
