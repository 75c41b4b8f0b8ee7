import { searchAsyncSubtyping } from '../../checkers/async';
import { asyncSubtyping, readType } from '../../index';
import { explainVerdict, pathToClash } from '../../relations/operations/verdicts';
import { firstSmaller, OUT_OF_REACH, pair, PILE_UP, RELATION } from '../async-support';
import { cli, expectBadInput, folderWith } from '../support';

test.each([
  [
    '!a.!c',
    '?b.!a.?d.!c',
    ['after !a, !c, the left is end', 'pending: ?b, ?d (', 'the left ends, and never reads'],
  ],
  ['!a.?b.rec x. !a.x', '?b.?c.rec x. !a.x', ['after !a, ?b,', 'pending: ?c (', 'sending for ever']],
  ['!a.rec x. ?b.x', 'rec x. ?b.x', ['at the start', 'nothing is pending', 'receiving for ever']],
  [
    '!a.{ ?b & ?c }',
    '?b.!a & ?c.!d',
    ['the right is !d once it is past', 'pending: ?c (', 'the left has !a and'],
  ],
  ['!a.?b<int>', '?b<bool>.!a', ['the left is ?b<int>', 'pending: ?b<bool> (', 'has no ?b<bool>']],
  ['!a.!a.!a.!a', '?b.!a.?b.!a.?b.!a.?b.!a', ['after !a ×4,', 'pending: ?b ×4 (', 'orphan']],
  ['?b.!a', '!a.?b', ['at the start', 'nothing is pending', 'earlier, but not later']],
])('the no for %s against %s names what is pending', (left, right, parts) => {
  const asked = pair(left, right);
  expect(explainVerdict(asked, false, pathToClash(asked))).toEqual(
    parts.map((part) => expect.stringContaining(part)),
  );
});

describe('a pair that is out of reach', () => {
  const folder = folderWith({ left: OUT_OF_REACH[0], right: OUT_OF_REACH[1] });
  const run = (...args) => cli([...args, '--relation', RELATION], { cwd: folder });

  test('is unknown to check, which exits with 3', () => {
    const { status, json } = run('check', 'left', 'right', '--json');
    expect([status, json]).toEqual([
      3,
      { result: null, relation: RELATION, explanation: [expect.stringMatching(/2,000,000 steps/)] },
    ]);
  });

  test('is unknown to the library, and is not held against a checker', () => {
    expect(asyncSubtyping(...OUT_OF_REACH.map((text) => readType(text)))).toBe('unknown');
    expectBadInput(run('replay', '--builtin', 'tuned', 'left', 'right'), /cannot decide this pair/);
  });

  test('is never proposed by the shrinker', () => {
    const start = pair(OUT_OF_REACH[0], `rec x. ${'?b.!a.'.repeat(150)}?c.!a.x`);
    const proposed = firstSmaller(start);
    expect(searchAsyncSubtyping(start, 20_000)).toBeUndefined();
    expect(proposed.map((smaller) => Boolean(searchAsyncSubtyping(smaller, 20_000)))).toEqual(
      Array(25).fill(true),
    );
  });
});

test('check gives a certificate that verify accepts, in either order', () => {
  const order = ['--orientation', 'gay-hole'];
  const { status, stdout } = cli([
    'check',
    PILE_UP[1],
    PILE_UP[0],
    '--relation',
    RELATION,
    '--json',
    ...order,
  ]);
  expect([status, cli(['verify', '-', PILE_UP[1], PILE_UP[0], ...order], { input: stdout }).status]).toEqual([
    0, 0,
  ]);
  expect(cli(['check', '?b.!a', '!a', '--relation', RELATION, ...order]).stdout).toMatch(
    /the right ends, and never reads/,
  );
});

test.each([
  ['!a<!b>', '!a', /<left>: .* none that carries/],
  ['!a', '!a<!b>', /<right>: .* none that carries/],
])('of %s and %s, the side that carries a type is named', (left, right, message) =>
  expectBadInput(cli(['check', left, right, '--relation', RELATION]), message),
);

test('roles and carried types are refused by name', () => {
  expectBadInput(
    cli(['check', '!a<!b>', '!a<!b>', '--relation', RELATION]),
    /none that carries a session type/,
  );
  expectBadInput(
    cli(['test', '--serve', 'any', '--relation', RELATION, '--with', 'recursive-payloads']),
    /none that carries/,
  );
  expect(() => asyncSubtyping(readType('!a<!b>'), readType('end'))).toThrow(
    /asyncSubtyping: left: .* none that carries/,
  );
  expect(() => asyncSubtyping(readType('end'), readType('p!a.q!b'))).toThrow(/is binary/);
});
