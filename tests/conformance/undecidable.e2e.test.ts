import { join } from 'node:path';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { VerdictReader } from '../../conformance/connect/exec-verdict';
import { answerIn } from '../../conformance/connect/protocol';
import { CheckerClient } from '../../conformance/run/client';
import { Hangs } from '../../conformance/run/hangs';
import { judge } from '../../conformance/run/judge';
import { prepared } from '../../conformance/run/prepared';
import { settingsOf } from '../../conformance/settings';
import { mergeReports } from '../../conformance/stored/merge';
import { loadReport } from '../../conformance/stored/report';
import { reportText } from '../../reports/terminal';
import { cli, folderWith, question, ROOT } from '../support';

const RELATION = 'async-subtype';
const PLAIN = question('!a.?b', '?b.!a', RELATION);
const PILE_UP = question('rec x. !a.!a.?b.x', 'rec x. ?b.!a.x', RELATION);

function run(behaviour, ...flags) {
  const serve = `node "${join(ROOT, 'tests', 'fixtures', 'async-checker.cjs')}" ${behaviour}`;
  const { json } = cli([
    'test',
    '--serve',
    serve,
    '--name',
    'mine',
    '--relation',
    RELATION,
    '--seed',
    'ci',
    '--runs',
    '200',
    '--json',
    ...flags,
  ]);
  return { report: json, ...json.checkers[0].relations[0] };
}

const maybe = run('maybe');

test('a checker that says maybe where receives pile up passes, and its shares are reported', () => {
  const { outcome, shares, tally, report } = maybe;
  const { yes, no, yesWithPileUp } = shares;
  expect([outcome, yes.cases + no.cases, yes.decided + no.decided]).toEqual(['passed', 200, tally.passed]);
  expect(yes.cases - yes.decided).toBeGreaterThan(5);
  expect(yes.cases - yes.decided).toBe(yesWithPileUp.cases - yesWithPileUp.decided);
  expect(reportText(report)).toMatch(
    new RegExp(`% of the true pairs \\(${yes.decided} of ${yes.cases}\\)[^]*% of the false pairs`),
  );
});

test('the shares of shards add up to those of the whole run', () => {
  const folder = folderWith(
    Object.fromEntries([1, 2].map((index) => [index, run('maybe', '--shard', `${index}/2`).report])),
  );
  const merged = mergeReports(['1', '2'].map((name) => loadReport(join(folder, name))));
  expect(merged.checkers[0].relations[0].shares).toEqual(maybe.shares);
});

test('maybe on plain pairs is no fault, but is inconclusive unless the checker is declared sound only', () => {
  const { outcome, report, shortfall } = run('never-no');
  expect([outcome, report.findings, shortfall.advice]).toEqual([
    'inconclusive',
    [],
    expect.stringMatching(/--sound-only/),
  ]);
  expect(run('never-no', '--sound-only').outcome).toBe('passed');
});

test('a guess in place of maybe is a fault, and is shrunk to a pair that still piles up', () =>
  expect(run('guesses', '--fail-fast').report.findings).toEqual([
    expect.objectContaining({ kind: 'wrong-reject', features: ['pile-up'] }),
  ]));

describe('the wait', () => {
  const LATE = { answer: { type: 'timeout' }, status: 'limits', ms: 4000 };
  function hangsAfter(count, { isNewFailure = false, strict = undefined, ...options } = {}) {
    const client = new CheckerClient(checkerUnderTest({ builtin: 'tuned', strict }));
    const hangs = new Hangs(client, { jobs: 1, isRecording: false, hasTimeBudget: false, ...options });
    for (let index = 0; index < count; index++) hangs.note(prepared(PILE_UP), LATE, isNewFailure);
    return hangs;
  }
  const waits = (hangs) => [PILE_UP, PLAIN].map((asked) => hangs.waitFor(prepared(asked)));

  test.each([
    ['is whole at first', hangsAfter(0), [5000, 5000]],
    ['halves with each hang, where one is no fault', hangsAfter(2), [1250, 5000]],
    ['has a floor', hangsAfter(40), [100, 5000]],
    ['halves everywhere once a hang has failed the run', hangsAfter(2, { isNewFailure: true }), [1250, 1250]],
    ['stays whole for a baseline', hangsAfter(2, { isNewFailure: true, isRecording: true }), [1250, 5000]],
    ['stays whole under --strict', hangsAfter(2, { strict: true }), [5000, 5000]],
  ])('%s', (_, hangs, expected) => expect(waits(hangs)).toEqual(expected));

  test('is not spent without end, unless the user set the time', () =>
    expect(
      [hangsAfter(7), hangsAfter(8), hangsAfter(8, { jobs: 2 }), hangsAfter(8, { hasTimeBudget: true })].map(
        (hangs) => hangs.skipsPileUps,
      ),
    ).toEqual([false, true, false, false]));
});

test.each([null, 'maybe', 'Unknown'])('the result %s is maybe for this relation alone', (result) =>
  expect(
    [PLAIN, { ...PLAIN, relation: 'subtype' }].map(
      (asked) => judge(prepared(asked), answerIn({ result }), settingsOf({ serve: 'any' })).status,
    ),
  ).toEqual(['undecided', 'failed']),
);

test.each([
  [{ yes: 'True' }, 'Result: Maybe\nTime: 1s', 0, ['unknown', 'verdict']],
  [{ yes: 'True', no: 'False' }, 'Maybe', 0, ['unknown', 'unreadable']],
  [{}, '', 3, ['unknown', 'error']],
  [{ yes: 'True', no: 'False' }, 'Maybe\nFalse', 0, ['verdict', 'verdict']],
  [{}, 'unknown option', 2, ['error', 'error']],
])('under %j, the output %j with exit code %d', async (config, stdout, code, types) => {
  const read = (isUndecidable) =>
    new VerdictReader(settingsOf({ exec: 'any', ...config }).output).read(
      { stdout, stderr: '', code },
      undefined,
      isUndecidable,
    );
  expect((await Promise.all([true, false].map(read))).map(({ type }) => type)).toEqual(types);
});
