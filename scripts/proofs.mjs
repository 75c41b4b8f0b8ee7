// Builds proofs/ from nothing, audits the theorems, and holds the extracted checker against the oracles.
// Further arguments go to `sessioncheck test`.
import { spawnSync } from 'node:child_process';
import process from 'node:process';
import { proofOf } from '../dist/properties/claims/proofs.js';
import { LEDGER } from '../dist/properties/ledger/index.js';
import { audit, compile, ProofError, run } from './proofs/coq.mjs';
import { ledgerChecks } from './proofs/ledger-checks.mjs';

const BUILD = 'proofs/build';
const OCAML = ['proved.mli', 'proved.ml', 'checker/json.ml', 'checker/main.ml'];

try {
  console.log('Compiling proofs/ with Coq');
  compile('proofs', BUILD);
  const theorems = audit(BUILD);
  console.log(`${theorems.length} theorems are proved, and none rests on an assumption`);

  const proved = LEDGER.filter(proofOf).map((claim) => ({ ...claim, proof: proofOf(claim) }));
  ledgerChecks(BUILD, theorems, proved);
  console.log(
    `${proved.length} claims name one of them, and each refutation is on its claim's smallest witness\n`,
  );

  run(BUILD, 'ocamlfind', 'ocamlopt', '-I', 'checker', ...OCAML, '-o', 'proved-checker');
  const test = ['test', '--config', 'proofs/checker/sessioncheck.json', ...process.argv.slice(2)];
  process.exitCode =
    spawnSync(process.execPath, ['dist/cli/main.js', ...test], { stdio: 'inherit' }).status ?? 1;
} catch (error) {
  if (!(error instanceof ProofError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
