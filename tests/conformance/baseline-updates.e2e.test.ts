import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'jsonc-parser';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { casesFor } from '../../conformance/run/cases';
import { withCommentsOf } from '../../corpus/comments';
import { version } from '../../package.json';
import { RELATIONS } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import { CLI, cli, expectBadInput, folderWith, ROOT, served } from '../support';

const flagsFor = (name, ...more) => [
  'test',
  '--builtin',
  'receive-below-end',
  '--name',
  name,
  '--baseline',
  'known.json',
  '--runs',
  '150',
  ...more,
];
const textIn = (cwd) => readFileSync(join(cwd, 'known.json'), 'utf8');

test('each checker keeps its own seed', () => {
  const cwd = folderWith();
  const right = ['--builtin', 'gay-hole', '--relation', 'subtype'];
  cli(flagsFor('A', '--seed', 'a', '--update-baseline'), { cwd });
  cli(flagsFor('B', '--seed', 'b', '--update-baseline'), { cwd });
  cli(flagsFor('C', ...right, '--seed', 'c', '--update-baseline'), { cwd });
  const runs = [['A'], ['B'], ['C', ...right]].map(
    (flags) => cli(flagsFor(...flags, '--json'), { cwd }).json,
  );
  expect(runs).toMatchObject(['a', 'b', 'c'].map((seed) => ({ seed, outcome: 'passed' })));
});

test('updates at once are all kept, of two checkers and of two shards', async () => {
  const cwd = folderWith();
  await Promise.all(
    [['A'], ['B', '--shard', '1/2'], ['B', '--shard', '2/2']].map((flags) =>
      promisify(execFile)('node', [CLI, ...flagsFor(...flags, '--seed', '1', '--update-baseline')], { cwd }),
    ),
  );
  const { findings, recordings } = JSON.parse(textIn(cwd));
  expect(findings.map(({ checker }) => checker).sort()).toEqual(['A', 'B']);
  expect(recordings).toHaveLength(2);
  expect(recordings[0].cases).toEqual(recordings[1].cases);
  expect(readdirSync(cwd)).toEqual(['known.json']);
});

test('an update keeps every comment, beside what it is about', () => {
  const text = `// Reviewed every spring.
    { "version": 1, "seed": "1", // not to be changed
      "findings": [
        // fixed by now
        { "checker": "A", "relation": "subtype", "left": "end", "right": "end" },
        /* by design */
        { "checker": "A", "relation": "subtype",
          "left": "?a.end", // the short form
          "right": "end" }, // see the manual
      ],
    } // the end`.replaceAll('\n', '\r\n');
  const cwd = folderWith({ 'known.json': text });
  cli(flagsFor('A', '--update-baseline'), { cwd });
  const updated = textIn(cwd);
  expect(updated).toMatch(
    /^\/\/ Reviewed every spring\.\n[^]*"seed": "1", \/\/ not to be changed\n +\/\/ fixed by now\n +"findings": \[\n +\/\* by design \*\/\n +\{[^}]*"\?a\.end", \/\/ the short form\n[^}]*\} \/\/ see the manual\n[^]*\n\} \/\/ the end\n$/,
  );
  expect(parse(updated).findings).toHaveLength(1);
  cli(flagsFor('A', '--update-baseline'), { cwd });
  expect(textIn(cwd)).toBe(updated);
});

