import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { askOracle } from '../../relations/operations/verdicts';
import { questionOf } from '../../relations/table';
import { cli, CLI, folderWith, served, shown } from '../support';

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

test('three faults get a finding for each kind of wrong answer, whatever --jobs is', () => {
  const [one, many] = ['1', '5'].map((jobs) =>
    run(served('case', 'depth', 'receive-end'), ...SMALL, '--jobs', jobs),
  );
  expect(one.status).toBe(1);
  expect(one.json.findings.map(({ kind, cause }) => `${kind} ${cause}`).sort()).toEqual([
    'wrong-accept wrong:depth',
    'wrong-accept wrong:labels:case',
    'wrong-accept wrong:rule:receive/end',
    'wrong-reject wrong:labels:case',
  ]);
  expect(many.json.findings).toEqual(one.json.findings);
  for (const finding of one.json.findings) {
    expect(askOracle(questionOf('subtype', finding))).toBe(finding.expected);
    expect(shell(finding.replay).status).toBe(1);
    for (const [{ reproduce, output, expected }, isRight] of [
      [finding, false],
      [finding.nearest, true],
    ]) {
      const printed = shell(reproduce).stdout.trim();
      expect([printed, JSON.parse(printed).result === expected]).toEqual([output.printed, isRight]);
    }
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
  const [finding] = run(served('cache'), '--fail-fast', ...SMALL, '--runs', '6000', '--tag', 'sequence').json
    .findings;
  expect(finding).toMatchObject({ kind: 'unstable', after: [{ left: finding.right, right: finding.left }] });
  expect(shell(finding.replay).status).toBe(1);
});

test('an answer that is seldom wrong gets a replay command that fails', () => {
  const [finding] = run(served('seldom-wrong'), '--fail-fast', ...SMALL).json.findings;
  expect(finding).toMatchObject({ kind: 'unstable', replay: expect.stringContaining('--repeat') });
  expect(finding.after).toBeUndefined();
  expect([shell(finding.replay).status, shell(finding.replay.replace('seldom-wrong', '')).status]).toEqual([
    1, 0,
  ]);
});

test('a failure that nothing less brings back is replayed by the whole run', () => {
  const env = { ...process.env, ONCE_FILE: join(folderWith(), 'once') };
  const flags = [...served('wrong-once'), ...SMALL, '--seed', '1', '--runs', '300', '--jobs', '1'];
  const quickly = ['--shrink-seconds', '0'];
  const [{ kind, replay }] = cli(['test', ...flags, ...quickly, '--json'], { env }).json.findings;
  expect([kind, replay]).toEqual([
    'unstable',
    expect.stringMatching(/^sessioncheck test .*--seed 1 --runs 300/),
  ]);
  rmSync(env.ONCE_FILE);
  expect(shell(`export ONCE_FILE="${env.ONCE_FILE}"; ${replay} ${quickly.join(' ')}`).stdout).toMatch(
    /^unstable/,
  );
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

test("findings are in the paper's orientation, and their text in the checker's", () => {
  const [finding] = run(served('converse', 'receive-end'), '--orientation', 'gay-hole', '--fail-fast').json
    .findings;
  expect([shown(finding), finding.text.left]).toEqual(['?a.end | end', '{"kind":"end"}']);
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
