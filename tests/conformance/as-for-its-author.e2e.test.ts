import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from '@swc/core';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { Experiments } from '../../conformance/findings/experiments';
import { CheckerClient } from '../../conformance/run/client';
import { checkSetUp } from '../../conformance/run/setup';
import { usualShrinkSeconds } from '../../conformance/run/time-limit';
import { cli, expectBadInput, folderWith, isOnPath, question, ROOT, served } from '../support';

const textOf = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const testWith = (tool) => (isOnPath(tool) ? test : test.skip);

describe('a command', () => {
  const cases = [
    { id: 'yes', relation: 'subtype', left: '!c.?d', right: '!c.?d', expected: true },
    { id: 'no', relation: 'subtype', left: '!c.?d', right: '!c.?e', expected: false },
  ];
  /** Asks the trivial questions and two more of a script in which `below` decides. */
  function run(script, { exec = './tool {left} {right}', flags = [], env = {} } = {}) {
    const cwd = folderWith({
      tool: `#!/usr/bin/env bash\nset -e\n${textOf('tests/fixtures/quick-checker.sh')}\n${script}`,
      'cases.json': { version: 1, cases },
    });
    chmodSync(join(cwd, 'tool'), 0o755);
    const selection = ['--corpus', 'cases.json', '--runs', '2', '--no-bundled-corpus', '--jobs', '2'];
    return cli(['test', '--exec', exec, ...flags, ...selection, '--shrink-seconds', '0', '--json'], {
      cwd,
      env: { ...process.env, ...env },
    });
  }
  const SAYS = 'if below "$@"; then echo yes; else echo no; fi';
  const WORDS = ['--yes', '^yes', '--no', '^no'];
  const PASSED = { status: 0, json: { cases: 2, findings: [], warnings: [] } };

  test.each([
    ['logs to /dev/stderr', 'echo "checking $1 and $2, as $$" > /dev/stderr; below "$@"', {}],
    ['opens /dev/stdin and /dev/stdout', `cat /dev/stdin; ${SAYS} > /dev/stdout`, { flags: WORDS }],
    ['prints through a process that outlives it', `${SAYS} > >(sleep 0.1; cat)`, { flags: WORDS }],
    ['leaves a process behind', 'sleep 300 & below "$@"', {}],
    ['prints in colour', `printf '\\033[32m'; ${SAYS}`, { flags: ['--yes', '^yes'] }],
    ['says no by exit(-1)', 'below "$@" || { echo differ >&2; exit 255; }', { flags: ['--no', 'differ'] }],
    [
      'logs only on a no',
      'below "$@" || { echo "note: $RANDOM" >&2; exit 1; }',
      { flags: ['--log', '^note'] },
    ],
    [
      'is a script with bare paths, under folders with spaces',
      'below "$@"',
      { exec: `sh -c './tool "$(cat {leftFile})" "$(cat {rightFile})"'`, env: { TMPDIR: folderWith() } },
    ],
  ])('passes if it %s', (_, script, options) => expect(run(script, options)).toMatchObject(PASSED));

  const scratch = join(tmpdir(), `sessioncheck-scratch-${process.pid}`);
  afterAll(() => rmSync(scratch, { force: true }));

  test.each([
    ['beside itself', 'cd "$(dirname "$0")"; file=scratch'],
    ['at a path in its text', `file=${scratch}`],
  ])('gets one job at a time if it writes %s', (_, start) =>
    expect(run(`${start}; echo "$1" > $file; sleep 0.02; below "$(cat $file)" "$2"`)).toMatchObject({
      ...PASSED,
      stderr: expect.stringContaining('one job at a time'),
    }),
  );

  test('is not accused for what it says once, on building itself', () => {
    const exec = `sh -c '[ -f .built ] || { echo building >&2; touch .built; }; [ "$1" = "$2" ]' sh {left} {right}`;
    expect(cli(['replay', '--exec', exec, '!a', '!b'], { cwd: folderWith() }).status).toBe(0);
  });

  test('is asked to declare another exit code for no', () =>
    expectBadInput(run('below "$@" || exit 255'), /pass --exit-no 255/));

  test('is asked to declare a no that it explains on standard error', () =>
    expectBadInput(
      run('below "$@" || { echo "not found: label" >&2; exit 1; }'),
      /exited with code 1: not found: label\nIf that output is how it says no, pass --no/,
    ));

  test.each([
    ['with no pattern', 'below "$@"', []],
    ['whose text matches --no', SAYS, ['--yes', 'yes', '--no', 'no']],
  ])('fails if it dies on a false pair, %s', (_, answer, flags) =>
    expect(
      run(
        `echo starting >&2; case "$2" in *'?e'*) echo 'it has no attribute' >&2; exit 1;; esac; ${answer}`,
        { flags },
      ),
    ).toMatchObject({ status: 1, json: { findings: [{ kind: 'crash', expected: false }] } }),
  );
});

