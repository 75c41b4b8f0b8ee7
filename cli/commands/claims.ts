import type { Command } from 'commander';
import { asImplementation } from '../../conformance/as-implementation';
import type { CheckerUnderTest } from '../../conformance/checker-under-test';
import { forTransport } from '../../conformance/connect/connection';
import { CheckerClient, unlessInterrupted } from '../../conformance/run/client';
import { randomSeed } from '../../generators/random/seeds';
import type { ClaimResult, ClaimsReport } from '../../properties/claims/results';
import type { ClaimOptions } from '../../properties/claims/run';
import { runClaim } from '../../properties/claims/run';
import { claimById, LEDGER } from '../../properties/ledger';
import { claimsText } from '../../reports/claims';
import { clearProgress, showProgress } from '../../reports/progress';
import { jobsOption, jsonOption, outOption, seedOption, wholeNumber } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { checkersFrom, hasChecker, takesCheckerOrNone } from '../checker-options';
import { CLAIM_TASK } from '../claim-task';
import { interruptibly } from '../interruption';
import { conclude, remark } from '../output';
import { inWorkers } from '../workers';
import { clearReports, writeReports } from '../write-reports';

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

/** After an interruption, it gives the claims that were finished. */
async function acrossCheckers(
  ids: readonly string[],
  checkers: readonly CheckerUnderTest[],
  search: ClaimOptions,
  signal: AbortSignal,
): Promise<ClaimResult[]> {
  const { runs = Math.min(...checkers.map(({ transport }) => forTransport(transport, OUTSIDE_RUNS))) } =
    search;
  const results: ClaimResult[] = [];
  try {
    const implementations = [];
    for (const checker of checkers)
      implementations.push(await asImplementation(new CheckerClient(checker, signal)));
    for (const id of ids) {
      if (signal.aborted) break;
      showProgress(`${results.length + 1}/${ids.length} ${id}`);
      results.push(await runClaim(claimById(id), { ...search, runs, implementations }));
    }
  } catch (error) {
    unlessInterrupted(error);
  }
  clearProgress();
  return results;
}

async function claims(wanted: string[], options: Options, signal: AbortSignal): Promise<void> {
  const { runs, size, jobs, out } = options;
  clearReports(out, ['claims']);
  const ids = (wanted.length > 0 ? [...new Set(wanted)].map(claimById) : LEDGER).map(({ id }) => id);
  const config = hasChecker(options) ? checkersFrom(options) : undefined;
  const seed = options.seed ?? config?.seed ?? randomSeed();
  const results = config
    ? await acrossCheckers(ids, config.checkers, { seed, runs, size }, signal)
    : await inWorkers(CLAIM_TASK, ids, { seed, runs, size }, jobs, signal);
  const interrupted = results.length < ids.length;
  const untested = (config?.checkers ?? [])
    .map(({ name }) => name)
    .filter((name) => !results.some(({ implementations }) => implementations.includes(name)));
  const report: ClaimsReport = {
    seed,
    claims: results,
    interrupted: interrupted || undefined,
    untested: untested.length > 0 ? untested : undefined,
  };
  const document = { version: 1, ...report };
  const passed = !interrupted && untested.length === 0 && results.every(({ ok }) => ok);
  conclude(options, document, () => claimsText(report), passed);
  if (out !== undefined) remark(`Wrote ${await writeReports(out, { claims: document })}`);
}

export function define(command: Command): void {
  takesCheckerOrNone(command)
    .description("test the paper's statements, across your checkers or else the bundled ones")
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
    .action((ids: string[], options: Options) => interruptibly((signal) => claims(ids, options, signal)));
}
