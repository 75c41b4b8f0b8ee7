import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SCALE_FEATURES } from '../../generators/features';
import { CLI, cli, expectBadInput, folderWith, served } from '../support';

const FAULTY = ['--builtin', 'receive-below-end', '--seed', '1', '--runs', '200'];
const filesIn = (folder) => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));

/** Runs a script in which `run` tests a faulty checker. */
function inShell(script) {
  const cwd = folderWith();
  const prelude = `run() { node "${CLI}" test ${FAULTY.join(' ')} "$@"; }`;
  return { cwd, ...spawnSync('sh', ['-c', `${prelude}\n${script}`], { cwd, encoding: 'utf8' }) };
}

describe('nothing is lost', () => {
  test('a report that cannot be written is an error, and the others are still written', () => {
    const run = inShell('ulimit -f 8; run --out out');
    expectBadInput(run, /report\.html.*cannot be written/);
    expect(run.stdout).toContain('wrong-accept');
    expect(readdirSync(join(run.cwd, 'out'))).toEqual(expect.arrayContaining(['junit.xml']));
    expect(existsSync(join(run.cwd, 'out', 'report.html'))).toBe(false);
  });

  test('so is standard output that cannot be written', () =>
    expectBadInput(inShell('ulimit -f 1; run --json > result.json'), /standard output cannot be written/));

  test('a reader that stops early costs no report', () => {
    const { cwd, stderr } = inShell('run --out out | true');
    expect(stderr).toMatch(/^Wrote out.report\.html/);
    expect(readFileSync(join(cwd, 'out', 'report.html'), 'utf8')).toContain('<svg');
  });

  (process.platform === 'linux' ? test : test.skip)('nor does a cap on address space', () => {
    const { cwd, status } = inShell('ulimit -v 4000000; run --out out');
    expect(status).toBe(1);
    expect(readFileSync(join(cwd, 'out', 'report.html'), 'utf8')).toContain('<svg');
  });

  test('a checker that vanishes leaves its findings behind', () => {
    const cwd = folderWith();
    const PROGRAM = join(cwd, 'checker');
    writeFileSync(PROGRAM, `#!/bin/sh\nexec ${served('vanishes', 'receive-end')[1]}\n`, { mode: 0o755 });
    // A death on a large case would be a limit, and no finding.
    const small = ['--without', SCALE_FEATURES.join()];
    const run = cli(
      ['test', '--serve', './checker', ...small, '--seed', '1', '--jobs', '1', '--out', 'out'],
      {
        cwd,
        env: { ...process.env, PROGRAM },
      },
    );
    expectBadInput(run, /cannot start .*checker: no such command/);
    const report = JSON.parse(readFileSync(join(cwd, 'out', 'report.json'), 'utf8'));
    expect(report).toMatchObject({ outcome: 'failed', error: expect.stringContaining('cannot start') });
    expect(report.findings.map(({ kind }) => kind)).toContain('crash');
  });
});

test('no value of a variable, and no control character, gets into any output', () => {
  const out = folderWith();
  const env = { ...process.env, TOKEN: 'hunter2-secret' };
  const { stdout, stderr } = cli(
    ['test', ...served('tells', '--token=$TOKEN'), '--seed', '1', '--fail-fast', '--out', out],
    { env },
  );
  const all = [stdout, stderr, ...filesIn(out)];
  expect(stdout).toMatch(/reported an error: .*--token=\$TOKEN/);
  for (const text of ['hunter2', '\x1b', '\u009b'])
    expect(all.filter((output) => output.includes(text))).toEqual([]);
});

test('nor does a control character in a label or a name', () => {
  const type = '?"\\u001b[2J\\u009b"';
  const { stdout } = cli(['replay', '--builtin', 'receive-below-end', '--name', '\u009b\x1b', type, 'end']);
  expect(stdout).toContain(type);
  expect(stdout).not.toMatch(/(?!\n)\p{Cc}/u);
});

test('a bug report fits an issue, with its long inputs whole beside it', () => {
  const long = (end) => `${'!go.'.repeat(20_000)}${end}`;
  const cwd = folderWith({ left: long('?a.end'), right: long('end') });
  cli(
    ['shrink', '--builtin', 'receive-below-end', 'left', 'right', '--shrink-seconds', '0', '--out', 'out'],
    { cwd, node: [] },
  );
  const file = (ending) =>
    readFileSync(
      join(
        cwd,
        'out',
        readdirSync(join(cwd, 'out')).find((name) => name.endsWith(ending)),
      ),
      'utf8',
    );
  expect(file('.md').length).toBeLessThanOrEqual(65_536);
  expect(file('.md')).toMatch(/First argument[^]*-left\.txt[^]*Second argument[^]*-right\.txt/);
  expect(file('-left.txt').match(/go/g)).toHaveLength(20_000);
});
