import type { Command } from 'commander';
import { withImplementation } from '../../conformance/as-implementation';
import { forTransport } from '../../conformance/connect/connection';
import { CheckerClient } from '../../conformance/run/client';
import { randomSeed } from '../../generators/seeds';
import type { ClaimResult } from '../../properties/claims/results';
import type { ClaimOptions } from '../../properties/claims/run';
import { runClaim } from '../../properties/claims/run';
import { claimById, LEDGER } from '../../properties/ledger';
import { claimsText } from '../../reports/claims';
import { clearProgress, showProgress } from '../../reports/progress';
import { jobsOption, jsonOption, outOption, seedOption, wholeNumber } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { namesChecker, oneCheckerFrom, takesChecker } from '../checker-options';
import { interruptibly } from '../interruption';
import { conclude, remark } from '../output';
import { inWorkers } from '../workers';
import { prepareFolder, writeReports } from '../write-reports';

/** Another process answers far more slowly than a function does. */
const OUTSIDE_RUNS = { served: 500, executed: 50 };
/** Every term up to this size is held in memory. */
const LARGEST_SIZE = 9;

interface Options extends CheckerOptions {
  readonly seed?: string;
  readonly runs?: number;
  readonly size?: number;
  readonly jobs?: number;
  readonly out?: string;
  readonly json?: boolean;
}

function acrossChecker(ids: string[], client: CheckerClient, search: ClaimOptions): Promise<ClaimResult[]> {
  const { runs = forTransport(client.checker.transport, OUTSIDE_RUNS) } = search;
  return withImplementation(client, async (implementation) => {
    const results: ClaimResult[] = [];
    for (const id of ids) {
      showProgress(`${results.length + 1}/${ids.length} ${id}`);
      results.push(await runClaim(claimById(id), { ...search, runs, implementations: [implementation] }));
    }
    clearProgress();
    return results;
  });
}

async function claims(wanted: string[], options: Options): Promise<void> {
  const ids = (wanted.length > 0 ? [...new Set(wanted)].map(claimById) : LEDGER).map(({ id }) => id);
  const { seed = randomSeed(), runs, size, jobs, out } = options;
  prepareFolder(out);
  async function report(results: ClaimResult[]): Promise<void> {
    const document = { version: 1, seed, claims: results };
    conclude(
      options,
      document,
      () => claimsText(document),
      results.every(({ ok }) => ok),
    );
    if (out !== undefined) remark(`Wrote ${await writeReports(out, { claims: document })}`);
  }
  if (!namesChecker(options) && !options.checker)
    return report(await inWorkers('claim', ids, { seed, runs, size }, jobs));
  const checker = oneCheckerFrom(options);
  return interruptibly(async (signal) =>
    report(await acrossChecker(ids, new CheckerClient(checker, signal), { seed, runs, size })),
  );
}

export function define(command: Command): void {
  takesChecker(command)
    .description("test the paper's statements, across the bundled checkers or across yours")
    .argument('[ids...]', 'only these claims, such as theorem-3')
    .addOption(seedOption())
    .option(
      '--runs <n>',
      'random cases for each claim (default: enough for 10,000 with the listed ones)',
      wholeNumber(1),
    )
    .option('--size <n>', 'list every case of up to this many nodes', wholeNumber(1, LARGEST_SIZE))
    .addOption(jobsOption())
    .addOption(outOption())
    .addOption(jsonOption())
    .action(claims);
}
