import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { runTests } from '../../conformance/run';
import { CheckerClient } from '../../conformance/run/client';
import { questionOf } from '../../relations/table';
import { findingText } from '../../reports/terminal';
import { cli, folderWith, ROOT, served, shown } from '../support';

const LOGGING_CHECKER = `
const { decide } = require(${JSON.stringify(join(ROOT, 'dist'))});
const { readType } = require(${JSON.stringify(join(ROOT, 'dist/spec/syntax/read'))});
const log = require('node:fs').openSync(process.argv[2], 'a');
require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
  const { id, left, right } = JSON.parse(line);
  require('node:fs').writeSync(log, JSON.stringify([process.pid, left, right]) + '\\n');
  const result = decide({ relation: 'subtype', left: readType(right), right: readType(left) });
  console.log(JSON.stringify({ id, result }));
});`;

describe('a run that is long enough to prepare its cases in a thread', () => {
  const options = [
    '--syntax',
    'paper',
    '--orientation',
    'gay-hole',
    '--with',
    'roles',
    '--without',
    'unicode-names,explosive',
    '--seed',
    '1',
    '--runs',
    '4300',
  ];
  const folder = folderWith({ 'checker.cjs': LOGGING_CHECKER });
  const jsonLines = (text) =>
    text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
  let report, log;
  beforeAll(() => {
    const serve = ['--serve', `node checker.cjs "${join(folder, 'log')}"`];
    report = cli(['test', ...serve, ...options, '--jobs', '1', '--json'], { cwd: folder }).json;
    const all = jsonLines(readFileSync(join(folder, 'log'), 'utf8'));
    // The first process gets the trivial questions.
    log = all.filter(([pid]) => pid !== all[0][0]);
  });

  test('asks what `cases` prints, and passes a right checker', () => {
    const printed = jsonLines(cli(['cases', ...options]).stdout);
    expect(report).toMatchObject({ outcome: 'passed', cases: printed.length });
    expect(log.map(([, ...sides]) => sides)).toEqual(printed.map(({ left, right }) => [left, right]));
  });

  test('with one job, never goes back to a process, and keeps the last for all the later cases', () => {
    const pids = log.map(([pid]) => pid);
    expect(pids.filter((pid, at) => pid !== pids[at - 1])).toEqual([...new Set(pids)]);
    expect(pids.filter((pid) => pid === pids.at(-1)).length).toBeGreaterThan(1500);
  });
});

test('a failure among cases from the thread is shrunk, with the earlier question that it needs', () => {
  const { json } = cli([
    'test',
    ...served('cache'),
    '--seed',
    '1',
    '--no-bundled-corpus',
    '--without',
    'explosive',
    '--max-size',
    '30',
    '--fail-fast',
    '--json',
  ]);
  const [finding] = json.findings;
  expect(finding).toMatchObject({ kind: 'unstable', after: [{ left: finding.right, right: finding.left }] });
});

test('a counter that comes round is shrunk to two questions, with trivial ones between', async () => {
  const checker = checkerUnderTest({ builtin: 'stamps-in-a-byte' });
  const options = {
    seed: '1',
    ids: ['random/2000'],
    runs: 4000,
    jobs: 1,
    failFast: true,
    shrinkSeconds: 1000,
  };
  const [finding] = (await runTests([checker], options)).findings;
  expect(finding).toMatchObject({ kind: 'unstable', fullyShrunk: true, after: { length: 255 } });
  expect(new Set(finding.after.slice(1).map(shown)).size).toBe(1);
  expect(findingText(finding)).toMatch(/\(254 times\)[^]*too long to show/);
  const replayed = await new CheckerClient(checker).askLast(
    [...finding.after, finding].map((pair) => questionOf('subtype', pair)),
  );
  expect(replayed.status).toBe('failed');
}, 120_000);
