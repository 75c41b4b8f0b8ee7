import * as fc from 'fast-check';
import { autModel } from '../../checkers/mcrl2/export';
import { isEquivalent } from '../../oracles/equivalence';
import { sessionTypes } from '../../relations/operations/arbitraries';
import { toDot } from '../../reports/dot';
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
  ['!', '!name'],
])('for %j the error proposes %j', (text, nearest) => expect(nearestSpellingOf(text)).toBe(nearest));

test('no proposal makes a role or an equation of a word that was neither', () =>
  expect(nearestSpellingOf('select{a: end}') ?? '').not.toMatch(/select ?[+!?&=]/));

const types = sessionTypes({ size: 6, awkward: true, sorts: true, payloads: true, roles: true });
const recursive = sessionTypes({ size: 4, awkward: true, sorts: true, recursivePayloads: true });
const holdsOf = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 1, numRuns: 150 });

test.each(TREE_SYNTAXES)('roles and recursive payloads come back from the syntax %s', (syntax) =>
  holdsOf(fc.oneof(types, recursive), (type) => expect(readType(printTerm(type, syntax))).toEqual(type)),
);

describe('automata', () => {
  test.each([
    ['equations', (type) => printTerm(type, 'equations')],
    ['DOT', toDot],
  ])('a type that is written as %s is read back as an equivalent one', (_, write) =>
    holdsOf(fc.oneof(types, recursive), (type) => isEquivalent(readType(write(type)), type)),
  );

  test('so is one without payloads that is written as .aut', () =>
    holdsOf(sessionTypes({ size: 6, awkward: true, roles: true }), (type) =>
      isEquivalent(readType(autModel(type)), type),
    ));

  test.each([
    ['digraph { a -> b [label="!x"]; b -> a [label="p?y(int)"] }', 'rec t. !x.p?y<int>.t'],
    ['digraph G { 1; init -> 0; 0 -> 1 [label="?x"] }', '?x'],
    ['des (1, 2, 2)\r\n(1, "!a", 0)\r\n(1, !b, 1)\r\n', 'rec t. { !a + !b.t }'],
  ])('%j is %s', (text, type) => expect(isEquivalent(readType(text), readType(type))).toBe(true));

  test.each([
    ['digraph { a -> b [label="!x"]; a -> b [label="?y"] }', /1:32: the state "a" both sends and receives/],
    ['digraph { a -> b [label="!x"]; a -> c [label="!x"] }', /two edges with the label "x"/],
    ['digraph { a -> b [label="x"] }', /must be labelled with one message/],
    ['digraph { a -> b [xlabel="!x"] }', /this edge has no label/],
    ['digraph { z; a -> z [label="!x"] }', /the first node, "z", does not lead to this edge/],
    ['digraph { a -> ', /1:\d+: not valid DOT/],
    ['des (0, 2, 2)\n(0, "!a", 1)', /gives 2 as the number of edges, but there are 1/],
    ['des (0, 1, 2)\n(0, "!a", 2)', /2:1: there is no state 2/],
  ])('%j is refused', (text, message) => expect(() => readType(text)).toThrow(message));
});
