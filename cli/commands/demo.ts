import { resolve } from 'node:path';
import type { Command } from 'commander';
import { MCRL2_CHECKERS } from '../../checkers/mcrl2/checker';
import { checkerUnderTest } from '../../conformance/checker-under-test';
import { runTests } from '../../conformance/run';
import { mergeReports } from '../../conformance/stored/merge';
import { randomSeed } from '../../generators/random/seeds';
import { LEDGER } from '../../properties/ledger';
import { BUNDLED_CHECKERS } from '../../relations/operations/checkers';
import { claimsText } from '../../reports/claims';
import { clearProgress } from '../../reports/progress';
import { reportText } from '../../reports/terminal';
import { colours } from '../../reports/text';
import { outOption, seedOption, wholeNumber } from '../arguments';
import { CLAIM_TASK } from '../claim-task';
import { EXIT, print } from '../output';
import { withProgress } from '../run-progress';
import { inWorkers } from '../workers';
import { clearReports, writeReports } from '../write-reports';

const FAULTY = 'states-by-joined-labels';
const RUNS = { bundled: 400, claims: 1000 };

function section(title: string, text: string): void {
  clearProgress();
  print(`${colours.bold(title)}\n\n${text}\n\n`);
}

interface Options {
  readonly seed?: string;
  readonly runs?: number;
  readonly out: string;
}

async function demo({ seed = randomSeed(), runs, out }: Options): Promise<void> {
  clearReports(out, ['tests', 'claims']);
  const checkers = BUNDLED_CHECKERS.map(({ name }) => checkerUnderTest({ builtin: name }));
  const bundled = await withProgress((onProgress) =>
    runTests(checkers, { seed, runs: runs ?? RUNS.bundled, onProgress }),
  );
  const obstacle = MCRL2_CHECKERS[0].unavailable?.();
  const mcrl2 = obstacle
    ? `unavailable: ${obstacle}`
    : 'not run here; try sessioncheck test --builtin mcrl2 --runs 100';
  section('1. The bundled checkers, against the oracles', `${reportText(bundled)}\nmcrl2 is ${mcrl2}`);

  const faulty = await withProgress((onProgress) =>
    runTests([checkerUnderTest({ builtin: FAULTY })], {
      seed,
      bundledCorpus: false,
      failFast: true,
      onProgress,
    }),
  );
  section('2. A checker that is faulty on purpose, caught by generated cases', reportText(faulty));

  const claims = {
    seed,
    claims: await inWorkers(
      CLAIM_TASK,
      LEDGER.map(({ id }) => id),
      { seed, runs: runs ?? RUNS.claims },
    ),
  };
  section("3. The paper's claims (sessioncheck claims tries more cases)", claimsText(claims));

  print(
    `The report, with pictures: ${resolve(await writeReports(out, { tests: mergeReports([bundled, faulty]), claims }))}`,
  );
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
