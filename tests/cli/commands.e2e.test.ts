import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cli, expectBadInput, folderWith, ROOT } from '../support';

test.each([
  [['!a', '!a + !b'], 0, /^yes/],
  [['?r.{ !a + !b }', '?r; !a; end'], 1, /after \?r, .*\n.*\[S-⊕\].*the left has !b/],
  [['?a', '?a & ?b', '--checker', 'formula-right'], 1, /\[S-&\].*the right has \?b/],
  [['!a + !b', '?a', '--relation', 'safe'], 1, /error \(b\)/],
  [['!a', '!a', '--relation', 'dual'], 1, /both send/],
  [['!a<?c & ?d>', '!a<?c>'], 1, /after the payload of !a/],
  [['!a<?c & ?d>', '!a<?c>', '--variance', 'paper'], 0, /^yes/],
  [['rec v. v -> bot', 'rec v. v -> top'], 1, /after argument, result/],
  [['!a.!a', 'nu x. <!a>x', '--relation', 'satisfies'], 1, /after !a, !a, the type is end/],
  [['rec x. x', '--relation', 'well-formed'], 1, /not contractive/],
])('check %j', (args, status, text) =>
  expect(cli(['check', ...args])).toMatchObject({ status, stdout: expect.stringMatching(text) }),
);

test('an argument is a file, standard input or the type', () => {
  const cwd = folderWith({ 'my type.txt': '!a', 'bad.txt': '\n  !a.x' });
  expect(cli(['check', 'my type.txt', '-'], { cwd, input: '{"kind":"end"}' }).status).toBe(1);
  expectBadInput(cli(['check', 'bad.txt', 'end'], { cwd }), /bad\.txt:2:6: the variable "x" is free/);
  expectBadInput(cli(['check', 'end', 'types/missing.txt'], { cwd }), /types\/missing\.txt: no such file/);
});

test.each([
  [['check', 'end'], /needs two arguments/],
  [['check', 'end', 'end', '--checker', 'nope'], /no checker is called "nope"/],
  [['check', 'end', 'end', '--relation', 'nope'], /Allowed choices/],
  [['claims', 'theorem-9'], /no claim has the id/],
  [['test'], /exactly one of/],
  [['test', '--builtin', 'tuned', '--runs', 'many'], /whole number/],
  [['formula', '!a', '--alphabet', '!b'], /lacks !a/],
  [['nope'], /unknown command/],
])('bad usage: %j', (args, message) => expectBadInput(cli(args), message));

test('a certificate verifies, and a tampered one is refused', () => {
  const { json } = cli(['check', 'rec x. !a.x', 'rec y. !a.!a.y', '--json']);
  const verify = (document, ...types) =>
    cli(['verify', '-', ...types], { input: JSON.stringify(document) }).status;
  const { certificate } = json;
  expect([verify(json), verify(certificate), verify(json, 'rec x. !a.x', 'rec y. !a.!a.y')]).toEqual([
    0, 0, 0,
  ]);
  expect([
    verify({ ...json, result: false }),
    verify({ ...certificate, simulation: certificate.simulation.slice(1) }),
    verify(json, 'end', 'end'),
  ]).toEqual([1, 1, 1]);
  expect(verify({ ...certificate, simulation: 'trust me' })).toBe(2);
});

test('dual, formula and generate print what was asked for', () => {
  expect(cli(['dual', '!a.{ ?b & ?c }', '--syntax', 'bracket']).stdout).toBe('?a; [!b; end, !c; end]\n');
  expect(cli(['formula', '!a', '--alphabet', 'a']).stdout).toBe('<!a>([!a]false && [?a]false)\n');
  expect(cli(['generate', 'super-recursive-send', '3']).stdout).toBe('rec x1. !a1.!a1.!a1.x1\n');
});

test('under a memory cap, too large an input is refused and does not abort', () => {
  const cwd = folderWith({ big: `${'!a.'.repeat(1_000_000)}end` });
  expectBadInput(
    cli(['check', 'big', 'big'], { cwd, node: ['--max-old-space-size=100'] }),
    /too large: the limit is/,
  );
});

test.each([
  [['export', 'big', '--format', 'dot'], /nodes in an exported graph or model/],
  [['export', 'big', '--format', 'mcrl2'], /nodes in an exported graph or model/],
  [['replay', '--builtin', 'tuned', 'big', 'big'], /nodes in the pairs put to a checker/],
  [['shrink', '--builtin', 'tuned', 'big', 'end'], /nodes in the pairs put to a checker/],
])('%j takes a type just within its limit, and refuses one that only check can hold', (args, message) => {
  const run = (nodes) =>
    cli(args, { cwd: folderWith({ big: `${'!a.'.repeat(nodes)}end` }), node: ['--max-old-space-size=256'] });
  const refused = run(400_000);
  expectBadInput(refused, message);
  const limit = Number(/limit is ([\d,]+)/.exec(refused.stderr)[1].replaceAll(',', ''));
  expect(run(Math.floor(limit / args.filter((word) => word === 'big').length) - 2).status).toBe(0);
});

test('claims as JSON', () =>
  expect(
    cli(['claims', 'theorem-3', 'theorem-3-repaired', '--seed', 's', '--runs', '100', '--json']),
  ).toMatchObject({
    status: 0,
    json: {
      seed: 's',
      claims: [
        { id: 'theorem-3', status: 'refuted', counterexample: { left: { kind: 'receive' } } },
        { status: 'holds' },
      ],
    },
  }));

test('the growth probe finds where an exponential checker gives out', () => {
  const probe = (name) =>
    cli(['growth', '--builtin', name, '--family', 'rings', '--timeout', '30000', '--json'], { node: [] }).json
      .growth[0];
  expect(probe('gay-hole').gaveOutAt).toBeLessThanOrEqual(20);
  expect(probe('tuned').gaveOutAt).toBeUndefined();
});

test('the benchmark writes its table and six plots', () => {
  const out = folderWith();
  expect(
    spawnSync(process.execPath, ['dist/bench/plots.js', '--largest', '10', '--out', out], { cwd: ROOT })
      .status,
  ).toBe(0);
  expect(readdirSync(out)).toEqual([...[...'abcdef'].map((letter) => `plot-${letter}.svg`), 'timings.csv']);
});
