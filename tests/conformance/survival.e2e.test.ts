import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { cli, CLI, expectBadInput, folderWith, served, shown } from '../support';

const run = (flags, options = {}, timeout = '600') =>
  cli(
    [
      'test',
      ...flags,
      '--seed',
      '1',
      '--runs',
      '400',
      '--timeout',
      timeout,
      '--without',
      'explosive',
      '--json',
    ],
    options,
  );

test.each([
  [['--serve', './no-such-checker'], /cannot start \.\/no-such-checker: no such command/],
  [
    ['--serve', 'node -e "throw new Error(\'bad config\')"'],
    /exited with code 1 before it answered[^]*bad config/,
  ],
  [served('words'), /"result" must be true or false/],
  [served('constant'), /constant answer/],
  [served('converse'), /pass --orientation gay-hole/],
  [served('silent'), /must flush/],
  [[...served(), '--relation', 'dual'], /refuses every question/],
  [['--exec', 'echo {left} {right}'], /constant answer/],
  [['--exec', 'echo {left} {right}', '--yes', 'True', '--no', 'False'], /neither --yes nor --no matches/],
  [['--exec', 'tool {left} {right} | tail'], /runs no shell/],
  [['--exec', 'sh -c "tool {left} {right}"'], /would be run as code/],
  [['--exec', 'true'], /needs \{left\} and \{right\}/],
  [['--exec', 'true {left} {right}', '--yes', '('], /--yes: Invalid regular expression/],
  [['--module', 'missing.js'], /missing\.js: no such file/],
  [[...served(), '--with', 'payloads'], /must declare its variance/],
])('a broken set-up is one message and exit 2: %j', (flags, message) => {
  const { stdout, stderr, status } = cli(['test', ...flags, '--timeout', '600']);
  expect([status, stdout, stderr.match(/^sessioncheck:/gm).length]).toEqual([2, '', 1]);
  expect(stderr).toMatch(message);
});

test('a module that does not load is named', () =>
  expectBadInput(
    cli(['test', '--module', 'bad.js'], { cwd: folderWith({ 'bad.js': 'throw new Error("oops")' }) }),
    /cannot load the module: Error: oops/,
  ));

test.each([[['chatty', 'twice']], [['json-logs']]])(
  'what a checker prints beside its replies does no harm: %j',
  (behaviours) =>
    expect(run(served(...behaviours), {}, '5000')).toMatchObject({
      status: 0,
      json: { findings: [], warnings: [] },
    }),
);

test('nor does it hide a fault', () =>
  expect(run(served('json-logs', 'receive-end'), {}, '5000').json.findings.map(shown)).toEqual([
    '?a.end | end',
  ]));

test.each([
  ['dies', 'crash'],
  ['killed', 'crash'],
  ['hangs', 'timeout'],
  ['half-line', 'unreadable'],
  ['wrong-id', 'unreadable'],
  ['word-when-stacked', 'unreadable'],
  ['floods', 'unreadable'],
])('a checker that %s has one %s finding, on the right case', (behaviour, kind) => {
  const { findings } = run([...served(behaviour), '--fail-fast']).json;
  expect(findings.map((finding) => [finding.kind, shown(finding)])).toEqual([
    [kind, 'rec x. rec y. end | end'],
  ]);
});

test('a fault that also shows on cases with features is one finding, and no warning', () =>
  expect(run(served('word-when-stacked'), {}, '5000').json).toMatchObject({
    findings: [{ kind: 'unreadable' }],
    warnings: [],
  }));

test('the run goes on past a crash', () =>
  expect(
    run(served('dies', 'receive-end'))
      .json.findings.map(({ kind }) => kind)
      .sort(),
  ).toEqual(['crash', 'wrong-accept']));

test('random answers are unstable', () =>
  expect(run(served('random')).json.findings.map(({ kind }) => kind)).toContain('unstable'));

describe('nothing is left behind', () => {
  const isAlive = (pid) =>
    existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  async function expectClean({ PID_FILE, TMPDIR }) {
    await setTimeout(200);
    expect(readFileSync(PID_FILE, 'utf8').trim().split('\n').filter(isAlive)).toEqual([]);
    expect(readdirSync(TMPDIR)).toEqual([]);
  }
  const environment = () => ({
    ...process.env,
    TMPDIR: folderWith(),
    PID_FILE: join(folderWith({ pids: '' }), 'pids'),
  });

  test('after a run', async () => {
    const env = environment();
    expect(run(served('spawns'), { env }).status).toBe(0);
    await expectClean(env);
  });

  test('after Ctrl-C, which still reports what was found', async () => {
    const env = environment();
    // The fixture is slow on large cases.
    const endless = ['--runs', '10000000', '--without', 'explosive', '--max-size', '20'];
    const child = spawn(
      process.execPath,
      [CLI, 'test', ...served('spawns', 'receive-end'), ...endless, '--seed', '1', '--json'],
      { env },
    );
    const output = child.stdout.toArray();
    // The set-up, the first batches and their shrinking take fewer processes than this.
    while (readFileSync(env.PID_FILE, 'utf8').split('\n').length < 3 * 14) await setTimeout(50);
    child.kill('SIGINT');
    child.kill('SIGTERM');
    expect(await once(child, 'close')).toEqual([130, null]);
    expect(JSON.parse(Buffer.concat(await output).toString())).toMatchObject({
      interrupted: true,
      findings: [{ kind: 'wrong-accept' }],
    });
    await expectClean(env);
  });
});
