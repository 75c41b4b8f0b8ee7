import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { proofOf } from '../../properties/claims/proofs';
import { LEDGER } from '../../properties/ledger';
import { readType } from '../../spec/syntax/read';
import { folderWith, isOnPath, ROOT } from '../support';

const moduleAt = (name) => JSON.stringify(pathToFileURL(join(ROOT, 'scripts/proofs', name)));
const sourceOf = (name) => readFileSync(join(ROOT, 'proofs', name), 'utf8');

/** What the script's steps print for a small development, a line for each list of claims. */
function audited(files, ...claimLists) {
  const program = `import { audit, compile } from ${moduleAt('coq.mjs')};
    import { ledgerChecks } from ${moduleAt('ledger-checks.mjs')};
    const tried = (step) => { try { return step() } catch (error) { console.log(JSON.stringify(error.message)) } };
    const theorems = tried(() => (compile('.', 'build'), audit('build')));
    for (const claims of ${JSON.stringify(claimLists)}) tried(() => (ledgerChecks('build', theorems, claims), console.log('ok')));`;
  const run = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
    cwd: folderWith(files),
    encoding: 'utf8',
  });
  expect(run.stderr).toBe('');
  return run.stdout.trim().split('\n');
}

test('each proof that a claim names is a theorem', () => {
  const stated = [...sourceOf('Theorems.v').matchAll(/^Theorem (\w+)/gm)].map(([, name]) => name);
  const named = LEDGER.map(proofOf).filter(Boolean);
  expect(named).toContain('theorem_1');
  expect(stated).toEqual(expect.arrayContaining(named));
});

test('an admitted lemma is refused, even if no theorem uses it', () =>
  expect(audited({ 'Spare.v': '(* Axiom *)\nLemma l : False.\nAdmitted.', 'Theorems.v': '' })).toEqual([
    '"Spare.v:3: Admitted is not allowed"',
  ]));

(isOnPath('coqc') ? describe : describe.skip)('with Coq', () => {
  test.each([
    ['Theorem t : False. Proof. exact I. Qed.', /make failed.*Theorems.v.*line 1/],
    [
      'Require Import Classical_Prop. Theorem t : forall P, P \\/ ~ P. Proof. exact classic. Qed.',
      /t rests on an assumption.*classic/,
    ],
  ])('%s is refused', (text, message) => expect(audited({ 'Theorems.v': text })[0]).toMatch(message));

  test("a claim's theorem must exist, go the right way, and be about its witness", () => {
    const files = {
      'Definitions/Types.v': sourceOf('Definitions/Types.v'),
      'Definitions/Printed.v': `From SessionCheck Require Export Definitions.Types.
        Definition fails_on (is_type : session -> Prop) (says : session -> session -> Prop) T U := ~ says T U.`,
      'Theorems.v': `From SessionCheck Require Import Definitions.Printed.
        Theorem differ : fails_on closed eq End (Choice Send [("a"%string, End)]). Proof. discriminate. Qed.`,
    };
    const refuted = (right, proof = 'differ') => [
      {
        id: 'c',
        proof,
        expected: 'refuted',
        witnesses: [{ smallest: true, values: { left: readType('end'), right: readType(right) } }],
      },
    ];
    expect(
      audited(files, refuted('!a'), refuted('?a'), refuted('!a', 'other'), [{ id: 'c', proof: 'differ' }]),
    ).toEqual([
      'ok',
      expect.stringMatching(/coqc failed.*Receive/),
      expect.stringMatching(/c names other, which is not in Theorems.v/),
      expect.stringMatching(/coqc failed.*has not failed/),
    ]);
  });
});
