#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../spec/errors';
import { EXIT, hasPrinted, outputFailure, printJson, remark } from './output';

/** Only the command that is asked for is loaded, so that a small check starts fast. */
const COMMANDS: Record<string, () => Promise<{ define(command: Command): void }>> = {
  test: () => import('./commands/test'),
  init: () => import('./commands/init'),
  replay: () => import('./commands/replay'),
  shrink: () => import('./commands/shrink'),
  growth: () => import('./commands/growth'),
  merge: () => import('./commands/merge'),
  cases: () => import('./commands/cases'),
  claims: () => import('./commands/claims'),
  check: () => import('./commands/check'),
  verify: () => import('./commands/verify'),
  dual: () => import('./commands/dual'),
  formula: () => import('./commands/formula'),
  export: () => import('./commands/export'),
  generate: () => import('./commands/generate'),
  list: () => import('./commands/list'),
  mutants: () => import('./commands/mutants'),
  demo: () => import('./commands/demo'),
};

async function main(args: string[]): Promise<void> {
  const program = new Command('sessioncheck')
    .description(
      'A conformance suite for session subtyping checkers. Exit codes: 0 yes or passed, 1 no, failed or inconclusive, 2 bad input, 3 unknown (from check).',
    )
    .exitOverride();
  const isNamed = Object.hasOwn(COMMANDS, args[0] ?? '');
  if (!isNamed) program.version((await import('../package.json')).version);
  for (const name of isNamed ? [args[0]] : Object.keys(COMMANDS))
    (await COMMANDS[name]()).define(program.command(name));
  await program.parseAsync(args, { from: 'user' });
  if (outputFailure()) throw outputFailure();
}

function fail(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  const message =
    error instanceof InputError || error instanceof CommanderError
      ? error.message
      : `internal error: ${messageOf(error)}`;
  if (!(error instanceof CommanderError)) remark(`sessioncheck: ${message}`);
  if (process.env.SESSIONCHECK_DEBUG) console.error(error);
  if (process.argv.includes('--json') && !hasPrinted()) printJson({ error: message });
  process.exitCode = EXIT.badInput;
}

main(process.argv.slice(2)).catch(fail);
