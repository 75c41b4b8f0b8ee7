import { join } from 'node:path';
import { givenQuestions } from '../../cli/given-questions';
import { checkerUnderTest, loadConfig } from '../../conformance/checker-under-test';
import { decide } from '../../relations/operations/verdicts';
import { num } from '../../spec/sizes';
import { printTerm } from '../../spec/syntax/print';
import { cli, expectBadInput, folderWith, ROOT } from '../support';

const EQUATIONS = ['--module', join(ROOT, 'tests/fixtures/equations.cjs'), '--syntax', 'equations'];
const FAULTY = { env: { ...process.env, CONVERSE: '1' } };
const QUICK = ['--seed', 'ci', '--runs', '400', '--no-bundled-corpus', '--fail-fast', '--json'];

test('a checker of equations and roles passes, and one that assumes the converse is caught on shared states', () => {
  expect(cli(['test', ...EQUATIONS, '--with', 'roles', ...QUICK]).json.outcome).toBe('passed');
  const [finding] = cli(['test', ...EQUATIONS, ...QUICK, '--runs', '2000'], FAULTY).json.findings;
  const [lefts, rights] = [finding.text.left, finding.text.right].map((text) => text.split('\n'));
  expect([finding.kind, lefts.filter((equation) => rights.includes(equation)).length > 1]).toEqual([
    'wrong-accept',
    true,
  ]);
  expect(finding.essentials).toEqual([expect.stringMatching(/only where a state is shared/)]);
  expect(
    cli(['replay', ...EQUATIONS, printTerm(finding.left), printTerm(finding.right)], FAULTY).status,
  ).toBe(1);
});

test('equations that are too many for a tree are shrunk as equations', () => {
  const from = (first) =>
    Array.from({ length: 40 }, (_, index) => (first + index) % 40)
      .map(
        (state) =>
          `S${state} = !swap.S${state ^ 1} + !far.S${(state + 2) % 40} + !farther.S${(state + 6) % 40}${state % 2 ? ' + !z' : ''}`,
      )
      .join('\n');
  const [finding] = cli(['shrink', ...EQUATIONS, from(0), from(1), '--json'], FAULTY).json.findings;
  expect([finding.origin.messages, num(finding.left) + num(finding.right)]).toEqual([280, 6]);
});

describe('a tool with templates for equations, in the order of Gay and Hole', () => {
  const cwd = folderWith({
    'sessioncheck.json': {
      checkers: [
        {
          builtin: 'receive-below-end',
          name: 'converse',
          orientation: 'gay-hole',
          syntax: {
            end: '1',
            send: '+{{branches}}',
            receive: '&{{branches}}',
            branch: '{label}: {next}',
            definition: 'type {name} = {type}',
            query: '{equations}\ncheck {left} <= {right}',
          },
        },
      ],
    },
  });
  const expected = (...args) => cli(['replay', ...args, '--json'], { cwd }).json.answers[0].expected;
  const [narrow, wide] = ['type A = +{a: A}', 'type B = +{a: B, b: B}'];

  test('is given its own text in its own order, side by side or whole', () =>
    expect([
      expected(wide, narrow),
      expected(narrow, wide),
      expected(`${narrow}\n${wide}\ncheck B <= A`),
    ]).toEqual([true, false, true]));

  test("is given the paper's notation in the paper's order", () =>
    expect(expected('!a', '!a + !b')).toBe(true));

  test('is told where each reading stops', () =>
    expectBadInput(
      cli(['replay', 'type A = +{a: 1 1}', narrow], { cwd }),
      /syntax error[^]*<left>:1:17: no template/,
    ));
});

test('a text in templates is read though it looks like a path', () => {
  const syntax = {
    rec: 'loop {name}.{body}',
    send: 'out({branches})',
    receive: 'in({branches})',
    singleSend: 'out {branches}',
    branch: '{label}.{next}',
  };
  const cwd = folderWith({
    'sessioncheck.json': { checkers: [{ builtin: 'tuned', relations: ['subtype'], syntax }] },
  });
  expect(cli(['replay', 'out a.end', 'out(a.end, b.end)', '--json'], { cwd }).json.answers[0].expected).toBe(
    true,
  );
  expectBadInput(cli(['replay', 'left.txt', 'end'], { cwd }), /left.txt: no such file/);
});

test.each(['replay', 'shrink'])('%s blames no checker for payloads that it did not ask for', (command) => {
  expectBadInput(
    cli([command, ...EQUATIONS, '!a<int>', '!a<bool>']),
    /the pair has sorts, .* add --with sorts/,
  );
  expect(cli([command, ...EQUATIONS, '!a<int>', '!a<int>']).status).toBe(0);
});

test("an automaton in a tool's templates is in the tool's order", () => {
  const syntax = {
    automaton: 'digraph { {edges} }',
    edge: '{from} -> {to} [label="{action}"];',
    sendAction: '!{label}',
    receiveAction: '?{label}',
  };
  const cwd = folderWith({
    'sessioncheck.json': { checkers: [{ serve: 'cat', orientation: 'gay-hole', syntax }] },
  });
  const [wide, narrow] = ['0 -> 1 [label="!a"]; 0 -> 1 [label="!b"];', '0 -> 1 [label="!a"];'].map(
    (edges) => `digraph { ${edges} }`,
  );
  const checker = loadConfig(join(cwd, 'sessioncheck.json')).checkers[0];
  expect(decide(givenQuestions([wide, narrow], checker)[0])).toBe(true);
});

