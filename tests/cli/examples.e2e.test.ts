import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import isSubtype from '../../examples/typescript/checker';
import { assertClaim, assertConforms, claim, domains } from '../../index';
import { cli, expectBadInput, folderWith, isOnPath, ROOT } from '../support';

function expectPass(flags, options = {}) {
  const { status, json } = cli(['test', ...flags, '--runs', '600', '--seed', '1', '--json'], options);
  expect([status, json.findings, json.checkers[0].relations[0].tally.refused]).toEqual([0, [], 0]);
}
const testWith = (tool) => (isOnPath(tool) ? test : test.skip);

test('the TypeScript example', () => expectPass(['--module', 'examples/typescript/checker.ts']));

testWith('python3')('the Python example', () =>
  expectPass(['--serve', 'python3 examples/python/checker.py']),
);

testWith('g++')('the C++ example', () => {
  const cwd = folderWith();
  cpSync(join(ROOT, 'examples', 'cpp'), cwd, { recursive: true });
  execFileSync('g++', ['-o', 'checker', 'checker.cpp'], { cwd });
  expectPass([], { cwd });

  const config = JSON.parse(readFileSync(join(cwd, 'sessioncheck.json'), 'utf8'));
  config.checkers[0].syntax.variable = '${name}';
  writeFileSync(join(cwd, 'sessioncheck.json'), JSON.stringify(config));
  expectBadInput(cli(['test'], { cwd }), /could not read a variable[^]*Check the templates/);
});

describe('the helpers for test suites', () => {
  test('pass a right checker', async () => {
    const { findings, cases, checkers } = await assertConforms(isSubtype, { seed: '1' });
    expect(findings).toEqual([]);
    // A slow machine skips a few of the largest of the 1,500.
    expect(cases).toBeGreaterThan(1300);
    expect(cases + checkers[0].relations[0].skipped).toBe(1500);
  });

  test('throw the shrunk pair of a wrong one', () =>
    expect(
      assertConforms((left, right) => right.kind === 'end' || isSubtype(left, right), {
        seed: '1',
        failFast: true,
      }),
    ).rejects.toThrow(/wrong-accept[^]*left +!a\.end\n +right +end/));

  test('outlive an endless loop', () => {
    const looping = (left, right) => {
      while (left.kind === 'rec' && left.body.kind === 'rec');
      return isSubtype(left, right);
    };
    return expect(
      assertConforms(looping, { seed: '1', timeout: 200, failFast: true, runs: 200 }),
    ).rejects.toThrow(/timeout/);
  });

  test('keep their timeout on a promise', () => {
    const waiting = (left, right) =>
      left.body?.kind === 'rec' ? new Promise(() => undefined) : isSubtype(left, right);
    return expect(
      assertConforms(waiting, { seed: '1', timeout: 200, failFast: true, runs: 200 }),
    ).rejects.toThrow(/timeout[^]*rec x\. rec y\. end/);
  });

  test('throw when the outcome is inconclusive', async () => {
    const finiteOnly = (left, right) =>
      /"kind":"rec"/.test(JSON.stringify([left, right])) ? { unsupported: 'rec' } : isSubtype(left, right);
    const options = { seed: '1', runs: 300, without: ['deep'] };
    await expect(assertConforms(finiteOnly, options)).rejects.toThrow(/--without recursion[^]*inconclusive/);
    expect((await assertConforms(finiteOnly, { ...options, without: ['deep', 'recursion'] })).outcome).toBe(
      'passed',
    );
  });

  test('give a checker arguments of its own to edit', async () => {
    const blank = (...types) => types.forEach((type) => Object.assign(type, { kind: 'end' }));
    const right = (one, other) => [isSubtype(one, other), blank(one, other)][0];
    const wrong = (one, other) => (one.kind === 'rec' && blank(one, other), isSubtype(one, other));
    expect((await assertConforms(right, { seed: '1', runs: 300 })).outcome).toBe('passed');
    await expect(assertConforms(wrong, { seed: '1', runs: 300, failFast: true })).rejects.toThrow(
      /wrong-accept/,
    );
  });

  test('throw the smallest counterexample to a conjecture', () => {
    const property = ({ left, right }, { subtype }) => subtype(left, right) || subtype(right, left);
    return expect(
      assertClaim(claim({ id: 'total', statement: '≤ is total.', over: domains.pairs, property })),
    ).rejects.toThrow(/left = end, right = !a\.end/);
  });
});
