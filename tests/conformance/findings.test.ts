import { spawnSync } from 'node:child_process';
import { askOracle } from '../../relations/operations/verdicts';
import { questionOf } from '../../relations/table';
import { cli, CLI, served, shown } from '../support';

const run = (flags, ...more) =>
  cli([
    'test',
    ...flags,
    '--seed',
    'any text, ü',
    '--no-bundled-corpus',
    '--runs',
    '1500',
    '--shrink-seconds',
    '1000',
    '--json',
    ...more,
  ]);
// The fixture is slow on large cases, and these tests are not about them.
const SMALL = ['--without', 'explosive', '--max-size', '100'];
const shell = (command) =>
  spawnSync('sh', ['-c', `sessioncheck() { node "${CLI}" "$@"; }; ${command}`], { encoding: 'utf8' });

test('a right checker, however naive, gets no finding', () => {
  const { status, json } = cli(['test', ...served(), '--seed', '1', '--runs', '2000', '--json']);
  expect([status, json.findings, json.seed]).toEqual([0, [], '1']);
});

test('three faults are three findings, whatever --jobs is', () => {
  const [one, many] = ['1', '5'].map((jobs) =>
    run(served('case', 'depth', 'receive-end'), ...SMALL, '--jobs', jobs),
  );
  expect(one.status).toBe(1);
  expect(one.json.findings.map(({ cause }) => cause).sort()).toEqual([
    'wrong:depth',
    'wrong:labels:case',
    'wrong:rule:receive/end',
  ]);
  expect(many.json.findings).toEqual(one.json.findings);
  for (const finding of one.json.findings) {
    expect(askOracle(questionOf('subtype', finding))).toBe(finding.expected);
    expect(shell(finding.replay).status).toBe(1);
    expect(JSON.parse(shell(finding.reproduce).stdout).result).toBe(!finding.expected);
  }
});

test('a finding says what is essential to it', () => {
  const [finding, ...others] = run(['--builtin', 'shadowed-goes-outside'], '--fail-fast').json.findings;
  expect(finding).toMatchObject({
    features: ['shadowing'],
    essentials: expect.arrayContaining([expect.stringMatching(/only with shadowing/)]),
  });
  expect(others).toEqual([]);
});

test('a stale cache is unstable, with the one question that poisons it', () => {
  const [finding] = run(served('cache'), '--fail-fast', ...SMALL).json.findings;
  expect(finding).toMatchObject({ kind: 'unstable', after: [{ left: finding.right, right: finding.left }] });
  expect(shell(finding.replay).status).toBe(1);
});

test('a refused feature is listed, and is no finding', () => {
  const { status, json } = run(served('refuses-shadowing'), ...SMALL);
  expect([status, json.checkers[0].unsupported]).toEqual([0, ['shadowing']]);
});

test('--without keeps a feature out', () =>
  expect(run(['--builtin', 'shadowed-goes-outside'], '--without', 'shadowing').status).toBe(0));

test("don't know is no finding", () => {
  const { json } = run(served('unsure'), '--without', 'explosive', '--runs', '300');
  expect(json.findings).toEqual([]);
  expect(json.checkers[0].relations[0].tally.undecided).toBeGreaterThan(0);
});

test.each([
  ['labels-by-prefix', 'wrong:labels'],
  ['labels-ignore-case', 'wrong:labels:case'],
  ['labels-meet-variables', 'wrong:labels:variable'],
  ['dual-stops-at-binders', 'wrong-reject:recursion'],
  ['bot-not-below-arrows', 'wrong:rule:bot/arrow'],
  ['binders-leak', 'wrong:binder-names'],
  ['depth-200-rejects', 'wrong:depth'],
  ['states-upper-cased', 'wrong:labels:case'],
  ['first-branch-only', 'wrong:shape'],
])('the one fault of %s is one finding, of the cause %s', (name, cause) =>
  expect(run(['--builtin', name]).json.findings.map((finding) => finding.cause)).toEqual([cause]),
);

test('accepting too much and too little around loops, for two reasons, is two findings', () =>
  expect(
    run(
      served('unfolds-once', 'assumes-by-left'),
      '--without',
      'explosive,shadowing,repeated-binders',
      '--max-size',
      '100',
    )
      .json.findings.map(({ cause }) => cause)
      .sort(),
  ).toEqual(['wrong-accept:recursion', 'wrong-reject:recursion']));

test("findings are in the paper's orientation, and their text in the checker's", () => {
  const [finding] = run(served('converse', 'receive-end'), '--orientation', 'gay-hole', '--fail-fast').json
    .findings;
  expect([shown(finding), finding.text.left]).toEqual(['?a.end | end', '{"kind":"end"}']);
});

test('shrink takes a pair that the user brings', () => {
  const long = (end) => `${'!go.?ok.'.repeat(600)}${end}`;
  const { status, json } = cli([
    'shrink',
    '--builtin',
    'receive-below-end',
    long('?bye'),
    long('end'),
    '--json',
  ]);
  expect([status, shown(json.findings[0])]).toEqual([1, '?a.end | end']);
  expect(cli(['shrink', '--builtin', 'tuned', '!a', '?a'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/nothing to shrink/),
  });
});

test('claims run across an outside checker', () => {
  const claims = (...behaviours) =>
    cli(['claims', 'theorem-1', ...served(...behaviours), '--runs', '100', '--seed', '1', '--json']);
  expect(claims().status).toBe(0);
  expect(claims('receive-end').json.claims[0]).toMatchObject({
    ok: false,
    disagreement: { expected: false },
  });
});
