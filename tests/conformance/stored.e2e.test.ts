import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, expectBadInput, folderWith, ROOT, served } from '../support';

const RELEASED = join(ROOT, 'tests', 'fixtures', 'released', '1');
const read = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

test('shards divide the cases, and merge only when all are there', () => {
  const cwd = folderWith();
  const flags = ['--builtin', 'receive-below-end', '--runs', '300', '--seed', 's'];
  const ids = (...more) =>
    cli(['cases', ...flags, ...more])
      .stdout.trim()
      .split('\n');
  expect([...ids('--shard', '1/2'), ...ids('--shard', '2/2')].sort()).toEqual(ids().sort());
  for (const index of [1, 2])
    cli(['test', ...flags, '--shard', `${index}/2`, '--out', `shard${index}`], { cwd });
  expect(cli(['merge', 'shard1', 'shard2/report.json', '--json'], { cwd })).toMatchObject({
    status: 1,
    json: { cases: 300, findings: [{ kind: 'wrong-accept' }] },
  });
  expectBadInput(cli(['merge', 'shard1'], { cwd }), /each shard must be given exactly once/);
  for (const other of [['--runs', '200'], ['--without', 'deep'], ['--no-bundled-corpus']]) {
    cli(['test', ...flags, ...other, '--shard', '2/2', '--out', 'other'], { cwd });
    expectBadInput(cli(['merge', 'shard1', 'other'], { cwd }), /shards 1 and 2 are of different runs/);
  }
  expectBadInput(cli(['test', '--builtin', 'tuned', '--shard', '1/2']), /--shard needs --seed/);
});

test('shards that are inconclusive together are merged as such', () => {
  const cwd = folderWith();
  const flags = [...served('refuses-rec'), '--runs', '200', '--seed', 's'];
  for (const index of [1, 2]) cli(['test', ...flags, '--shard', `${index}/2`, '--out', `${index}`], { cwd });
  expect(cli(['merge', '1', '2', '--json'], { cwd })).toMatchObject({
    status: 1,
    json: { outcome: 'inconclusive' },
  });
});

test('filters choose cases, and one that matches nothing is an error', () => {
  const lines = cli(['cases', '--id', 'binders/*', '--tag', 'shadowing'])
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.length).toBeGreaterThan(2);
  expect(
    lines.filter(({ id, expected }) => !id.startsWith('binders/') || typeof expected !== 'boolean'),
  ).toEqual([]);
  expectBadInput(
    cli(['test', '--builtin', 'tuned', '--runs', '50', '--tag', 'shadowing,nosuchtag']),
    /no case matches "nosuchtag"/,
  );
});

test('findings saved to a corpus are asked again', () => {
  const cwd = folderWith();
  cli(['test', '--builtin', 'unfolds-once', '--fail-fast', '--seed', '1', '--save-cases', 'my cases'], {
    cwd,
  });
  expect(readdirSync(join(cwd, 'my cases'))).toHaveLength(1);
  expect(
    cli(
      [
        'test',
        '--builtin',
        'unfolds-once',
        '--corpus',
        'my cases',
        '--tag',
        'finding',
        '--runs',
        '9',
        '--json',
      ],
      { cwd },
    ),
  ).toMatchObject({ status: 1, json: { cases: 1 } });
});

const ONE_CASE = { id: 'a', relation: 'subtype', left: '!a', right: '!a', expected: true };
const corpus = (...cases) => JSON.stringify({ version: 1, cases }, undefined, 1);

test.each([
  [
    '--corpus',
    corpus({ ...ONE_CASE, expected: false }),
    /f\.json:4:3: the case "a" expects false, but the right verdict is true/,
  ],
  ['--corpus', corpus({ ...ONE_CASE, left: '!a.x' }), /f\.json:7:12: in left:1:4: the variable "x" is free/],
  ['--corpus', corpus(ONE_CASE, ONE_CASE), /the id "a" is already used/],
  ['--corpus', '{"version": 2, "cases": []}', /f\.json:1:13: format version 2 is newer/],
  ['--baseline', '{"version": 1,\n"seed": 5}', /f\.json:2:9: seed: /],
  ['--baseline', '{"version": 3, "seed": "", "findings": []}', /f\.json:1:13: format version 3 is newer/],
  ['--config', '{"checkers": [\n{"exec": "x", "sintax": "paper"}]}', /f\.json:2:\d+: .*"sintax"/],
  [
    '--config',
    '{"checkers": [{"exec": "x {left} {right}", "syntax": {"rec": "rec {name}"}}]}',
    /must contain \{name\} and \{body\}/,
  ],
  ['--config', '{"checkers": [{"exec": "x {left} {right}", "syntax": {}}]}', /lacks the template "rec"/],
  ['--config', '{"checkers": [', /f\.json:1:15: not valid JSON/],
])('a bad file for %s gets its place and cause: %#', (flag, text, message) =>
  expectBadInput(
    cli(['test', ...(flag === '--config' ? [] : ['--builtin', 'tuned']), flag, 'f.json'], {
      cwd: folderWith({ 'f.json': text }),
    }),
    message,
  ),
);

test('a config may be UTF-16, with comments and several checkers', () => {
  const text =
    '\ufeff// mine\r\n{"runs": 30, "seed": "s", "checkers": [{"builtin": "gay-hole"}, {"builtin": "lambda-formula"},]}';
  const { json } = cli(['test', '--json'], {
    cwd: folderWith({ 'sessioncheck.json': Buffer.from(text, 'utf16le') }),
  });
  expect([json.seed, ...json.checkers.map(({ name }) => name)]).toEqual(['s', 'gay-hole', 'lambda-formula']);
});

test('init writes a config that runs, and overwrites nothing', () => {
  const cwd = folderWith();
  expect(cli(['init', ...served()], { cwd }).status).toBe(0);
  expect(cli(['test', '--runs', '30'], { cwd }).status).toBe(0);
  expectBadInput(cli(['init'], { cwd }), /exists already/);
  expect(read(cwd, read(cwd, 'sessioncheck.json').$schema).title).toBe('sessioncheck config');
});

test('files of format version 1 open whole', () => {
  const { status, json } = cli([
    'test',
    '--config',
    join(RELEASED, 'config.json'),
    '--tag',
    'finding',
    '--json',
  ]);
  expect([status, json.cases, json.findings.map(({ known }) => known)]).toEqual([0, 1, [true]]);
  expect(cli(['merge', join(RELEASED, 'report.json'), '--json']).json).toMatchObject(
    read(RELEASED, 'report.json'),
  );
  expect(cli(['verify', join(RELEASED, 'certificate.json')]).status).toBe(0);
});

test('the JSON Schemas are those of the readers', () =>
  expect(
    spawnSync(process.execPath, ['scripts/schemas.mjs', '--check'], { cwd: ROOT, encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stderr: '' }));
