import * as fc from 'fast-check';
import { isEquivalent } from '../../oracles/equivalence';
import { sessionTypes } from '../../relations/operations/arbitraries';
import { printTerm } from '../../spec/syntax/print';
import { readTerm, readType } from '../../spec/syntax/read';
import { nearestSpellingOf, TREE_SYNTAXES } from '../support';

const shownAs = (text) => printTerm(readType(text));

test.each([
  ['+{a: end}', '!a.end'],
  ['&{a: +{c: end}, b: end}', '{ ?a.!c.end & ?b.end }'],
  ['⊕{a: end, b: end,}', '{ !a.end + !b.end }'],
  ['+{a, b}', '{ !a.end + !b.end }'],
  ['&⟨a: end⟩', '?a.end'],
  ['!{a: ?{b: end}}', '!a.?b.end'],
  ['mu X. !a.X', 'rec X. !a.X'],
  ['\\mu X. !a.X', 'rec X. !a.X'],
  ['μ(t) p⊕{a.t}', 'rec t. p!a.t'],
  ['\u00b5x. !a.x', 'rec x. !a.x'],
  ['rec x. !a.{ x!b }', 'rec x. !a.{ x!b.end }'],
  ['rec mu. !a.mu', 'rec mu. !a.mu'],
  ['!a(int).?b()', '!a<int>.?b.end'],
  ['!a<int, bool>', '!a<int,bool>.end'],
  ['+{a(int): end}', '!a<int>.end'],
  ['p!a.q?b', 'p!a.q?b.end'],
  ['{ p!a + p!b }', '{ p!a.end + p!b.end }'],
  ['p?{a: end, b: end}', '{ p?a.end & p?b.end }'],
  ['"end"!a', '"end"!a.end'],
  ['rec x. !a<x>.x', 'rec x. !a<x>.x'],
  ['⊕p{a:end}', 'p!a.end'],
  ['p⊕a(int).q&b', 'p!a<int>.q?b.end'],
  ['p(+){a.end, b.end}', '{ p!a.end + p!b.end }'],
  ['!a(x: int, y: bool)', '!a<int,bool>.end'],
  ['![int].?[bool].end', '!EMPTY_OP<int>.?EMPTY_OP<bool>.end'],
  ['μX.!"X".X', 'rec X. !X.X'],
  ['rec x. !a.x + !b', 'rec x. { !a.x + !b.end }'],
  ['{ !go.rec x. !a.x + !b }', '{ !go.rec x. !a.x + !b.end }'],
  ['!go.rec x. { !a.x + !b }', '!go.rec x. { !a.x + !b.end }'],
  ['!a #1.!b', '!a.end'],
  ['type A = +{a: B};\ntype B = &{b: A}', 'A = !a.B\nB = ?b.A'],
  ['A = !a<B>.!b<int>\nB = end', 'A = !a<B>.!b<int>.end\nB = end'],
])('%j is read as %j', (text, printed) => expect(shownAs(text)).toBe(printed));

test.each([
  ['!go.rec x. !a.x + !b', /1:17: .*under the binder before it, or outside it\. Put braces/],
  ['!a#1.!b', /1:3: "#" could be part of a name/],
  ['!a--b', /1:3: "--" could be part of a name/],
  ['&{!a;end}', /1:3: this choice is marked as one that receives, but its branch sends/],
  ['+[?a]', /marked as one that sends/],
  ['{ p!a + q!b }', /1:9: the branches of a choice must all have one role/],
  ['{ p!a + !b }', /must all have one role/],
  ['rec x. !a.x+{b: end}', /"x" could be a type, or a role/],
  ['rec x. !a.x!b', /1:11: "x" could be a type with an operator missing/],
  ['!a.end!b', /"end" could be a type/],
  ['!a<int, !b>', /must all be base sorts/],
  ['μX.!X.end', /1:4: "X" could be a label, or the type that the message carries/],
  ['type S = ?S; S', /1:10: "S" could be a label/],
  ['p→q:{a(int).end}', /1:1: this is a global protocol/],
  ['A = !a.B', /1:8: the variable "B" is free/],
  ['A = B\nB = A', /not contractive/],
  ['A = end\nA = end', /2:1: "A" has two equations/],
  ['A =\nB = end', /2:1: .*the next equation starts here/],
])('%j is refused', (text, message) => expect(() => readType(text)).toThrow(message));

