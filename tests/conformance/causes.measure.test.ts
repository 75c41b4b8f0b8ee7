import { checkerUnderTest } from '../../conformance/checker-under-test';
import { withFreshSpelling } from '../../conformance/findings/renamings';
import { unrolled } from '../../conformance/findings/structure';
import { faultyChecker } from '../../conformance/measure/mutant-pairs';
import { runTests } from '../../conformance/run';
import { mergeReports } from '../../conformance/stored/merge';
import { checkerNamed } from '../../relations/operations/checkers';
import { decide } from '../../relations/operations/verdicts';
import { reportText } from '../../reports/terminal';
import { sum } from '../../spec/lists';
import { rewriteSides } from '../../spec/question';
import { END } from '../../spec/terms';
import { question, shown } from '../support';

const run = (checker, options = {}) =>
  runTests([checker], {
    seed: 'causes',
    runs: 600,
    bundledCorpus: false,
    jobs: 1,
    shrinkSeconds: 1000,
    ...options,
  });
const causesIn = ({ findings }) => findings.map(({ kind, cause }) => `${kind} ${cause}`);

/** A checker that reads the terms which `isMisread` picks as end, and then decides as `inner` does. */
function misreading(isMisread, inner = decide) {
  const start = () => (asked) => inner(rewriteSides(asked, (term) => (isMisread(term) ? END : term)));
  return checkerUnderTest({ maxSize: 100 }, { checker: { name: 'mine', relations: ['subtype'], start } });
}

test.each([
  ['labels-by-prefix', ['wrong-accept wrong:labels', 'wrong-reject wrong:labels']],
  ['states-upper-cased', ['wrong-accept wrong:labels:case']],
  ['labels-meet-variables', ['wrong-reject wrong:labels:variable']],
  ['bot-not-below-arrows', ['wrong-reject wrong:rule:bot/arrow']],
  ['binders-leak', ['wrong-accept wrong:binder-names']],
  [
    'sends-like-receives+payloads-ignored',
    [
      'wrong-accept wrong:payloads',
      'wrong-accept wrong:rule:send-labels',
      'wrong-reject wrong:rule:send-labels',
    ],
  ],
  ['assumes-by-left+cache-forgets-direction', ['unstable unstable', 'wrong-accept wrong-accept:recursion']],
  ['depth-10', ['wrong-accept wrong:depth']],
  ['first-branch-only', ['wrong-accept wrong:shape']],
  ['branches-by-position', ['wrong-reject wrong:shape']],
  ['unfolds-once', ['wrong-reject wrong:recursion:stacked-binders']],
  [
    'unfolds-once+inductive',
    ['wrong-reject wrong-reject:recursion', 'wrong-reject wrong:recursion:stacked-binders'],
  ],
  ['first-branch-only+assumes-by-left', ['wrong-accept wrong-accept:recursion', 'wrong-accept wrong:shape']],
])('%s gives %j', async (name, causes) =>
  expect(causesIn(await run(faultyChecker(name))).sort()).toEqual(causes),
);

test('a second fault with binders does not hide behind one with loops', async () => {
  const isStacked = (term) => term.kind === 'rec' && term.body.kind === 'rec';
  const report = await run(misreading(isStacked, checkerNamed('assumes-by-left').start()));
  expect(causesIn(report).sort()).toEqual([
    'wrong-accept wrong-accept:recursion',
    'wrong-accept wrong:recursion:stacked-binders',
    'wrong-reject wrong:recursion:stacked-binders',
  ]);
});

describe('a checker that reads the variable x as end', () => {
  const checker = misreading((term) => term.kind === 'var' && term.name === 'x');
  const countsOf = ({ checkers }) => checkers[0].relations[0];

  test('is blamed for the name and not for loops, and its wrong yes comes first', async () => {
    const streamed = [];
    const report = await run(checker, { onFinding: ({ kind }) => streamed.push(kind) });
    expect(causesIn(report)).toEqual(['wrong-accept wrong:variables', 'wrong-reject wrong:variables']);
    expect(streamed).toEqual(['wrong-accept', 'wrong-reject']);
    expect(report.findings[0]).toMatchObject({
      condition: 'a variable is called `x`',
      nearest: { expected: false, change: 'the variable `x` is renamed' },
    });
    expect(shown(report.findings[0].nearest)).toBe(shown(report.findings[0]).replaceAll('x', 'u'));
  });

  test('shows a wrong yes even if no case of the run got one', async () => {
    const questions = [question('rec x. !a.x', 'rec y. !a.y')];
    const corpus = [{ id: 'mine', questions, expected: true, tags: [], why: '' }];
    const report = await run(checker, { corpus, ids: ['mine'] });
    expect(countsOf(report).failedByKind).toEqual({ 'wrong-reject': 1 });
    expect(report.findings.map(({ kind, occurrences }) => [kind, occurrences])).toEqual([
      ['wrong-accept', 0],
      ['wrong-reject', 1],
    ]);
  });

  test('has counts that add up, also when shards are merged', async () => {
    const shards = [];
    for (const index of [1, 2]) shards.push(await run(checker, { shard: { index, count: 2 } }));
    for (const report of [shards[0], mergeReports(shards)]) {
      const { tally, failedByKind } = countsOf(report);
      const untraced = Number(/not traced +(\d+)/.exec(reportText(report))?.[1] ?? 0);
      expect(Object.keys(failedByKind)).toEqual(['wrong-accept', 'wrong-reject']);
      expect(sum(Object.values(failedByKind), Number)).toBe(tally.failed);
      expect(sum(report.findings, ({ occurrences }) => occurrences) + untraced).toBe(tally.failed);
      for (const { kind, occurrences } of report.findings)
        expect(occurrences).toBeLessThanOrEqual(failedByKind[kind]);
    }
  });
});

test('a wrong yes that the run meets later is still announced first', async () => {
  const streamed = [];
  const onFinding = ({ kind }) => streamed.push(kind);
  await run(faultyChecker('exact-sends+assumes-by-left'), { onFinding, runs: 100 });
  expect(streamed).toEqual(['wrong-accept', 'wrong-reject']);
});

test('a failure that was not looked into is counted under no finding', async () => {
  const report = await run(faultyChecker('receive-below-end+first-branch-only'), { failFast: true });
  expect(report.checkers[0].relations[0].tally.failed).toBeGreaterThan(1);
  expect(report.findings.map(({ occurrences }) => occurrences)).toEqual([1]);
});

test('unrolling follows the branch that both sides take', () => {
  const finite = unrolled(question('rec x. { !a.x + !b.x }', '!b.!b.!b.!c'));
  expect(shown(finite)).toBe(
    '{ !a.end + !b.{ !a.end + !b.{ !a.end + !b.{ !a.end + !b.end } } } } | !b.!b.!b.!c.end',
  );
});

test('fresh spelling leaves alone a label that differs only in case from one that stays', () =>
  expect(shown(withFreshSpelling(question('rec a. !A.!b.a', '!a')))).toBe('rec a. !A.!k.a | !a.end'));
