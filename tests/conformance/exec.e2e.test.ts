import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cli, CLI, folderWith, ROOT, shown } from '../support';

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

test('a pair too long for the command line is no fault, and no pass', () => {
  const cwd = folderWith({ 'long.txt': `${'!a.'.repeat(1_000_000)}end` });
  expect(
    cli(['replay', '--exec', 'true {left} {right}', 'long.txt', 'end', '--json'], { cwd, node: [] }),
  ).toMatchObject({ status: 1, json: { answers: [{ status: 'limits' }] } });
});
