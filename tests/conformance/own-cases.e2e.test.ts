import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import isSubtype from '../../examples/typescript/checker';
import { assertConforms } from '../../index';
import { testFunction } from '../../library/assertions';
import { junitXml } from '../../reports/junit';
import { reportText } from '../../reports/terminal';
import { cli, folderWith, served } from '../support';

const ownCase = (id, left, more = {}) => ({
  id,
  relation: 'subtype',
  left,
  right: left,
  expected: true,
  ...more,
});
const chain = (length) => `${'!mine.'.repeat(length)}end`;
const SHADOWED = 'rec x. !mine.rec x. !b.x';
const corpusOf = (...cases) => join(folderWith({ 'cases.json': { version: 1, cases } }), 'cases.json');
const statuses = ({ ownCases }) => Object.fromEntries(ownCases.map(({ id, status }) => [id, status]));

/** Tests a checker that does `onMine` to a pair with the label "mine", and is right on the others. */
const run = (onMine, cases, options = {}) =>
  testFunction(
    (left, right) => (JSON.stringify(left).includes('"mine"') ? onMine() : isSubtype(left, right)),
    {
      seed: '1',
      runs: 20,
      corpus: [corpusOf(...cases)],
      ...options,
    },
  );
const hang = () => new Promise(() => undefined);
function error() {
  throw new Error('cannot read it');
}

test.each([
  ['a hang on large input', hang, chain(50), { timeout: 200 }, 'timeout'],
  ['an error on large input', error, chain(50), {}, 'crash'],
  ['an error on a feature', error, SHADOWED, {}, 'crash'],
  ['a refusal', () => ({ unsupported: 'no' }), SHADOWED, {}, 'undecided'],
  ['unknown', () => ({ unknown: 'no' }), '!mine', { allowUndecided: 100 }, 'undecided'],
  ['a no under soundOnly', () => false, '!mine', { soundOnly: true }, 'wrong-reject'],
])('%s fails the run, and the next case is still asked', async (_, onMine, type, options, kind) => {
  const cases = [
    ownCase('one', type),
    ownCase('two', `!mine.${type}`),
    ownCase('fine', chain(60).replaceAll('mine', 'a')),
  ];
  const report = await run(onMine, cases, { ...options, failFast: true });
  expect(report).toMatchObject({ outcome: 'failed', findings: [{ kind, occurrences: 2 }], warnings: [] });
  expect(statuses(report)).toEqual({ one: 'failed', two: 'failed', fine: 'passed' });
  expect(reportText(report)).toMatch(/your cases +1 right, 2 failed\n +failed: one, two: it /);
});

test('each case that cannot be asked is named in every format, with the reason', async () => {
  const reasons = [
    [ownCase('role', 'p!a'), /add --with roles/],
    [ownCase('sort', '!a<int>'), /add --with sorts/],
    [ownCase('dual', 'end', { relation: 'dual' }), /about dual/],
    [ownCase('long', chain(50)), /--max-size 20/],
    [ownCase('shadowed', SHADOWED), /--without shadowing/],
    [ownCase('earlier', 'end', { after: [{ left: 'p!a', right: 'p!a' }] }), /add --with roles/],
    [ownCase('variance', '!a<!a>', { right: '!a<!a + !b>', variance: 'paper' }), /variance paper.*gay-hole/],
  ];
  const options = { maxSize: 20, without: ['shadowing'], with: ['payloads'], variance: 'gay-hole', runs: 1 };
  const report = await run(error, [ownCase('asked', '!a'), ...reasons.map(([each]) => each)], options);
  expect(report.ownCases).toMatchObject([
    { id: 'asked', status: 'passed' },
    ...reasons.map(([{ id }, reason]) => ({ id, status: 'unasked', detail: expect.stringMatching(reason) })),
  ]);
  expect(reportText(report)).toMatch(/not asked: role, earlier: it has roles[^]*7 cases of yours not asked/);
  expect(junitXml(report)).toMatch(/name="dual: case dual"[^>]*><skipped message="unasked: it is about dual/);
});

test('a run that time ends before them is inconclusive', async () => {
  const cases = Array.from({ length: 120 }, (_, index) => ownCase(`${index}`, `!a${index}`));
  const report = await run(hang, [...cases, ownCase('last', chain(50))], { time: 3, timeout: 900_000 });
  expect([report.outcome, statuses(report).last]).toEqual(['inconclusive', 'unasked']);
});

test('a filter that chooses only a case that cannot be asked does not pass, and the page says why', () => {
  const out = folderWith();
  const flags = [...served(), '--corpus', corpusOf(ownCase('role', 'p!a')), '--runs', '5'];
  expect(cli(['test', ...flags, '--id', 'role', '--out', out]).status).toBe(1);
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('not asked: role: it has roles');
  expect(cli(['cases', ...flags]).stderr).toContain('left out: role: it has roles');
});

test('the baseline excuses the very cases that it lists, until they are right', async () => {
  const baseline = join(folderWith(), 'known.json');
  const [listed, other] = [ownCase('listed', SHADOWED), ownCase('other', `!a.${SHADOWED}`)];
  const flags = ['--name', 'mine', '--baseline', baseline, '--seed', '1', '--runs', '1', '--json'];
  const withCases = (behaviour, cases, ...more) =>
    cli(['test', ...served(behaviour), '--corpus', corpusOf(...cases), ...flags, ...more]);
  withCases('refuses-shadowing', [listed], '--update-baseline');
  const outcomes = [
    withCases('refuses-shadowing', [listed]),
    withCases('refuses-shadowing', [listed, other]),
    withCases('errs-on-shadowing', [listed]),
  ].map(({ json }) => [json.outcome, statuses(json)]);
  expect(outcomes).toEqual([
    ['passed', { listed: 'known' }],
    ['failed', { listed: 'known', other: 'failed' }],
    ['failed', { listed: 'failed' }],
  ]);
  await expect(assertConforms(isSubtype, { name: 'mine', baseline })).rejects.toThrow(
    /the baseline is stale/,
  );
});

test.each([
  ['dies-when-long', chain(50), 'crash'],
  ['hangs', `rec x. rec y. ${chain(50)}`, 'timeout'],
  ['errs-on-shadowing', SHADOWED, 'crash'],
  ['refuses-shadowing', SHADOWED, 'undecided'],
])('replay fails on a checker that %s', (behaviour, type, kind) =>
  expect(
    cli(['replay', ...served(behaviour), '--timeout', '300', 'end', 'end', type, type, '--json']),
  ).toMatchObject({
    status: 1,
    json: { passed: false, answers: [{ status: 'passed' }, { status: 'failed', kind }] },
  }),
);
