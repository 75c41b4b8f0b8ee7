import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { cli, expectBadInput, folderWith, ROOT } from '../support';

const GUIDE = readFileSync(join(ROOT, 'examples', 'guide', 'checker.mjs'), 'utf8');
/** Says no to all but equal texts, and cannot read a use of the variable e. */
const TOOL = `case "$1 $2 " in *".e "*) echo 'syntax error at e'; exit 0;; esac
if [ "$1" = "$2" ]; then echo 'Result: same'; else echo 'Result: other'; fi`;

function reportOn(cwd, flags, left, right) {
  expect(cli(['shrink', ...flags, left, right, '--out', 'out'], { cwd }).status).toBe(1);
  const [name] = readdirSync(join(cwd, 'out'));
  const report = readFileSync(join(cwd, 'out', name), 'utf8');
  const command = /## To reproduce\n\n```sh\n(.*)/.exec(report)[1];
  return { report, printed: spawnSync('sh', ['-c', command], { cwd, encoding: 'utf8' }).stdout.trim() };
}

test("a report names the bug, and has the tool's own output and none of our words", () => {
  const flags = ['--exec', 'sh tool.sh {left} {right}', '--yes', 'same', '--no', 'other'];
  const { report, printed } = reportOn(folderWith({ 'tool.sh': TOOL }), flags, 'rec e. !a.?b.e', 'end');
  expect(report.split('\n')[0]).toBe(
    '# `sh tool.sh` (subtype check) prints something other than a verdict when a variable is called `e`',
  );
  expect(printed).toBe('syntax error at e');
  expect(report).toContain(`## Actual\n\n\`\`\`text\n${printed}\n\`\`\`\n\nIt exited with code 0.`);
  expect(report).toMatch(/## A similar input that it gets right[^]*rec u[^]*Result: other/);
  expect(report).not.toMatch(/\{left\}|--yes|--no|config|essential|It answered/);
});

test('its command works for a module in a folder with # and % in its name', () => {
  const cwd = folderWith({ 'C# work/100% ?/checker.mjs': GUIDE });
  const flags = ['--module', 'C# work/100% ?/checker.mjs'];
  expect(reportOn(cwd, flags, 'rec x. !a.x', '!a.!a').printed).toBe('true');
});

test('so does the script beside it, on input that is too long for an argument', () => {
  const cwd = folderWith({ 'checker.mjs': GUIDE, deep: `${'!a.'.repeat(20_000)}end` });
  cli(['shrink', '--module', 'checker.mjs', 'deep', 'deep', '--shrink-seconds', '0', '--out', 'out'], {
    cwd,
    node: [],
  });
  const script = readdirSync(join(cwd, 'out')).find((name) => name.endsWith('.sh'));
  expect(spawnSync('sh', [join('out', script)], { cwd, encoding: 'utf8' }).stderr).toMatch(
    /Maximum call stack[^]*checker\.mjs/,
  );
});

test('a role that the templates add is shown', () => {
  const syntax = {
    end: 'end',
    send: '{role}!{{branches}}',
    receive: '{role}?{{branches}}',
    branch: '{label}:{next}',
    separator: ',',
    rec: 'rec {name}.{body}',
    variable: '{name}',
  };
  const checkers = [{ exec: 'sh tool.sh {left} {right}', yes: 'same', no: 'other', syntax }];
  const cwd = folderWith({ 'tool.sh': TOOL, 'config.json': { version: 1, checkers } });
  for (const command of [['shrink', '--shrink-seconds', '0'], ['replay']])
    expect(cli([...command, '--config', 'config.json', '!a', '!a + !b'], { cwd }).stdout).toMatch(
      /sent as +\w+[!?]\{a:end/,
    );
});

describe('--save-cases', () => {
  const checkers = ['one', 'other'].map((name) => ({ name, builtin: 'receive-below-end' }));
  const config = { version: 1, checkers, corpus: ['cases'], seed: '1', runs: 100 };

  test('may start the folder that the config names, and saves a pair once', () => {
    const cwd = folderWith({ 'config.json': config });
    const run = () => cli(['test', '--config', 'config.json', '--save-cases', 'cases/'], { cwd }).stderr;
    expect(run()).toContain('Saved 1 new case');
    const [name] = readdirSync(join(cwd, 'cases'));
    renameSync(join(cwd, 'cases', name), join(cwd, 'cases', 'renamed.json'));
    expect(run()).toContain('Saved 0 new cases');
  });

  test('excuses no other empty folder', () => {
    const cwd = folderWith({ 'config.json': config });
    mkdirSync(join(cwd, 'cases'));
    expectBadInput(
      cli(['test', '--config', 'config.json', '--save-cases', 'other'], { cwd }),
      /no \.json files/,
    );
  });
});