test.each([
  '{"a": [ // one\n], /* two\nlines */ "b": // three\n1 /* four */ }',
  '{"a": [ // one\n/* two */ ] // three\n, "b": 1}',
])('comments in odd places keep the text JSON: %j', (old) => {
  const text = withCommentsOf(old, JSON.stringify({ a: [], b: 2 }, undefined, 2), (path) => path);
  const errors = [];
  expect([parse(text, errors), errors]).toEqual([{ a: [], b: 2 }, []]);
  for (const comment of old.match(/\/\/.*|\/\*[^]*?\*\//g)) expect(text).toContain(comment);
});

test('a baseline with an empty choice opens, as this release writes it and as 0.1.0 did', () => {
  const flags = [
    'test',
    '--builtin',
    'allows-empty-choices',
    '--baseline',
    'known.json',
    '--seed',
    '1',
    '--runs',
    '100',
  ];
  const cwd = folderWith();
  cli([...flags, '--update-baseline'], { cwd });
  const stored = JSON.parse(textIn(cwd));
  const older = folderWith({
    'known.json': { ...stored, findings: [{ ...stored.findings[0], left: '{  }' }] },
  });
  expect([cwd, older].map((folder) => cli(flags, { cwd: folder }).status)).toEqual([0, 0]);
});

test('a baseline that cannot be written is noticed before the checker starts', () => {
  const cwd = folderWith({ file: '' });
  const flags = ['--serve', `touch "${cwd}/started"`, '--baseline', 'file/known.json', '--update-baseline'];
  expectBadInput(cli(['test', ...flags], { cwd }), /file\/known\.json: cannot be written/);
  expect(existsSync(join(cwd, 'started'))).toBe(false);
});

describe('a baseline that release 0.1.0 wrote', () => {
  const released = readFileSync(join(ROOT, 'tests', 'fixtures', 'released', '2', 'baseline.json'), 'utf8');
  // Its seed now gives cases that it does not list, as after a change to the generators.
  const folder = (files) =>
    folderWith({ 'known.json': released.replaceAll('"seed": "1"', '"seed": "2"'), ...files });
  const run = (cwd, behaviours, ...flags) =>
    cli(
      [
        'test',
        ...served(...behaviours),
        '--name',
        'released',
        '--baseline',
        'known.json',
        '--without',
        'explosive',
        '--json',
        ...flags,
      ],
      { cwd },
    );

  test('counts its findings as known, with a warning, until an update makes it exact', () => {
    const cwd = folder();
    expect(run(cwd, ['receive-end'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/recorded by sessioncheck 0\.1\.0.*--update-baseline/),
      json: { findings: [{ known: true }] },
    });
    run(cwd, ['receive-end'], '--update-baseline');
    expect(JSON.parse(textIn(cwd))).toMatchObject({
      findings: [{ note: 'by design' }],
      recordings: [{ release: version }],
    });
    expect(run(cwd, ['receive-end'])).toMatchObject({ status: 0, stderr: '' });
    expect(run(cwd, ['receive-end'], '--seed', '3').status).toBe(1);
  });

  test('knows a fault by each way in which it was recorded to fail', () => {
    const cwd = folderWith();
    const flags = ['test', '--builtin', 'dual-stops-at-binders', '--baseline', 'known.json', '--runs', '150'];
    cli([...flags, '--seed', 'a', '--update-baseline'], { cwd });
    const { findings, recordings, ...rest } = JSON.parse(textIn(cwd));
    expect(Object.keys(recordings[0].cases)).toEqual(['wrong-accept', 'wrong-reject']);
    const older = {
      ...rest,
      findings: findings.slice(0, 1),
      recordings: [{ ...recordings[0], release: '0.1.0' }],
    };
    expect(cli([...flags, '--seed', 'b'], { cwd: folderWith({ 'known.json': older }) }).status).toBe(0);
  });

  test("hides neither another fault nor a case of the user's", () => {
    const cases = [{ id: 'mine', relation: 'subtype', left: '!go.?stop', right: '!go', expected: false }];
    const cwd = folder({ 'cases.json': { version: 1, cases } });
    const failed = { status: 1, json: { findings: [{ known: true }, { known: false }] } };
    expect(run(cwd, ['receive-end', 'unfolds-once'])).toMatchObject(failed);
    expect(run(cwd, ['receive-end'], '--corpus', 'cases.json')).toMatchObject(failed);
  });
});

// A baseline is exact only for the release that recorded it. If the cases change, raise the version and add a row.
const CASES_OF_RELEASES = { '0.2.0': '6f20645675c5', '0.3.0': 'fb4bbfa1947a' };

test('the cases are those of this release', () => {
  const hash = createHash('sha256');
  const everything = {
    with: ['sorts', 'payloads', 'recursive-payloads', 'roles'],
    variance: 'paper',
    syntax: 'equations',
  };
  const configs = [
    ...RELATIONS.map((relation) => ({ serve: 'any', relations: [relation] })),
    { serve: 'any', ...everything },
    { exec: 'any {left} {right}' },
  ];
  for (const checker of configs.map((config) => checkerUnderTest(config)))
    for (const { questions } of casesFor({ seed: '1', runs: 300 }, checker.relations[0], checker))
      hash.update(toJson(questions));
  expect(hash.digest('hex').slice(0, 12)).toBe(CASES_OF_RELEASES[version]);
});
