import { num } from '../../spec/sizes';
import { cli, folderWith, served, shown } from '../support';

const chain = (count, end) => `${'!go.?ok.'.repeat(count / 2)}${end}`;
const shrink = (flags, left, right, ...more) =>
  cli(['shrink', ...flags, 'left', 'right', ...more], { cwd: folderWith({ left, right }), node: [] });

test('a long pair comes down to its cause', () => {
  const { status, json } = shrink(
    ['--builtin', 'receive-below-end'],
    chain(42_000, '?bye'),
    chain(42_000, 'end'),
    '--json',
  );
  expect([status, shown(json.findings[0])]).toEqual([1, '?a.end | end']);
});

test('a pair that the checker gets right has nothing to shrink', () =>
  expect(shrink(['--builtin', 'tuned'], '!a', '?a')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/nothing to shrink/),
  }));

test.each([
  ['dies-when-long', 'crash', 41],
  ['unsure-above-six', 'undecided', 7],
])('what would be no fault in a run shrinks too: %s', (behaviour, kind, messages) => {
  const { status, json } = shrink(served(behaviour), chain(60, 'end'), chain(60, 'end'), '--json');
  const [{ left, right, ...finding }] = json.findings;
  expect([status, finding.kind, num(left) + num(right)]).toEqual([1, kind, messages]);
  expect(finding.advice).toEqual([expect.stringMatching(/would not count/)]);
});

test("it says which of the user's names collide", () => {
  const [left, right] = ['ok', 'no'].map((last) => `?hi.{ !get.!allusers.?ok + !getall.!users.?${last} }`);
  expect(shrink(['--builtin', 'states-by-joined-labels'], left, right).stdout).toContain(
    'the label sequences (`getall`, `users`) and (`get`, `allusers`) join to the same text',
  );
});

test('very long names shrink, and flood nothing if they may not', () => {
  const [left, right] = ['a', 'b'].map((last) => `!${'m'.repeat(200_000)}${last}`);
  const flags = ['--builtin', 'labels-63-characters'];
  expect(shrink(flags, left, right, '--json').json.findings[0].left.branches[0].label).toHaveLength(64);
  const [unshrunk] = shrink(flags, left, right, '--shrink-seconds', '0', '--json').json.findings;
  expect(unshrunk.features).toContain('wide');
  expect(shrink(flags, left, right, '--shrink-seconds', '0').stdout.length).toBeLessThan(10_000);
  const replayed = cli(['replay', ...flags, 'left', 'right'], { cwd: folderWith({ left, right }) });
  expect([replayed.status, replayed.stdout.length < 10_000]).toEqual([1, true]);
});
