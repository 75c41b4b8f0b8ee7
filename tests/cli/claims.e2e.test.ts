import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { cli, CLI, folderWith, served } from '../support';

const QUICK = ['--seed', '1', '--runs', '30'];

test('a wrong checker is blamed, and the theorem stands', () => {
  const { status, stdout } = cli([
    'claims',
    'theorem-1',
    '--module',
    'examples/guide/checker.mjs',
    '--seed',
    '1',
  ]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/theorem-1 \(.*\): proved[^]*subtype is false of rec .*checker\.mjs answered yes/);
  expect(stdout).toMatch(/1 proved, 0 refuted, a checker is wrong in 1/);
  expect(stdout).not.toContain('across');
});

test('a checker that dies is said to die', () =>
  expect(cli(['claims', 'theorem-1', ...served('dies'), ...QUICK, '--json']).json.claims).toMatchObject([
    {
      status: 'holds',
      outcome: 'failed',
      disagreement: { actual: expect.stringContaining('exited with code 3') },
    },
  ]));

test('a checker that decides too little is inconclusive, unless that is declared', () => {
  const run = (...flags) => cli(['claims', 'theorem-1', ...served('refuses-rec'), ...QUICK, ...flags]);
  const { status, stdout } = run();
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/\? theorem-1[^]*decided only \d+ of the \d+ questions/),
  ]);
  expect(stdout).not.toContain('across');
  expect([run('--without', 'recursion').status, run('--allow-undecided', '100').status]).toEqual([0, 0]);
});

test('so is one that the claims ask nothing', () =>
  expect(cli(['claims', 'theorem-7-repaired', ...served(), '--name', 'mine', ...QUICK])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('inconclusive for mine'),
  }));

test('claims and cases read sessioncheck.json, unless told not to', () => {
  const config = { seed: 'mine', runs: 3, checkers: [{ builtin: 'receive-below-end', syntax: 'bracket' }] };
  const cwd = folderWith({ 'sessioncheck.json': config });
  const claims = (...flags) => cli(['claims', 'theorem-1', '--runs', '30', '--json', ...flags], { cwd });
  expect(claims().json).toMatchObject({
    seed: 'mine',
    claims: [{ disagreement: { implementation: 'receive-below-end' } }],
  });
  expect(claims('--no-config').status).toBe(0);
  const { stdout, stderr } = cli(['cases'], { cwd });
  expect([
    stderr,
    ...stdout
      .trim()
      .split('\n')
      .map((line) => typeof JSON.parse(line).left),
  ]).toEqual(['seed mine\n', ...Array(3).fill('string')]);
});

test.each([
  ['the bundled checkers', ['--jobs', '1']],
  ['a served one', served()],
])('an interrupted run across %s saves the claims that were finished', async (_, flags) => {
  const out = folderWith({ 'claims.json': 'of an earlier run' });
  const path = join(out, 'claims.json');
  async function claimsSavedAfter(ms) {
    const child = spawn('node', [
      CLI,
      'claims',
      'example-1',
      'theorem-1',
      ...flags,
      '--runs',
      '1000000000',
      '--out',
      out,
    ]);
    while (existsSync(path)) await setTimeout(20);
    await setTimeout(ms);
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([130, null]);
    const saved = JSON.parse(readFileSync(path, 'utf8'));
    expect(saved.interrupted).toBe(true);
    return saved.claims.length > 0 ? saved.claims : claimsSavedAfter(2 * ms);
  }
  expect(await claimsSavedAfter(1000)).toMatchObject([{ id: 'example-1', ok: true }]);
});