test('export says when it leaves payloads out', () =>
  expect(cli(['export', '!a<int>', '--format', 'aut']).stderr).toMatch(
    /has no payloads, so they are left out/,
  ));

test('a binary relation refuses roles that are read by templates too', () => {
  const syntax = {
    rec: 'loop {name} {body}',
    send: 'to {role} ({branches})',
    receive: 'from {role} ({branches})',
    branch: '{label} {next}',
  };
  const checker = checkerUnderTest({
    builtin: 'tuned',
    relations: ['dual', 'subtype'],
    with: ['roles'],
    syntax,
  });
  expect(() => givenQuestions(['to p (a to r (b end))', 'from q (a end)'], checker)).toThrow(
    /the relation dual is binary/,
  );
});

test('replay does not guess a variance', () =>
  expectBadInput(
    cli(['replay', ...EQUATIONS, '--with', 'recursive-payloads', '!a<!b + !c>', '!a<!b>']),
    /pass --variance/,
  ));

test('--as-sent takes a built-in syntax in the order of the checker', () => {
  const expected = (...flags) =>
    cli(['replay', '--builtin', 'tuned', '--orientation', 'gay-hole', '!a', '!a + !b', '--json', ...flags])
      .json.answers[0].expected;
  expect([expected(), expected('--as-sent')]).toEqual([true, false]);
});

test('a command gets the equations once, and the sides as their names', () => {
  const cwd = folderWith({ 'tool.sh': 'printf "%s|%s|%s" "$1" "$2" "$3"; exit 3' });
  const { answers } = cli(
    [
      'replay',
      '--exec',
      'sh tool.sh {equations} {left} {right}',
      '--syntax',
      'equations',
      'A = !a.B\nB = end',
      'B = end',
      '--json',
    ],
    { cwd },
  ).json;
  expect(answers[0].actual).toContain('A = !a.B\nB = end|A|B');
});

test("check and verify take Gay and Hole's order", () => {
  const [sides, order] = [
    ['!a', '!a + !b'],
    ['--orientation', 'gay-hole'],
  ];
  const { stdout, json } = cli(['check', ...sides, ...order, '--json']);
  expect([json.result, json.explanation[1]]).toEqual([
    false,
    expect.stringMatching(/sends no less, but the right has !b/),
  ]);
  const verified = (...args) => cli(['verify', '-', ...args], { input: stdout }).stdout;
  expect(verified(...sides, ...order)).toMatch(/^valid: .*not a subtype of right, in Gay and Hole's order/);
  expect(verified(...sides)).toMatch(/^refused: its verdict was given with --orientation gay-hole/);
});

test.each([
  [['check', 'p!a.q!b', 'p?a', '--relation', 'safe'], /<left>: the relation safe is binary/],
  [['dual', 'p!a.q!b'], /duality is binary, so it takes no type that talks to several roles: p, q/],
  [['dual', 'p!a.!b'], /several roles: one with no name, p/],
  [['check', 'p!a', 'q!a', '--relation', 'async-subtype'], /<right>: .*must talk to the same role/],
  [['formula', 'p!a'], /a characteristic formula is binary/],
  [['export', 'p!a', '--format', 'mcrl2'], /the format mcrl2 is binary/],
  [['replay', '--builtin', 'unfolds-once', 'p!a', 'p!a'], /add --with roles/],
])('%j says that it takes no roles', (args, message) => expectBadInput(cli(args), message));

test.each([
  [['dual', 'S!a.S?b'], /^\?a\.!b\.end\n$/],
  [['check', 'S!a.S?b', 'C?a.C!b', '--relation', 'dual'], /^yes/],
  [['check', 'S!a.S?b', 'C?b.C!b', '--relation', 'safe'], /^no.*\n.*\n.*error \(b\)/],
  [['check', 'S!a.S?b', 'S?b.S!a', '--relation', 'async-subtype'], /^yes/],
  [['check', '!p(a)', 'p!a'], /\n {2}note: !p\(a\) is read as the label p/],
])('%j prints %s', (args, output) => expect(cli(args).stdout).toMatch(output));

test('FILE#NAME chooses one type of a file, unless a file has that very name', () => {
  const cwd = folderWith({ 'both.ctx': 's[p]: q⊕a, s[q]: p&{a, b}', 'both.ctx#r': '?c' });
  expect(cli(['check', 'both.ctx#p', 'both.ctx#q', '--relation', 'safe'], { cwd }).status).toBe(0);
  expect(cli(['dual', 'both.ctx#r'], { cwd }).stdout).toBe('!c.end\n');
  expectBadInput(cli(['dual', 'both.ctx'], { cwd }), /Choose one, as in both\.ctx#s\[p\]/);
});

test('a corpus that calls a recursive payload ill-formed, as format version 1 did, still opens', () => {
  const cases = [{ id: 'mine', relation: 'well-formed', left: 'rec x. !a<x>', expected: false }];
  const cwd = folderWith({ 'mine.json': { version: 1, cases } });
  const flags = [
    '--relation',
    'well-formed',
    '--with',
    'recursive-payloads',
    '--corpus',
    'mine.json',
    '--id',
    'mine',
  ];
  expect(cli(['cases', ...flags], { cwd }).json.expected).toBe(true);
});

test.each([
  ['roles-at-the-start-only', 'wrong:roles'],
  ['roles-ignore-case', 'wrong:role-names'],
  ['naive-dual', 'wrong:recursive-payloads'],
])('the finding for %s names its cause', (name, cause) =>
  expect(cli(['test', '--builtin', name, ...QUICK, '--runs', '3000']).json.findings[0].cause).toBe(cause),
);
