import * as fc from 'fast-check';
import { sessionTypes } from '../../generators/listed/enumerate';
import { isWellFormedByDefinition } from '../../oracles/well-formedness';
import { questions } from '../../relations/operations/arbitraries';
import { asWrittenSystem } from '../../spec/equations';
import { times } from '../../spec/lists';
import { readTerm } from '../../spec/syntax/read';
import { END, message, rec, variable } from '../../spec/terms';
import { isWellFormed } from '../../spec/well-formed';

const read = (type) =>
  typeof type === 'string' ? readTerm(type, 'session', { mayBeIllFormed: true }) : type;
const verdicts = (type) => ({ oracle: isWellFormedByDefinition(type), checker: isWellFormed(type) });
const both = (verdict) => ({ oracle: verdict, checker: verdict });

const send = (...branches) => ({ kind: 'send', branches });
const carrying = (payload, next = END) => send({ label: 'a', payload, next });
const systemOf = (start, equations) => ({
  ...variable(start),
  equations: equations.map(([name, type]) => ({ name, type: read(type) })),
});
const system = (start, ...equations) => systemOf(start, equations);

test.each([
  ['end', 'end'],
  ['a guarded variable', 'rec x. !a.x'],
  ['a binder that is not used', 'rec x. end'],
  ['one message after two binders', 'rec x. rec y. { !a.x + !b.y }'],
  ['an inner binder before a variable that is guarded further out', 'rec x. !a.rec y. x'],
  ['a binder that shadows another', 'rec x. !a.rec x. ?b.x'],
  ['an outer variable after the scope of its shadow', 'rec x. { !a.{ rec x. ?c.x } + !b.x }'],
  ['one label in two choices', '!a.!a'],
  ['labels that differ in case', '!a + !A'],
  ['a sort', '!a<int>'],
  ['a payload of null', carrying(null)],
  ['a variable that only its own message guards', 'rec x. !a<x>'],
  ['equations that use each other', system('A', ['A', '!a.B'], ['B', '?b.A'])],
  ['a start that is not the first equation', system('B', ['A', 'end'], ['B', 'A'])],
  ['names that lead to a message', system('A', ['A', 'B'], ['B', 'rec x. C'], ['C', '!a.A'])],
  ['a binder that shadows an equation', system('A', ['A', 'rec A. !a.A'])],
  ['an equation as a payload', system('A', ['A', carrying(variable('A'))])],
  ['equations under a binder of their name', rec('A', system('A', ['A', 'end']))],
  ['equations within one of their name', system('A', ['A', system('A', ['A', 'end'])])],
])('well-formed: %s', (_, type) => expect(verdicts(read(type))).toEqual(both(true)));

test.each([
  ['a free variable', '!a.x'],
  ['a variable that is bound in another branch', '{ !a.{ rec x. ?c.x } + !b.x }'],
  ['a free variable in a payload', carrying(variable('x'))],
  ['a variable that is bound only in the payload', carrying(read('rec x. !b.x'), variable('x'))],
  ['a binder before its variable', 'rec x. x'],
  ['two binders before the outer variable', 'rec x. rec y. x'],
  ['a message that guards only the shadowed binder', 'rec x. !a.rec x. x'],
  ['an unguarded variable in the last branch', '!a + !b.rec x. x'],
  ['an unguarded variable in a payload', carrying(read('rec x. x'))],
  ['an empty choice', message('receive', 'a', send())],
  ['an empty choice in a payload', carrying(send())],
  ['a repeated label', '?a & ?b & ?a'],
  ['a repeated label with another sort', '!a<int> + !a<bool>'],
  ['no equations', system('A')],
  ['a start without an equation', system('B', ['A', 'end'])],
  ['a name without an equation', system('A', ['A', '!a.B'])],
  ['two equations for one name, though they are the same', system('A', ['A', 'end'], ['A', 'end'])],
  ['a name for itself', system('A', ['A', 'A'])],
  ['names for each other, past a binder', system('A', ['A', 'B'], ['B', 'rec x. A'])],
  ['an unused name for itself', system('A', ['A', 'end'], ['B', 'B'])],
  ['a repeated label in an unused equation', system('A', ['A', 'end'], ['B', '!a + !a'])],
  ['an unguarded variable that shadows an equation', system('A', ['A', 'rec B. B'], ['B', 'end'])],
  [
    'an equation that uses a binder outside its list',
    rec('x', message('send', 'a', system('A', ['A', '!b.x']))),
  ],
  ['an equation that uses an outer list', system('A', ['A', system('B', ['B', '!a.A'])])],
  ['a name used outside its list', carrying(system('A', ['A', 'end']), variable('A'))],
])('ill-formed: %s', (_, type) => expect(verdicts(read(type))).toEqual(both(false)));

