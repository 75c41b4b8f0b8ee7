import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { runTests } from '../../conformance/run';
import { junitXml } from '../../reports/junit';
import { reportText } from '../../reports/terminal';
import { cli, expectBadInput, folderWith, ROOT, served } from '../support';

const RELEASED = join(ROOT, 'tests', 'fixtures', 'released');
const runOf = (config, options) =>
  runTests([checkerUnderTest({ builtin: 'tuned', relations: ['subtype'], ...config })], {
    seed: '1',
    ...options,
  });

test('a run of no cases does not pass', async () =>
  expect(await runOf({}, { runs: 3, shard: { index: 5, count: 5 } })).toMatchObject({
    outcome: 'inconclusive',
    cases: 0,
    checkers: [{ relations: [{ shortfall: { reasons: ['no case was asked'] } }] }],
  }));

test('a short run says what it did not try, and a longer one has tried it', async () => {
  const short = await runOf({ without: ['deep'] }, { runs: 3 });
  expect(reportText(short)).toMatch(/not tried +.*cases whose answer is[^]*cases with .*many-binders/);
  expect(short.checkers[0].relations[0].untried.features).not.toContain('deep');
  const longer = await runOf({ relations: ['subtype', 'lambda-subtype', 'well-formed'] }, { runs: 600 });
  expect(longer.checkers[0].relations.map(({ untried }) => untried)).toMatchObject([
    { parts: [], features: [] },
    { parts: [], features: [] },
    { features: [] },
  ]);
  expect([short, longer].map(({ checkers }) => checkers[0].notAskedFor)).toEqual([
    ['ill-formed', 'recursive-payloads', 'roles'],
    ['recursive-payloads', 'roles'],
  ]);
  for (const format of [reportText, junitXml])
    expect(format(short)).toMatch(/not tested on:? +ill-formed input/);
});

test('JUnit shows a failed relation as a failure, with its time', async () => {
  const report = await runOf({ builtin: 'receive-below-end' }, { runs: 100, shrinkSeconds: 0 });
  const { seconds } = report.checkers[0].relations[0];
  expect(seconds).toBeGreaterThan(0);
  expect(junitXml(report)).toContain(
    `name="subtype" time="${seconds.toFixed(3)}"><failure message="failed: `,
  );
  expect(junitXml(report).match(/<test(?![^>]* time=")/g)).toBeNull();
});

describe('--out', () => {
  const QUICK = ['--seed', '1', '--runs', '60', '--shrink-seconds', '0'];

  test("holds this run's reports alone, and other files stay", () => {
    const mine = ['claims.json', 'finding-0123abcd.json', 'notes.md'];
    const out = folderWith(
      Object.fromEntries([...mine, 'finding-0123abcd.md', 'finding-0123abcd.sh'].map((name) => [name, ''])),
    );
    cli(['test', '--builtin', 'gay-hole', ...QUICK, '--out', out]);
    expect(readdirSync(out).sort()).toEqual([...mine, 'junit.xml', 'report.html', 'report.json'].sort());
  });

  test('holds no earlier report after a wrong option', () => {
    const out = folderWith({ 'report.json': '' });
    expect([cli(['test', '--runs', 'many', '--out', out]).status, readdirSync(out)]).toEqual([2, []]);
  });

  test.each([
    [{ serve: './missing' }, /no such command/],
    [{ module: 'missing.js' }, /no such file/],
    [{ sevre: 'x' }, /sevre/],
  ])('says so if the run cannot start: %j', (checker, message) => {
    const cwd = folderWith({
      'sessioncheck.json': { checkers: [checker], out: 'out' },
      'out/finding-0123abcd.md': '',
    });
    const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
    expectBadInput(cli(['test'], { cwd }), message);
    expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['junit.xml', 'report.html', 'report.json']);
    expect(JSON.parse(read('report.json'))).toMatchObject({
      outcome: 'inconclusive',
      error: expect.stringMatching(message),
    });
    expect(read('junit.xml')).toContain('errors="1"');
    expect(read('report.html')).toContain('The run could not start.');
  });
});

describe('merge', () => {
  const cwd = folderWith();
  const merge = (...args) => cli(['merge', ...args, '--json'], { cwd });
  beforeAll(() => {
    const flags = [...served('refuses-rec'), '--name', 'mine', '--runs', '60'];
    cli(['test', ...flags, '--seed', 'a', '--allow-undecided', '100', '--out', 'a'], { cwd });
    cli(['test', ...flags, '--seed', 'b', '--without', 'deep', '--out', 'b'], { cwd });
  });

  test('gives one result in any order, by the strictest allowance', () => {
    const { json } = merge('a', 'b', '--out', 'both');
    expect(json).toMatchObject({
      outcome: 'inconclusive',
      checkers: [{ relations: [{ declared: { without: [] } }] }],
    });
    expect(merge('b', 'a').json).toEqual(json);
    expect(merge('a', 'both').json).toEqual(json);
  });

  test('counts a run once, even if it was made twice', () => {
    const again = JSON.parse(readFileSync(join(cwd, 'a', 'report.json'), 'utf8'));
    again.checkers[0].relations[0].seconds += 1;
    writeFileSync(join(cwd, 'again.json'), JSON.stringify(again));
    expect(merge('a', 'a', 'again.json')).toMatchObject({ status: 0, json: { cases: again.cases } });
  });

  test('may write over one of its inputs, and leaves no earlier report if it fails', () => {
    cpSync(join(cwd, 'a'), join(cwd, 'copy'), { recursive: true });
    expect(merge('copy', '--out', 'copy').status).toBe(0);
    expect(merge('a', 'missing', '--out', 'copy').status).toBe(2);
    expect(readdirSync(join(cwd, 'copy'))).toEqual([]);
  });

  test('opens a report of release 0.1.0 whole, and does not guess what that left untried', () => {
    const path = join(RELEASED, '1', 'report-0.1.0.json');
    const { json } = merge(path);
    expect(json).toMatchObject(JSON.parse(readFileSync(path, 'utf8')));
    expect(json.checkers[0].relations[0].untried).toBeUndefined();
  });
});

test.each([
  [['merge'], '2/baseline.json', /looks like a baseline, but a report is needed/],
  [['test', '--builtin', 'tuned', '--corpus'], '2/baseline.json', /looks like a baseline, but a corpus file/],
  [['test', '--builtin', 'tuned', '--baseline'], '1/report.json', /looks like a report, but a baseline/],
])('%j names a file of another kind', (args, file, message) =>
  expectBadInput(cli([...args, join(RELEASED, file)]), message),
);

test('verify says which variance a verdict is under, and refuses another than the one wanted', () => {
  const pair = ['!a<!a>', '!a<!a + !b>'];
  const input = cli(['check', ...pair, '--variance', 'paper', '--json']).stdout;
  const verify = (...flags) => cli(['verify', '-', ...pair, ...flags], { input });
  expect(verify().stdout).toMatch(/^valid: .*under the variance paper/);
  expect(verify('--variance', 'paper', '--json').json).toMatchObject({ valid: true, variance: 'paper' });
  expect(verify('--variance', 'gay-hole')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^refused.*paper/),
  });
});
