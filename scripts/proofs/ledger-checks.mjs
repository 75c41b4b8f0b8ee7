// Ties the ledger to Coq: a claim names a theorem that exists, and a refutation is about the claim's own witness.
import { match } from 'ts-pattern';
import { ProofError, runCommands } from './coq.mjs';

const quoted = (text) => `"${text.replaceAll('"', '""')}"%string`;

/** `prefix` starts the constructors that session types and λ-calculus types both have. */
function coqTerm(term, prefix) {
  const inner = (part) => coqTerm(part, prefix);
  const choice = (direction, branches) =>
    `(Choice ${direction} [${branches.map(({ label, next }) => `(${quoted(label)}, ${inner(next)})`).join('; ')}])`;
  return match(term)
    .with({ kind: 'end' }, () => 'End')
    .with({ kind: 'send' }, ({ branches }) => choice('Send', branches))
    .with({ kind: 'receive' }, ({ branches }) => choice('Receive', branches))
    .with({ kind: 'top' }, () => 'Top')
    .with({ kind: 'bot' }, () => 'Bot')
    .with({ kind: 'arrow' }, ({ from, to }) => `(Arrow ${inner(from)} ${inner(to)})`)
    .with({ kind: 'rec' }, ({ name, body }) => `(${prefix}Rec ${quoted(name)} ${inner(body)})`)
    .with({ kind: 'var' }, ({ name }) => `(${prefix}Var ${quoted(name)})`)
    .exhaustive();
}

const isLambdaType = (term) =>
  term.kind === 'rec' ? isLambdaType(term.body) : ['top', 'bot', 'arrow'].includes(term.kind);

function checkOf({ id, proof, expected, witnesses = [] }) {
  if (expected !== 'refuted') return `Fail Check (${proof} : fails_on _ _ _ _).`;
  const { left, right } = witnesses.find(({ smallest }) => smallest)?.values ?? {};
  if (!left || !right)
    throw new ProofError(`${id} is refuted by ${proof}, and has no smallest pair as a witness`);
  const prefix = isLambdaType(left) ? 'Lambda' : '';
  return `Check (${proof} : fails_on _ _ ${coqTerm(left, prefix)} ${coqTerm(right, prefix)}).`;
}

export function ledgerChecks(build, theorems, claims) {
  for (const { id, proof } of claims)
    if (!theorems.includes(proof)) throw new ProofError(`${id} names ${proof}, which is not in Theorems.v`);
  runCommands(build, 'Ledger', [
    'From SessionCheck Require Import Definitions.Printed.',
    ...claims.map(checkOf),
  ]);
}