const LARGE = 100_000;
const nested = (wrap, innermost) => times(LARGE, (index) => index).reduce(wrap, innermost);
const wide = (last) => ({
  kind: 'send',
  branches: [...times(LARGE, (index) => `a${index}`), last].map((label) => ({ label, next: END })),
});
const aliases = (last) =>
  systemOf('A0', [...times(LARGE, (index) => [`A${index}`, variable(`A${index + 1}`)]), [`A${LARGE}`, last]]);

test.each([
  [
    'messages',
    (last) =>
      rec(
        'x',
        nested((next) => message('send', 'a', next), read(last)),
      ),
    'x',
    'y',
  ],
  ['binders', (last) => nested((body, index) => rec(`x${index}`, body), read(last)), '!a.x9', 'x9'],
  ['payloads', (last) => nested((payload) => carrying(payload), read(last)), '!a', '!a + !a'],
  ['branches', wide, 'b', 'a9'],
  ['equations', aliases, '!a.A0', 'A0'],
  ['lists of equations', (last) => nested((type) => system('A', ['A', type]), read(last)), '!a.A', 'A'],
])('the last of 100,000 %s decides', (_, make, right, wrong) =>
  expect([verdicts(make(right)), verdicts(make(wrong))]).toEqual([both(true), both(false)]),
);

/** Both verdicts must be common, or agreement would say little. */
function expectAgreement(types) {
  expect(types.find((type) => isWellFormedByDefinition(type) !== isWellFormed(type))).toBeUndefined();
  const share = types.filter(isWellFormed).length / types.length;
  expect(Math.min(share, 1 - share)).toBeGreaterThan(0.05);
}

test('the oracle and the checker agree on generated types, and on their equations', () => {
  const options = { size: 6, awkward: true, roles: true, recursivePayloads: true };
  const types = fc
    .sample(questions('well-formed', options), { seed: 3, numRuns: 500 })
    .map(({ left }) => left);
  expectAgreement(types);
  expectAgreement(types.map((type) => asWrittenSystem(type)));
});

const openTypes = sessionTypes({ labels: ['a', 'b'], free: ['A', 'B'], payloads: 'open' });
const upTo = (size) => times(size + 1, openTypes).flat();

test('they agree on every small type, alone and under binders of its free names', () =>
  expectAgreement(
    upTo(4).flatMap((type) => [type, rec('A', type), rec('A', rec('B', type)), rec('A', rec('A', type))]),
  ));

test('they agree on every two small equations', () =>
  expectAgreement(
    upTo(3).flatMap((first) =>
      upTo(2).flatMap((second) => ['A', 'B'].map((name) => system('A', ['A', first], [name, second]))),
    ),
  ));

test('they agree on arbitrary trees with few names, where equations and binders nest', () => {
  const [name, label] = [fc.constantFrom('A', 'B'), fc.constantFrom('a', 'b', 'c')];
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 4 },
      fc.constant(END),
      name.map(variable),
      fc.tuple(name, tie('type')).map((parts) => rec(...parts)),
      fc.array(tie('branch'), { maxLength: 2 }).map((branches) => send(...branches)),
      fc
        .tuple(name, fc.array(fc.tuple(name, tie('type')), { maxLength: 2 }))
        .map((parts) => systemOf(...parts)),
    ),
    branch: fc.record({ label, payload: fc.option(tie('type'), { freq: 2 }), next: tie('type') }),
  }));
  expectAgreement(fc.sample(type, { seed: 3, numRuns: 5000 }));
});
