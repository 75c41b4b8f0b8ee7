import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { count, emptyCounts } from '../../conformance/run/counts';
import { judge } from '../../conformance/run/judge';
import { reportOf } from '../../conformance/run/outcome';
import { prepared } from '../../conformance/run/prepared';
import { cli, folderWith, question, served, shown } from '../support';

const run = (behaviours, ...more) =>
  cli(['test', ...served(...behaviours), '--seed', '1', '--runs', '500', '--without', 'explosive', ...more]);
const subtypeIn = ({ json }) => json.checkers[0].relations[0];

describe('the outcome of counted answers', () => {
  const YES = { type: 'verdict', result: true };
  const UNKNOWN = { type: 'unknown', detail: '' };
  const [FINITE, LOOP, LARGE, SHADOWED] = [
    '!a',
    'rec x. !a.x',
    `${'!a.'.repeat(7)}end`,
    'rec x. !a.rec x. !b.x',
  ];

  function outcomeOf(answers, config = {}) {
    const checker = checkerUnderTest({ builtin: 'tuned', ...config });
    const counts = emptyCounts('subtype', checker.declared);
    for (const [times, text, answer] of answers) {
      const candidate = question(text, text);
      for (let done = 0; done < times; done++)
        count(
          counts,
          { asked: prepared(candidate), family: 'small' },
          answer && judge(prepared(candidate), answer, checker),
        );
    }
    return reportOf([['mine', [counts]]], {
      seed: '',
      findings: [],
      warnings: [],
      stale: [],
      interrupted: false,
    }).outcome;
  }

  test.each([
    [
      'a tenth of a part undecided',
      [
        [9, LOOP, YES],
        [1, LOOP, UNKNOWN],
      ],
      'passed',
    ],
    [
      'more than a tenth',
      [
        [8, LOOP, YES],
        [1, LOOP, UNKNOWN],
      ],
      'inconclusive',
    ],
    [
      'a small part undecided beside a large one',
      [
        [999, FINITE, YES],
        [1, LOOP, UNKNOWN],
      ],
      'inconclusive',
    ],
    [
      'the large cases refused',
      [
        [999, FINITE, YES],
        [1, LARGE, { type: 'unsupported', detail: '' }],
      ],
      'inconclusive',
    ],
    [
      'a part skipped',
      [
        [999, FINITE, YES],
        [1, LOOP, undefined],
      ],
      'inconclusive',
    ],
    [
      'a feature undecided',
      [
        [1, LOOP, YES],
        [999, SHADOWED, UNKNOWN],
      ],
      'passed',
    ],
    ['nothing decided', [[9, SHADOWED, UNKNOWN]], 'inconclusive'],
  ])('%s', (_, answers, outcome) => expect(outcomeOf(answers)).toBe(outcome));

  test('the share can be declared', () => {
    const half = [
      [1, LOOP, YES],
      [1, LOOP, UNKNOWN],
    ];
    expect([49, 50].map((allowUndecided) => outcomeOf(half, { allowUndecided }))).toEqual([
      'inconclusive',
      'passed',
    ]);
  });
});

test('a checker that refuses all recursion is inconclusive, in every format', () => {
  const out = folderWith();
  const read = (name) => readFileSync(join(out, name), 'utf8');
  const { status, stdout } = run(['refuses-rec'], '--out', out);
  expect(status).toBe(1);
  expect(stdout).not.toContain('✓');
  expect(stdout).toMatch(
    /small recursive cases whose answer is yes[^]*rec x\. end[^]*--without recursion[^]*\ninconclusive: /,
  );
  expect(JSON.parse(read('report.json'))).toMatchObject({
    outcome: 'inconclusive',
    findings: [],
    checkers: [{ outcome: 'inconclusive' }],
  });
  expect(read('junit.xml')).toMatch(/<failure message="inconclusive: [^]*--without recursion/);
  expect(read('report.html')).toMatch(/class="word">\? inconclusive[^]*--without recursion/);
});

test('with that limit declared it passes, and the run says what was left out', () =>
  expect(run(['refuses-rec'], '--without', 'recursion')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/left out +as declared: .*recursion \(\d+ cases\)/),
  }));

test('a checker that gives up above six messages is told the flag that makes it pass', () => {
  const { outcome, shortfall } = subtypeIn(run(['unsure-above-six'], '--json'));
  expect([outcome, shortfall.example.messages]).toEqual(['inconclusive', 7]);
  expect(shortfall.advice).toContain('--max-size 6');
  expect(run(['unsure-above-six'], '--max-size', '6')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('pairs of over 6 messages'),
  });
  expect(run(['unsure-above-six'], '--allow-undecided', '100').status).toBe(0);
});

test('a checker that promises only soundness passes with the share that it proved, and fails on a wrong yes', () => {
  expect(run(['incomplete'], '--sound-only')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/proved +[1-9]\d% of the cases whose answer is yes/),
  });
  expect(run(['incomplete', 'receive-end'], '--sound-only', '--fail-fast', '--json').json.outcome).toBe(
    'failed',
  );
});

test('a relation that the checker refuses is inconclusive', () =>
  expect(run([], '--relation', 'subtype,dual', '--json')).toMatchObject({
    status: 1,
    json: {
      outcome: 'inconclusive',
      checkers: [{ relations: [{ outcome: 'passed' }, { supported: false }] }],
    },
  }));

test('a relation for which a filter chooses no case does not keep the run from passing', () =>
  expect(
    cli(['test', '--builtin', 'tuned', '--relation', 'subtype,well-formed', '--id', 'history/*', '--json']),
  ).toMatchObject({
    status: 0,
    json: {
      checkers: [{ relations: [{ outcome: 'passed' }, { outcome: 'inconclusive', tally: { passed: 0 } }] }],
    },
  }));

describe('an error on a feature', () => {
  test('is shown, shrunk, and is no refusal', () => {
    const { status, json } = run(['errs-on-shadowing'], '--json');
    expect([status, json.findings, json.checkers[0].unsupported]).toEqual([0, [], []]);
    expect(json.warnings.map(shown)).toEqual([expect.stringContaining('rec x. rec x. end')]);
  });

  test('fails with --strict', () =>
    expect(run(['errs-on-shadowing'], '--strict', '--fail-fast', '--json')).toMatchObject({
      status: 1,
      json: { findings: [{ kind: 'crash', features: ['shadowing'] }] },
    }));

  test('fails if the checker says that it is a bug', () =>
    expect(run(['throws-on-shadowing'], '--fail-fast', '--json')).toMatchObject({
      status: 1,
      json: { findings: [{ kind: 'crash', actual: expect.stringContaining('TypeError') }] },
    }));
});

test('a limit is shown, and fails only with --strict', () => {
  expect(run(['overflows'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/smallest limit +a pair of/),
  });
  expect(run(['overflows'], '--strict', '--fail-fast', '--shrink-seconds', '0').status).toBe(1);
});
