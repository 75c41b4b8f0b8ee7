import { cli, expectBadInput, folderWith } from '../support';

/** Under this heap a term may have about 97,000 nodes. */
const env = { NODE_OPTIONS: '--max-old-space-size=64' };
const each = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('');
const check = (left, right) => cli(['check', 'left', 'right'], { cwd: folderWith({ left, right }), env });

test.each([
  ['edges of an automaton', `des (0,150000,150001)\n${each(150_000, (at) => `(${at},"!a",${at + 1})\n`)}`],
  [
    'edges of an automaton',
    `digraph { {${each(3000, (at) => ` a${at}`)}} -> {${each(3000, (at) => ` b${at}`)}} }`,
  ],
  ['objects and lists in JSON', `{"kind":"end","x":[${'{},'.repeat(2_000_000)}1]}`],
  ['nodes in one term', 'p: end '.repeat(1_000_000)],
])('an input with too many %s is refused', (limit, text) =>
  expectBadInput(check(text, 'end'), new RegExp(`left: too large: the limit is [\\d,]+ ${limit}`)),
);

test('a verdict is given where its explanation would not fit', () => {
  const chain = '!a.'.repeat(90_000);
  expect(check(`${chain}end`, `${chain}?b`)).toMatchObject({
    status: 1,
    stdout: 'no: left is not a subtype of right\n',
    stderr: expect.stringMatching(/^No explanation: too large/),
  });
});
