// Compiles a folder of Coq files, and checks that its Theorems.v rests on nothing.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

export class ProofError extends Error {}

const LIBRARY = ['-Q', '.', 'SessionCheck'];
const UNPROVED = /\b(Admitted|admit|Axioms?|Parameters?|Conjectures?)\b/;
const THEOREM = /\b(?:Theorem|Lemma|Corollary|Proposition|Fact|Remark|Example)\s+([\p{L}\w']+)/gu;

export function run(cwd, command, ...args) {
  const { error, status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (error?.code === 'ENOENT')
    throw new ProofError(
      `${command} is not on the PATH. The proofs need Coq 8.16, OCaml and make; on Debian 12: apt-get install coq make`,
    );
  if (status !== 0) throw new ProofError(`${command} failed:\n${error?.message ?? (stderr || stdout)}`);
}

/** The file with its comments blanked, so that each line keeps its number. */
const codeOf = (path) =>
  readFileSync(path, 'utf8').replace(/\(\*[^]*?\*\)/g, (comment) => comment.replace(/[^\n]/g, ' '));

/** Compiles a fresh copy of the sources, so that no output of an earlier build is trusted. */
export function compile(sources, build) {
  rmSync(build, { recursive: true, force: true });
  const files = readdirSync(sources, { recursive: true }).filter((name) => /\.(v|ml)$/.test(name));
  const coqFiles = files.filter((name) => name.endsWith('.v'));
  for (const name of coqFiles) {
    const lines = codeOf(join(sources, name)).split('\n');
    const at = lines.findIndex((line) => UNPROVED.test(line));
    if (at >= 0)
      throw new ProofError(`${join(sources, name)}:${at + 1}: ${UNPROVED.exec(lines[at])[0]} is not allowed`);
  }
  for (const name of files) cpSync(join(sources, name), join(build, name));
  run(build, 'coq_makefile', ...LIBRARY, ...coqFiles, '-o', 'Makefile');
  run(build, 'make', `-j${availableParallelism()}`);
}

/** Runs Coq commands with the theorems in scope. */
export function runCommands(build, name, commands) {
  writeFileSync(
    join(build, `${name}.v`),
    ['From SessionCheck Require Import Theorems.', ...commands, ''].join('\n'),
  );
  run(build, 'coqc', ...LIBRARY, `${name}.v`);
}

/** The names of the theorems, if Print Assumptions is closed for each. */
export function audit(build) {
  const theorems = [...codeOf(join(build, 'Theorems.v')).matchAll(THEOREM)].map(([, name]) => name);
  if (theorems.length === 0) throw new ProofError('Theorems.v states no theorem');
  runCommands(
    build,
    'Audit',
    theorems.map((name) => `Redirect "${name}" Print Assumptions ${name}.`),
  );
  for (const name of theorems) {
    const assumptions = readFileSync(join(build, `${name}.out`), 'utf8').trim();
    if (assumptions !== 'Closed under the global context')
      throw new ProofError(`${name} rests on an assumption:\n${assumptions}`);
  }
  return theorems;
}