describe('a served checker', () => {
  testWith('python3')('may open /dev/stdin and /dev/stderr', () => {
    const text = textOf('examples/python/checker.py').replace(
      'for line in sys.stdin:',
      'open("/dev/stderr", "w").write("ready")\nfor line in open("/dev/stdin"):',
    );
    const cwd = folderWith({ 'checker.py': text });
    expect(cli(['replay', '--serve', 'python3 checker.py', '!a', '!a', '!a', '!b'], { cwd }).status).toBe(0);
  });

  test('may declare a log that looks like a reply', () => {
    const flags = ['replay', ...served('logs-errors'), '!a', '!a'];
    expect([cli(flags).status, cli([...flags, '--log', '"level"']).status]).toEqual([1, 0]);
  });
});

describe('a module', () => {
  const EXAMPLE = textOf('examples/typescript/checker.ts');
  const compiled = (text, type) =>
    transformSync(text, { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' }, module: { type } })
      .code;
  const NAMED = compiled(EXAMPLE.replace('export default', 'export'), 'es6');
  const SAME_KIND = '(left, right) => left.kind === right.kind';
  const replay = (files, ...flags) => {
    const cwd = folderWith(files);
    return cli(['replay', '--module', Object.keys(files)[0], '!a', '!a', '!a', 'end', ...flags], { cwd });
  };
  const FIELDS = `class Base { kind: string; constructor(kind: string) { this.kind = kind; } }
    class Side extends Base { kind: string; }
    export default (left: any, right: any) => new Side(left.kind).kind === right.kind;`;

  test.each([
    ['compiled to CommonJS', { 'c.js': compiled(EXAMPLE, 'commonjs') }],
    ['with one named export', { 'c.mjs': `export const check = ${SAME_KIND};` }],
    [
      'with several, one named after the relation',
      { 'c.mjs': `${NAMED}\nexport const isDual = () => false;` },
    ],
    [
      'with a main for when it has no parent',
      { 'c.cjs': `module.exports = ${SAME_KIND};\nif (!module.parent) process.exit(2);` },
    ],
    [
      'that is an instance',
      { 'c.cjs': 'module.exports = new (class { isSubtype(l, r) { return l.kind === r.kind; } })();' },
    ],
    [
      'that is a class',
      { 'c.mjs': 'export default class { static isSubtype(l, r) { return l.kind === r.kind; } }' },
    ],
    ['with a named CommonJS export', { 'c.cjs': `exports.check = ${SAME_KIND};` }],
    [
      'that is also a command',
      { 'c.mjs': `export default ${SAME_KIND};\nif (process.argv[2]) process.exit(2);` },
    ],
    [
      'beside a tsconfig that cannot be read',
      { 'c.mjs': `export default ${SAME_KIND};`, 'tsconfig.json': { extends: './missing.json' } },
    ],
    [
      'written for a bundler',
      {
        'c.js': "export { same as default } from './same';",
        'same.ts': `export const same: any = ${SAME_KIND};`,
      },
    ],
    ...['commonjs', 'nodenext'].map((module) => [
      `with class fields, under an old target and ${module}`,
      {
        'c.ts': FIELDS,
        'tsconfig.json': { extends: './base.json' },
        'base.json': { compilerOptions: { target: 'es2020', module } },
      },
    ]),
  ])('%s is right', (_, files) =>
    expect(replay(files)).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/^passed: [^]*\npassed: /),
    }),
  );

  test('that hangs is not said to have printed anything', () => {
    const { json } = replay(
      { 'c.mjs': 'export default () => new Promise(() => {});' },
      '--timeout',
      '100',
      '--json',
    );
    expect(json.answers.map(({ actual }) => actual)).toEqual(Array(2).fill('gave no answer within 100 ms'));
  });

  test('has its class fields defined under a new target', () =>
    expect(
      replay({ 'c.ts': FIELDS, 'tsconfig.json': { compilerOptions: { target: 'es2022' } } }).stdout,
    ).toMatch(/^wrong-reject/));

  test('whose tsconfig cannot be read is told so', () =>
    expect(replay({ 'c.ts': FIELDS, 'tsconfig.json': { extends: './missing.json' } }).stdout).toMatch(
      /tsconfig\.json cannot be read: .*missing\.json/,
    ));

  test.each([
    [
      'export const one = () => true, other = () => true;',
      [],
      /exports one, other; make one the default export/,
    ],
    [NAMED, ['--relation', 'dual'], /refuses every question about dual: .*exports isSubtype/],
  ])('with no function for the relation is told what it exports: %#', (text, flags, message) =>
    expectBadInput(
      cli(['test', '--module', 'c.mjs', ...flags], { cwd: folderWith({ 'c.mjs': text }) }),
      message,
    ),
  );

  const FAULTY =
    'const check = (left, right) => (left.kind === "receive" && right.kind === "end") || isSubtype(left, right);';
  const firstFinding = (files) => {
    const cwd = folderWith(files);
    const flags = ['--seed', '1', '--runs', '100', '--id', 'small/*', '--fail-fast', '--json'];
    return { cwd, ...cli(['test', '--module', Object.keys(files)[0], ...flags], { cwd }).json.findings[0] };
  };

  test('gets a command that reproduces its finding, whichever way it exports', () => {
    const text = compiled(`${EXAMPLE.replace('export default', '')}\nexport ${FAULTY}`, 'commonjs');
    const { cwd, reproduce } = firstFinding({ 'c.cjs': text });
    expect(spawnSync('sh', ['-c', reproduce], { cwd, encoding: 'utf8' }).stdout).toBe('true\n');
  });

  test('with a third parameter of its own is told the cause, at the start or in its finding', () => {
    const withThird = (body) => ({
      'c.mjs': `${NAMED}\nexport default (left, right, seen = new Map()) => ${body};`,
    });
    const cause = /gets the relation's name as a third argument/;
    const cwd = folderWith(withThird('(left.kind === "rec" && seen.has(left)) || isSubtype(left, right)'));
    expectBadInput(cli(['test', '--module', 'c.mjs'], { cwd }), cause);
    const late = firstFinding(
      withThird(
        '(left.kind !== right.kind && right.kind === "end" && seen.has(left)) || isSubtype(left, right)',
      ),
    );
    expect(late.essentials).toEqual([expect.stringMatching(cause)]);
    expect(
      firstFinding({ 'c.mjs': `${NAMED}\nexport ${FAULTY}\nexport default check;` }).essentials.join(),
    ).not.toMatch(cause);
  });
});

test('a checker that is slow to start gets the time for it in experiments and shrinking too', async () => {
  const checker = checkerUnderTest({ serve: `sleep 6; exec ${served('receive-end')[1]}`, timeout: 60_000 });
  const speed = await checkSetUp(new CheckerClient(checker), 'subtype');
  const experiments = new Experiments(new CheckerClient(checker, undefined, speed));
  experiments.waitMs = 500;
  const judgement = await experiments.judge(question('?a', 'end'));
  experiments.close();
  expect(judgement.kind).toBe('wrong-accept');
  expect(usualShrinkSeconds(speed)).toBeGreaterThan(20 * 6);
});
