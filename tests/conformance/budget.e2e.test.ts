import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { runTests } from '../../conformance/run';
import { casesFor } from '../../conformance/run/cases';
import { ProgressMeter } from '../../conformance/run/progress';
import { isRecursive } from '../../generators/names/names';
import { truthOf } from '../../relations/operations/verdicts';
import { cli, CLI, served } from '../support';

const TUNED = checkerUnderTest({ builtin: 'tuned', relations: ['subtype'] });

function firstCases(selection, most) {
  const cases = [];
  for (const testCase of casesFor({ seed: '1', ...selection }, 'subtype', TUNED))
    if (cases.push(testCase) === most) break;
  return cases;
}

test('the first twentieth of a run is a fair sample of it', () => {
  const all = firstCases({ runs: 4000 });
  const traits = [
    ({ tags }) => tags.includes('corpus'),
    ({ tags }) => tags.includes('small'),
    ({ tags }) => tags.includes('random'),
    ({ questions }) => isRecursive(questions[0]),
    ({ questions }) => truthOf(questions[0]),
  ];
  for (const trait of traits) {
    const share = (cases) => cases.filter(trait).length / cases.length;
    expect(Math.abs(share(all.slice(0, all.length / 20)) - share(all))).toBeLessThan(0.1);
  }
});

test('a run with time to spare goes on to new cases', () => {
  const ids = firstCases({ runs: 100, isEndless: true }, 300).map(({ id }) => id);
  expect(new Set(ids).size).toBe(300);
});

test('--time alone is spent on more cases, and with --runs it is only a bound', async () => {
  const controller = new AbortController();
  const onProgress = ({ cases }) => cases > 200 && controller.abort();
  const options = { seed: '1', time: 100_000, defaultRuns: 100, signal: controller.signal, onProgress };
  expect(await runTests([TUNED], { ...options, runs: 150 })).toMatchObject({ outcome: 'passed', cases: 150 });
  expect(await runTests([TUNED], options)).toMatchObject({ outcome: 'inconclusive', interrupted: true });
});

// It would outlast the test by far if --time did not end it.
test('--time ends a real process that never answers', () => {
  const { json } = cli(['test', ...served('silent'), '--timeout', '900000', '--time', '1', '--json']);
  expect([json.checkers[0].relations[0].stopped, json.findings]).toEqual([
    expect.stringMatching(/^out of time/),
    [],
  ]);
});

test('a finding is printed while the run goes on', async () => {
  const child = spawn(process.execPath, [
    CLI,
    'test',
    ...served('receive-end'),
    '--runs',
    '100000000',
    '--seed',
    '1',
  ]);
  const [text] = await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect(String(text)).toMatch(/^wrong-accept[^]*left +\?a\.end/);
  expect(await once(child, 'close')).toEqual([130, null]);
});

test('the total and an estimate are known from the first answer, and the estimate then follows the cases', () => {
  let time = 0;
  const seen = [];
  const meter = new ProgressMeter(8000, 2, { now: () => time }, Infinity, (progress) => seen.push(progress));
  meter.typicalMs = 500;
  meter.turnTo('mine', 'subtype', 'checking the set-up');
  expect(seen.at(-1)).toMatchObject({ total: 8000, secondsLeft: 2000 });
  meter.turnTo('mine', 'subtype', 'asking cases');
  time = 10_000;
  for (let done = 0; done < 1000; done++) meter.addCase();
  expect(seen.at(-1)).toMatchObject({ cases: 1000, secondsLeft: 70 });
});