test('stored text keeps the reading that it had in format version 1', () =>
  expect(
    ['!go.rec x. !a.x + !b', '!a#1.!b', '&{!a;end}'].map((text) =>
      printTerm(readTerm(text, 'session', { isStored: true })),
    ),
  ).toEqual(['{ !go.rec x. !a.x + !b.end }', '!a.end', '!a.end']));

test.each([
  ['!a -> !b', '!a . !b'],
  ['+{a: +{b: end', '+{a: +{b: end}}'],
  ['rec X { !a.X }', 'rec X. { !a.X }'],
  ['!a.End', '!a.end'],
  ['!my-label.end', '!"my-label".end'],
  ['!a.end | !b.end', '!a.end + !b.end'],
  ['?a | ?b', '?a & ?b'],
  ['A ≜ !a.A', 'A = !a.A'],
  ['A := !a.A', 'A = !a.A'],
])('for %j the error proposes %j', (text, nearest) => expect(nearestSpellingOf(text)).toBe(nearest));

test.each(['!', '!a b', '!a.b c', '+{a b: end}', '!a<x y>', '!a !b', '!a.?b ?c'])(
  'for %j nothing is proposed, since it would be a guess',
  (text) => expect(nearestSpellingOf(text)).toBeUndefined(),
);

test('a proposal keeps each word of the text, in order', () => {
  const wordsOf = (text) => text.toLowerCase().match(/\w+/g) ?? [];
  const slips = fc
    .tuple(sessionTypes({ size: 3, sorts: true, roles: true }), fc.nat(), fc.nat(2))
    .chain(([type, at, cut]) => {
      const text = printTerm(type);
      const index = at % text.length;
      return fc
        .constantFrom('', ' ', ':', '->', '|', '{')
        .map((put) => text.slice(0, index) + put + text.slice(index + cut));
    });
  const advised = fc.sample(slips, { seed: 1, numRuns: 1000 }).filter((text) => nearestSpellingOf(text));
  expect(advised.length).toBeGreaterThan(30);
  for (const text of advised) expect(() => readType(nearestSpellingOf(text))).not.toThrow();
  for (const text of advised)
    expect([wordsOf(text), [...wordsOf(text), 'end']]).toContainEqual(wordsOf(nearestSpellingOf(text)));
});

test.each([
  ['type S = !T; S', /in !T, T is read as a label/],
  ['rec X. !X.end', /in !X, X is read as a label/],
  ['!p(a)', /read as the label p with the sort a\. For the label a with the role p, write p!a/],
])('%j is read with a remark on its other meaning', (text, remark) => {
  const onDoubt = jest.fn();
  readTerm(text, 'session', { onDoubt });
  expect(onDoubt.mock.calls).toEqual([[expect.any(String), expect.stringMatching(remark)]]);
});

test.each(['!a(int).?B', 'rec X. !"X".X', 'p!a(b)'])('%j needs no remark', (text) => {
  const onDoubt = jest.fn();
  readTerm(text, 'session', { onDoubt });
  expect(onDoubt).not.toHaveBeenCalled();
});

test('no proposal makes a role or an equation of a word that was neither', () =>
  expect(nearestSpellingOf('select{a: end}') ?? '').not.toMatch(/select ?[+!?&=]/));

const types = sessionTypes({ size: 6, awkward: true, sorts: true, payloads: true, roles: true });
const recursive = sessionTypes({ size: 4, awkward: true, sorts: true, recursivePayloads: true });
const holdsOf = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 1, numRuns: 150 });

test.each(TREE_SYNTAXES)('roles and recursive payloads come back from the syntax %s', (syntax) =>
  holdsOf(fc.oneof(types, recursive), (type) => expect(readType(printTerm(type, syntax))).toEqual(type)),
);

test('a type that is written as equations is read back as an equivalent one', () =>
  holdsOf(fc.oneof(types, recursive), (type) => isEquivalent(readType(printTerm(type, 'equations')), type)));
