import * as fc from 'fast-check';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { requestLine } from '../../conformance/connect/protocol';
import { CheckerClient } from '../../conformance/run/client';
import { questions } from '../../relations/operations/arbitraries';
import { decide } from '../../relations/operations/verdicts';
import { withPair } from '../../spec/question';
import { question } from '../support';

const CHOICES = { send: '+{{branches}}', receive: '&{{branches}}', branch: '{label}: {next}' };
const TREES = { ...CHOICES, rec: 'rec {name} . {body}' };
const ROLES = {
  rec: 'μ({name}){body}',
  send: '{role}⊕{{branches}}',
  receive: '{role}&{{branches}}',
  branch: '{label}{payload}.{next}',
  payload: '({type})',
};
const EQUATIONS = {
  ...CHOICES,
  end: '1',
  definition: 'type {name} = {type}',
  reference: '#{name}',
  query: '{equations}\ncheck {left} <= {right}',
};
const ACTIONS = {
  sendAction: '{role}!{label}{payload}',
  receiveAction: '{role}?{label}{payload}',
  payload: '({type})',
};
const AUT = {
  ...ACTIONS,
  automaton: 'des (0,{edgeCount},{stateCount})\n{edges}',
  edge: '({from},"{action}",{to})',
};
const STATES = {
  ...ACTIONS,
  start: 'init s{name};',
  state: 's{name} = [{edges}];',
  edge: '{action} -> s{to}',
  edgeSeparator: ', ',
};

const dialectFor = (config) => checkerUnderTest({ serve: 'any', ...config }).dialect;

test.each([
  [{ syntax: EQUATIONS }, 'query', 'type S = &{b: 1}\ntype x = +{a: #x}\ncheck #x <= #S'],
  [{ syntax: EQUATIONS, orientation: 'gay-hole' }, 'left', 'type S = &{b: 1}'],
  [{ syntax: EQUATIONS, names: { variables: { case: 'lower' } } }, 'right', 'type s = &{b: 1}'],
  [{ syntax: 'equations' }, 'left', 'x = !a.x'],
  [{ syntax: ROLES }, 'left', 'μ(x)p⊕{a.x}'],
  [{ syntax: AUT }, 'right', 'des (0,1,2)\n(0,"p?b",1)'],
  [{ syntax: STATES }, 'right', 'init s0;\ns0 = [p?b -> s1];\ns1 = [];'],
])('%j writes its %s', (config, part, text) =>
  expect(dialectFor(config).texts(question('rec x. !a.x', '?b'))[part]).toBe(text),
);

test('a choice without a role gets one that no other has, where the templates need it', () =>
  expect(dialectFor({ syntax: ROLES, with: ['roles'] }).texts(question('p!a', '!a'))).toEqual({
    left: 'p⊕{a.end}',
    right: 'q⊕{a.end}',
  }));

test('a request with equations has one list, in which the sides share their states', () => {
  const dialect = dialectFor({ syntax: 'equations' });
  const asked = dialect.unpack(question('A = !a.B\nB = ?b.A', 'B = ?b.A\nA = !a.B'));
  const name = (text) => ({ kind: 'var', name: text });
  expect(JSON.parse(requestLine(1, { question: asked }, dialect))).toEqual({
    id: 1,
    relation: 'subtype',
    equations: [
      { name: 'A', type: { kind: 'send', branches: [{ label: 'a', next: name('B') }] } },
      { name: 'B', type: { kind: 'receive', branches: [{ label: 'b', next: name('A') }] } },
    ],
    left: name('A'),
    right: name('B'),
  });
});

test.each([
  ['trees', TREES, {}],
  ['roles and payloads', ROLES, { roles: true, sorts: true, recursivePayloads: true }],
  ['equations', EQUATIONS, { sharedStates: true }],
  ['a list of edges', AUT, { roles: true, sorts: true }],
  ['states with their edges', STATES, { roles: true }],
])('what templates for %s write, they read', (_, syntax, options) => {
  const dialect = dialectFor({ syntax });
  const property = fc.property(questions('subtype', { size: 6, awkward: true, ...options }), (drawn) => {
    const asked = dialect.spell(drawn);
    const { left, right, query } = dialect.texts(asked);
    for (const texts of query ? [[left, right], [query]] : [[left, right]]) {
      const read = withPair(
        asked,
        dialect.read(
          texts.map((text) => ({ name: 'text', text })),
          'subtype',
        ),
      );
      expect([dialect.texts(read), decide(read)]).toEqual([dialect.texts(asked), decide(asked)]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each([
  [TREES, '+{a: end b: end}', /text:1:10: no template of the checker goes on like this/],
  [TREES, 'recx . end', /no template/],
  [
    { ...TREES, send: '{branches}', sendBranch: '!{label}.{next}', separator: ' + ' },
    '!a.!b.end + !c.end',
    /two readings/,
  ],
])('by %j, %j is refused', (syntax, text, message) =>
  expect(() =>
    dialectFor({ syntax }).read(
      [text, 'end'].map((side) => ({ name: 'text', text: side })),
      'subtype',
    ),
  ).toThrow(message),
);

test.each([
  [{ syntax: TREES, with: ['roles'] }, /need \{role\} for every send and receive, since it takes roles/],
  [{ syntax: { ...TREES, send: '{role}+{{branches}}' } }, /since one of them has it/],
  [{ relations: ['dual'], with: ['roles'] }, /the relation dual is binary/],
  [{ syntax: 'equations', relations: ['lambda-subtype'] }, /equations are for session types/],
  [{ syntax: { ...TREES, query: '{equations} {left} {right}' } }, /\{equations\} needs --syntax equations/],
  [{ syntax: { ...AUT, definition: '{name} = {type}' } }, /either equations or an automaton/],
  [{ syntax: { ...AUT, edge: '{action} {to}' } }, /"edge" needs \{from\}/],
  [{ syntax: AUT, with: ['recursive-payloads'] }, /can carry a sort, but no session type/],
])('the set-up %j is refused', (config, message) => expect(() => dialectFor(config)).toThrow(message));

test('with recursive payloads and no variance, only what all variances answer alike is asked', () => {
  const admits = (config, ...sides) =>
    Boolean(
      new CheckerClient(checkerUnderTest({ serve: 'any', with: ['recursive-payloads'], ...config })).admit(
        question(...sides),
      ),
    );
  const byVariance = ['!a<!b + !c>', '!a<!b>'];
  expect([
    admits({}, 'rec x. !a<x>', '!a<end>'),
    admits({}, ...byVariance),
    admits({ variance: 'paper' }, ...byVariance),
  ]).toEqual([true, false, true]);
});
