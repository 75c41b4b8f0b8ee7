import { binderNames, normaliseBinders } from '../../spec/binding';
import { branchPlaces, positions } from '../../spec/positions';
import { Scope } from '../../spec/scope';
import { nodeCount } from '../../spec/sizes';
import { readTerm, readType } from '../../spec/syntax/read';
import { hasPayloads, rewrite } from '../../spec/traversal';
import { findDefect } from '../../spec/well-formed';

const open = (text, language = 'session') => readTerm(text, language, { mayBeIllFormed: true });

test('binders are listed in order, with repeats', () =>
  expect(binderNames(readType('rec x. !a<int>.rec y. !b.rec x. !c.y'))).toEqual(['x', 'y', 'x']));

test('normal binders tell apart what is not α-equivalent, and avoid free names', () => {
  expect(normaliseBinders(open('rec p. !a.rec q. !b.p'))).toEqual(open('rec x. !a.rec x1. !b.x'));
  expect(normaliseBinders(open('rec p. !a.p + !b.x'))).toEqual(open('rec x1. !a.x1 + !b.x'));
});

test.each([
  ['session', 'rec x. !a<int>.x + !b'],
  ['lambda', 'rec v. top -> v'],
  ['formula', 'nu x. <!a>x && [~{!a}]false'],
])('rebuilding a %s term adds no field', (language, text) =>
  expect(rewrite(open(text, language), (term) => term)).toStrictEqual(open(text, language)),
);

test('every node counts, payloads too', () => expect(nodeCount(readType('rec x. !a<int>.x + !b'))).toBe(5));

test('one payload anywhere is enough', () =>
  expect(['end', '!a + !b', '?c.{ !a + !b<int> }'].map((text) => hasPayloads(readType(text)))).toEqual([
    false,
    false,
    true,
  ]));

test('only a choice has branches', () => expect(branchPlaces(positions(readType('end'))[0]).size).toBe(0));

test('leaving a name that was never bound gives nothing', () =>
  expect(new Scope().unbind('x')).toBeUndefined());

test.each([
  ['session', '!a.x', 'closed'],
  ['session', 'rec x. !a<!b.y>', 'closed'],
  ['session', 'rec x. rec y. x', 'contractive'],
  ['session', '{"kind":"send","branches":[]}', 'non-empty'],
  ['session', '!a + !b + !a', 'distinct-labels'],
  ['lambda', 'top -> rec v. v', 'contractive'],
  ['formula', 'true && <!a>x', 'closed'],
])('the %s term %s breaks the rule %s', (language, text, rule) =>
  expect(findDefect(open(text, language)).rule).toBe(rule),
);
