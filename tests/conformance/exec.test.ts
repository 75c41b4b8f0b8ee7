import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { verdictReader } from '../../conformance/connect/exec-verdict';
import { judge } from '../../conformance/run/judge';
import { prepared } from '../../conformance/run/prepared';
import { cli, CLI, folderWith, question, ROOT, shown } from '../support';

const TRACE = 'Traceback (most recent call last):\n  False';

test.each([
  [{}, { code: 0 }, true],
  [{}, { code: 1, stderr: 'error: not a subtype' }, false],
  [{}, { code: 1, stderr: 'no\n  at left:1:5' }, false],
  [{}, { code: 1, stderr: TRACE }, 'error'],
  [{}, { code: 1, stderr: 'parse error at 3' }, 'error'],
  [{}, { code: 2 }, 'error'],
  [{}, { code: 139 }, 'crash'],
  [{ no: 'False', yes: 'True' }, { signal: 'SIGSEGV', stdout: 'False' }, 'crash'],
  [{ no: 'False', yes: 'True' }, { code: 1, stderr: TRACE }, 'error'],
  [{ no: 'False', yes: 'True' }, { code: 0, stdout: 'True False' }, 'unreadable'],
  [{ no: 'not a subtype', yes: 'subtype' }, { code: 0, stdout: 'not a subtype' }, false],
  [{ yes: '^ok$' }, { code: 0, stdout: 'banner\r\nok\r\n' }, true],
  [{ yes: '^ok$' }, { code: 0, stdout: 'nope' }, false],
  [{ no: 'mismatch' }, { code: 0 }, true],
  [{ unknown: 'Maybe' }, { code: 0, stdout: 'Maybe' }, 'unknown'],
])('with %j, the ending %j reads as %s', (config, ending, expected) => {
  const answer = verdictReader(config)({ stdout: '', stderr: '', ...ending }, false);
  expect(answer.result ?? answer.type).toBe(expected);
});

const [PLAIN, SHADOWED, DEEP] = ['!a', 'rec x. !a.rec x. !b.x', `${'!a.'.repeat(99)}end`];

test.each([
  [PLAIN, 'error', 'cannot parse', 'failed'],
  [PLAIN, 'unsupported', 'no', 'refused'],
  [PLAIN, 'error', 'not supported', 'failed'],
  [SHADOWED, 'error', 'cannot parse', 'errors'],
  [SHADOWED, 'error', 'shadowing is not supported', 'errors'],
  [SHADOWED, 'error', "TypeError: '<' not supported between instances", 'failed'],
  [SHADOWED, 'error', "thread 'main' panicked at src/lib.rs: duplicate binder", 'failed'],
  [SHADOWED, 'crash', 'exited with code 101: duplicate binder', 'failed'],
  [SHADOWED, 'error', 'KeyError: x', 'failed'],
  [SHADOWED, 'error', 'Cannot read properties of undefined', 'failed'],
  [SHADOWED, 'timeout', '', 'failed'],
  [DEEP, 'timeout', '', 'limits'],
  [DEEP, 'error', 'RecursionError: maximum recursion depth', 'limits'],
  [DEEP, 'crash', 'killed by SIGSEGV', 'limits'],
  [DEEP, 'error', 'IndexError: list index out of range', 'failed'],
])('judging answers that are no verdict: %#', (text, type, detail, status) =>
  expect(judge(prepared(question(text, text)), { type, detail }).status).toBe(status),
);

test.each([
  [SHADOWED, 'error', 'cannot parse', 'failed'],
  [DEEP, 'timeout', '', 'failed'],
  [DEEP, 'error', 'RecursionError', 'failed'],
  [SHADOWED, 'unsupported', 'no', 'refused'],
  [DEEP, 'unknown', 'no', 'undecided'],
])('with --strict, only what the checker declares fails nothing: %#', (text, type, detail, status) =>
  expect(judge(prepared(question(text, text)), { type, detail }, { strict: true }).status).toBe(status),
);

test.each([
  ['?b', 'mismatch\n  at left:1:5', 'passed'],
  ['?b', 'syntax error: the types differ\n    at check (types.js:10:3)', 'passed'],
  ['?b', 'TypeError: x is undefined\n    at check (types.js:10:3)', 'failed'],
  ['!a', 'mismatch\n  at left:1:5', 'failed'],
])('!a against %s, with exit code 1 and %j, has %s', (right, stderr, status) => {
  const answer = verdictReader({})({ stdout: '', stderr, code: 1 }, false);
  expect(judge(prepared(question('!a', right)), answer).status).toBe(status);
});

test('a tool with one source file and a fixed scratch file fits, in parallel', () => {
  const tool = `
    const fs = require('fs'), { decide, readType } = { ...require(${JSON.stringify(`${ROOT}/dist/relations/operations/verdicts`)}), ...require(${JSON.stringify(`${ROOT}/dist/spec/syntax/read`)}) };
    fs.copyFileSync(process.argv[2], 'scratch');
    setTimeout(() => {
      const [left, right] = fs.readFileSync('scratch', 'utf8').match(/(?<== ).*/g).map(readType);
      console.log((left.kind === 'send' && right.kind === 'end') || decide({ relation: 'subtype', left, right }));
    }, 5);`;
  const checker = {
    exec: 'node tool.js {file}',
    file: { template: 'T = {left}\nU = {right}\n', extension: '.st' },
    yes: 'true',
    no: 'false',
  };
  const cwd = folderWith({ 'my tool/tool.js': tool, 'my tool/c.json': { checkers: [checker] } });
  const { findings } = cli(
    [
      'test',
      '--config',
      'my tool/c.json',
      '--jobs',
      '4',
      '--seed',
      '1',
      '--fail-fast',
      '--json',
      '--id',
      'small/*',
      '--runs',
      '100',
    ],
    { cwd },
  ).json;
  expect(findings.map(shown)).toEqual(['!a.end | end']);
  expect(readdirSync(`${cwd}/my tool`).sort()).toEqual(['c.json', 'tool.js']);
  expect(spawnSync('sh', ['-c', findings[0].reproduce], { cwd, encoding: 'utf8' }).stdout).toBe('true\n');
});

test('a type is one argument, whatever is in it', () => {
  const cwd = folderWith();
  const type = '!"$(touch pwned); `touch pwned` \' {right}"';
  expect(
    cli(['replay', '--exec', `node "${CLI}" check {left} {right}`, '--syntax', 'json', type, type], { cwd })
      .stdout,
  ).toMatch(/^passed/);
  expect(readdirSync(cwd)).toEqual([]);
});

test('a pair too long for the command line is no fault', () => {
  const cwd = folderWith({ 'long.txt': `${'!a.'.repeat(1_000_000)}end` });
  expect(
    cli(['replay', '--exec', 'true {left} {right}', 'long.txt', 'end', '--json'], { cwd }).json.answers,
  ).toMatchObject([{ status: 'limits' }]);
});
