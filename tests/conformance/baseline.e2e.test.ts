import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, expectBadInput, folderWith, ROOT, served } from '../support';

/** A folder with a baseline of a checker with these behaviours, and ways to use it. */
function recorded(behaviours, ...flags) {
  const cwd = folderWith();
  const path = join(cwd, 'known.json');
  const run = (behaviour, ...more) =>
    cli(
      [
        'test',
        ...served(...behaviour),
        '--name',
        'mine',
        '--without',
        'explosive,wide,many-binders',
        '--max-size',
        '200',
        '--baseline',
        path,
        ...flags,
        ...more,
      ],
      { cwd },
    );
  const read = () => JSON.parse(readFileSync(path, 'utf8'));
  function edit(change) {
    const stored = read();
    change(stored);
    writeFileSync(path, JSON.stringify(stored));
  }
  const runs = flags.includes('--runs') ? [] : ['--runs', '300'];
  expect(run(behaviours, '--update-baseline', '--seed', 'kept', ...runs).status).toBe(0);
  return { run, read, edit };
}

/** For tests in which the size of a finding plays no part. */
const UNSHRUNK = ['--shrink-seconds', '0'];

test('a baseline must be written before it is used', () =>
  expectBadInput(
    cli(['test', '--builtin', 'tuned', '--baseline', 'known.json'], { cwd: folderWith() }),
    /--update-baseline writes the first one/,
  ));

test('a baseline keeps its seed, its number of cases and its notes, and lets new findings stand out', () => {
  const { run, read, edit } = recorded(['receive-end']);
  edit(({ findings }) => (findings[0].note = 'by design'));
  expect(run(['receive-end'], '--json')).toMatchObject({
    status: 0,
    json: { outcome: 'passed', seed: 'kept', findings: [{ known: true }] },
  });
  expect(run(['receive-end', 'case'], '--json')).toMatchObject({
    status: 1,
    json: { findings: [{ known: true }, { known: false }, { known: false }] },
  });
  run(['receive-end', 'case'], '--update-baseline');
  expect(read()).toMatchObject({ version: 2, recordings: [{ seed: 'kept', runs: 300 }] });
  expect(read().findings.map(({ note }) => note)).toEqual(['by design', undefined, undefined]);
  expect(run(['receive-end', 'case']).status).toBe(0);
});

test('a stale baseline fails, with no tick', () => {
  const { run, read } = recorded(['receive-end'], ...UNSHRUNK);
  const { status, stdout } = run([]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/the baseline is stale[^]*✗ mine[^]*failed: /);
  run([], '--update-baseline');
  expect(read()).toMatchObject({ findings: [], recordings: [] });
});

test.each([
  ['of the same kind and cause', 'incomplete'],
  ['that accepts too much', 'assumes-by-left'],
])('a second fault with recursion, %s, fails the run', (_, second) => {
  const { run } = recorded(['unfolds-once']);
  expect(run(['unfolds-once']).status).toBe(0);
  const { status, json } = run(['unfolds-once', second], '--json');
  expect([status, json.outcome]).toEqual([1, 'failed']);
  expect(json.findings.map(({ known }) => known).sort()).toEqual([false, true]);
});

test('one failing case that is not listed fails the run', () => {
  const { run, edit } = recorded(['receive-end'], ...UNSHRUNK);
  edit(({ recordings: [{ cases }] }) => (cases['wrong-accept'][0] = cases['wrong-accept'][0].slice(7)));
  const { status, json } = run(['receive-end'], '--json');
  expect([status, json.checkers[0].relations[0].newFailures]).toEqual([1, 1]);
});

test('a listed hang hides no other case', () => {
  const { run, read } = recorded(
    ['hangs'],
    '--timeout',
    '1000',
    '--id',
    'binders/*,basics/*',
    '--shrink-seconds',
    '0',
  );
  const { json } = run(['hangs'], '--json');
  const { tally, skipped } = json.checkers[0].relations[0];
  expect(json.outcome).not.toBe('failed');
  expect(skipped).toBe(read().recordings[0].failing);
  expect(tally.passed).toBeGreaterThan(skipped);
  expect(run(['hangs', 'receive-end'], '--json').json.outcome).toBe('failed');
});

test('cases that were skipped past a limit are asked once the limit has gone', () => {
  const { run, read } = recorded(
    ['receive-end', 'dies-when-long'],
    '--tag',
    'deep,small',
    '--jobs',
    '1',
    '--runs',
    '700',
    ...UNSHRUNK,
  );
  const listed = read().recordings[0].cases.skipped.join(' ').split(' ');
  const skippedBy = ({ json }) => [json.outcome, json.checkers[0].relations[0].skipped];
  expect(skippedBy(run(['receive-end', 'dies-when-long'], '--json'))).toEqual(['passed', listed.length]);
  expect(skippedBy(run(['receive-end', 'wrong-when-long'], '--json', '--shrink-seconds', '0'))).toEqual([
    'failed',
    0,
  ]);
});

test('a run on other cases than the recorded ones says so, and what to do', () => {
  const { run } = recorded(['receive-end'], ...UNSHRUNK);
  const saying = (text) => ({ status: 1, stdout: expect.stringMatching(text) });
  expect(run(['receive-end'], '--seed', 'other')).toMatchObject(
    saying(/those of the seed kept.*Use that seed.*--update-baseline/),
  );
  expect(run(['receive-end'], '--runs', '600')).toMatchObject(saying(/only 300 of them.*Use --runs 300/));
  expect(run(['receive-end'], '--no-bundled-corpus')).toMatchObject(saying(/the options or the corpus/));
});

describe('released baselines', () => {
  function copyOf(version) {
    const cwd = folderWith();
    const path = join(cwd, version, 'baseline.json');
    cpSync(join(ROOT, 'tests', 'fixtures', 'released'), cwd, { recursive: true });
    const run = (...more) =>
      cli(['test', '--config', '1/config.json', '--baseline', path, '--runs', '300', '--json', ...more], {
        cwd,
      });
    return { run, read: () => JSON.parse(readFileSync(path, 'utf8')) };
  }

  test('version 1 counts failures as known by cause on any seed, with a warning, and one command upgrades it', () => {
    const { run, read } = copyOf('1');
    const before = read();
    expect(run('--seed', 'any')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/version 1 baseline.*--update-baseline/),
      json: { findings: [{ known: true }] },
    });
    expect(run('--update-baseline').status).toBe(0);
    expect(read()).toMatchObject({ ...before, version: 2 });
    expect(run()).toMatchObject({ status: 0, stderr: expect.not.stringContaining('version 1') });
    expect(run('--seed', 'any').status).toBe(1);
  });

  test('version 2 opens whole', () => {
    const { run, read } = copyOf('2');
    const { findings } = read();
    expect(run('--tag', 'finding')).toMatchObject({
      status: 0,
      json: { cases: 1, findings: [{ known: true }] },
    });
    expect(run('--update-baseline').status).toBe(0);
    expect(read().findings).toEqual(findings);
  });
});
