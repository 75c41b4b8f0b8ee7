import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { keptCases } from '../../conformance/measure/kept-cases';
import { runTests } from '../../conformance/run';
import { mergeReports } from '../../conformance/stored/merge';
import { randomSeed } from '../../generators/random/seeds';
import { LEDGER } from '../../properties/ledger';
import { BUNDLED_CHECKERS } from '../../relations/operations/checkers';
import { faultyCheckerText, refutationsText, rightCheckersText } from '../../reports/demo';
import { clearProgress } from '../../reports/progress';
import { colours } from '../../reports/text';
import { outOption, seedOption, wholeNumber } from '../arguments';
import { CLAIM_TASK } from '../claim-task';
import { EXIT, print } from '../output';
import { inWorkers } from '../workers';
import { clearReports, writeReports } from '../write-reports';

const FAULTY = 'states-by-joined-labels';
const RUNS = { bundled: 100, claims: 200 };

/** The other claims are about extensions, and take longer. */
const NUMBERED = /^(theorem|corollary|proposition|lemma|example)-\d/;

const heading = (title: string): void => print(colours.bold(title));

function conclusion(text: string): void {
  clearProgress();
  print(`${text}\n\n`);
}

interface Options {
  readonly seed?: string;
  readonly runs?: number;
  readonly out: string;
}

async function demo({ seed = randomSeed(), runs, out }: Options): Promise<void> {
  clearReports(out, ['tests', 'claims']);
  heading('1. The bundled checkers, against the oracles');
  // They take longest, so they start now, in threads of their own.
  const claimResults = inWorkers(
    CLAIM_TASK,
    LEDGER.map(({ id }) => id).filter((id) => NUMBERED.test(id)),
    { seed, runs: runs ?? RUNS.claims },
    Math.max(1, Math.min(availableParallelism() - 1, 4)),
  );
  const checkers = BUNDLED_CHECKERS.map(({ name }) => checkerUnderTest({ builtin: name }));
  const bundled = await runTests(checkers, { seed, runs: runs ?? RUNS.bundled, casesOf: keptCases });
  conclusion(rightCheckersText(bundled));

  heading('2. A checker that is faulty on purpose, caught by generated cases');
  const faulty = await runTests([checkerUnderTest({ builtin: FAULTY })], {
    seed,
    bundledCorpus: false,
    failFast: true,
  });
  conclusion(faultyCheckerText(faulty));

  heading("3. The paper's numbered statements (sessioncheck claims has more claims, and tries more cases)");
  const claims = { seed, claims: await claimResults };
  conclusion(refutationsText(claims));

  const preface = `This is a demonstration. The checker ${FAULTY} is faulty on purpose, to show what a finding looks like, so the run is meant to fail.`;
  const page = await writeReports(out, { tests: mergeReports([bundled, faulty]), claims }, preface);
  print(`The report, with pictures: ${resolve(page)}`);
  process.exitCode =
    bundled.outcome === 'passed' && faulty.outcome === 'failed' && claims.claims.every(({ ok }) => ok)
      ? EXIT.yes
      : EXIT.no;
}

export function define(command: Command): void {
  command
    .description('validate the bundled checkers, catch a faulty one, test the claims, and write the report')
    .addOption(seedOption())
    .option('--runs <n>', 'cases for each bundled checker and relation, and for each claim', wholeNumber(1))
    .addOption(outOption().default('sessioncheck-out'))
    .action(demo);
}
