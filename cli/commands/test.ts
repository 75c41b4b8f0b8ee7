import { existsSync, realpathSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Command } from 'commander';
import type { LoadedConfig } from '../../conformance/checker-under-test';
import { outFolderIn } from '../../conformance/checker-under-test';
import { LONGEST_RUN_SECONDS } from '../../conformance/config';
import type { Finding, TestReport } from '../../conformance/results';
import { runTests } from '../../conformance/run';
import { withCaseThread } from '../../conformance/run/case-thread';
import { reportOf } from '../../conformance/run/outcome';
import { DEFAULT_SHRINK_SECONDS } from '../../conformance/run/time-limit';
import type { Baseline } from '../../conformance/stored/baseline';
import { loadBaseline } from '../../conformance/stored/baseline';
import { saveAsCases } from '../../conformance/stored/save-cases';
import type { BaselineChange } from '../../conformance/stored/update-baseline';
import { requireWritable, updateBaseline } from '../../conformance/stored/update-baseline';
import { corpusFilesIn } from '../../corpus/load';
import { clearProgress } from '../../reports/progress';
import { findingText, reportText } from '../../reports/terminal';
import { InputError, messageOf } from '../../spec/errors';
import { counted } from '../../spec/syntax/wording';
import { decimal, jobsOption, jsonOption, outOption, wholeNumber } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { checkersFrom, configPathOf, takesChecker } from '../checker-options';
import { interruptibly } from '../interruption';
import { conclude, print, remark } from '../output';
import { withProgress } from '../run-progress';
import type { SelectionOptions } from '../selection-options';
import { selectionFrom, selectsCases } from '../selection-options';
import { attemptAll, clearReports, prepareFolder, writeReports } from '../write-reports';

interface Options extends CheckerOptions, SelectionOptions {
  readonly jobs?: number;
  readonly time?: number;
  readonly failFast?: boolean;
  readonly shrinkSeconds?: number;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly saveCases?: string;
  readonly out?: string;
  readonly json?: boolean;
}

function baselineFor(
  path: string | undefined,
  options: Options,
  { checkers }: LoadedConfig,
): Baseline | undefined {
  if (options.updateBaseline && path === undefined)
    throw new InputError('--update-baseline needs --baseline FILE');
  if (path === undefined || (options.updateBaseline && !existsSync(path))) return undefined;
  if (!existsSync(path))
    throw new InputError(`${path}: no such file; --update-baseline writes the first one`);
  return loadBaseline(
    path,
    checkers.map(({ name }) => name),
    options.updateBaseline ? undefined : remark,
  );
}

/** An empty corpus folder is an error, unless it is the one that this run is to save the first cases to. */
const withoutUnstarted = (corpus: readonly string[] = [], saveCases?: string): string[] =>
  corpus.filter(
    (path) =>
      saveCases === undefined ||
      !existsSync(path) ||
      realpathSync(path) !== realpathSync(saveCases) ||
      corpusFilesIn(path).length > 0,
  );

/** Why the next run may not pass with the baseline that this one recorded. */
function caveatOn({ checkers }: TestReport): string {
  const results = checkers.flatMap(({ relations }) => relations);
  if (results.some(({ stopped }) => stopped))
    return '. The run stopped early, so failing cases that it did not reach are not listed, and will fail the next run. Record it again with a long --time, or with fewer --runs.';
  return results.some(({ shortfall }) => shortfall)
    ? '. Too little was decided, so a run with it is inconclusive until you declare the limit.'
    : '';
}

/** Tests the checkers and prints the report. Gives that, and the writes of the files that the options name, but for --out. */
async function run(
  options: Options,
  signal: AbortSignal,
): Promise<{ report: TestReport; writes: (() => unknown)[] }> {
  const config = checkersFrom(options);
  const {
    shrinkSeconds,
    saveCases,
    jobs = config.jobs,
    time = config.time,
    baseline: path = config.baseline,
  } = options;
  const baseline = baselineFor(path, options, config);
  prepareFolder(saveCases);
  const selection = selectionFrom(
    { ...options, corpus: withoutUnstarted(options.corpus, saveCases) },
    { ...config, corpus: withoutUnstarted(config.corpus, saveCases) },
    baseline !== undefined,
  );
  if (path !== undefined && options.updateBaseline) await requireWritable(path);

  const shown = new Set<string>();
  function onFinding(finding: Finding, isWarning: boolean): void {
    clearProgress();
    shown.add(finding.id);
    if (options.json) remark(`${findingText(finding, isWarning)}\n`);
    else print(`${findingText(finding, isWarning)}\n\n`);
  }
  const changes: BaselineChange[] = [];
  const report = await withProgress((onProgress) =>
    withCaseThread(config.checkers, selection, (casesOf) =>
      runTests(config.checkers, {
        ...selection,
        casesOf,
        jobs,
        // The user's clock started with the command.
        time: time && time - process.uptime(),
        // A baseline must list every failing case.
        failFast: options.failFast && !options.updateBaseline,
        shrinkSeconds,
        baseline,
        signal,
        onProgress,
        onFinding: options.json && !process.stderr.isTTY ? undefined : onFinding,
        onRemark: (text) => {
          clearProgress();
          remark(text);
        },
        onRecorded: options.updateBaseline ? (change) => changes.push(change) : undefined,
      }),
    ),
  );

  const updates = path !== undefined && options.updateBaseline && !report.interrupted && !report.error;
  conclude(options, report, () => reportText(report, shown), updates || report.outcome === 'passed');
  const writes = [
    async () => {
      if (!updates) return;
      await updateBaseline(path, report.seed, changes);
      remark(`Updated ${path}${caveatOn(report)}`);
    },
    () =>
      saveCases !== undefined &&
      remark(`Saved ${counted(saveAsCases(saveCases, report.findings).length, 'new case')} in ${saveCases}`),
  ];
  return { report, writes };
}

const unstartedReport = (error: string): TestReport =>
  reportOf([], { seed: '', findings: [], warnings: [], stale: [], interrupted: false, error });

async function test(options: Options, signal: AbortSignal): Promise<void> {
  const configPath = configPathOf(options);
  const out = options.out ?? (configPath && outFolderIn(configPath));
  clearReports(out, ['tests']);
  const { report, writes } = await run(options, signal).catch(async (error: unknown) => {
    if (out !== undefined) await writeReports(out, { tests: unstartedReport(messageOf(error)) });
    throw error;
  });
  await attemptAll([
    ...writes,
    async () =>
      out !== undefined &&
      remark(`Wrote ${await writeReports(out, { tests: report })}, and the other reports beside it`),
  ]);
  if (report.error) throw new InputError(report.error);
}

export function define(command: Command): void {
  selectsCases(takesChecker(command))
    .description('validate a checker, and shrink what it gets wrong')
    .option(
      '--time <seconds>',
      'for the whole run, shrinking included; without --runs, it is spent on more cases',
      decimal(0.1, LONGEST_RUN_SECONDS),
    )
    .addOption(jobsOption())
    .option('--fail-fast', 'stop after the first finding is shrunk')
    .option(
      '--shrink-seconds <n>',
      `the most time for shrinking one failure (default: ${DEFAULT_SHRINK_SECONDS}, or more if the checker is slow to start)`,
      wholeNumber(0),
    )
    .option(
      '--baseline <file>',
      'the cases that are known to fail; its seed and number of cases are the default',
    )
    .option('--update-baseline', 'write the cases that fail in this run to the baseline')
    .option('--save-cases <dir>', 'save each finding to this corpus folder')
    .addOption(outOption())
    .addOption(jsonOption())
    .exitOverride((error) => {
      // An option is wrong, so --out may not have been read yet.
      const { out } = parseArgs({ options: { out: { type: 'string' } }, strict: false }).values;
      if (error.exitCode !== 0 && typeof out === 'string' && existsSync(out)) clearReports(out, ['tests']);
      throw error;
    })
    .action((options: Options) => interruptibly((signal) => test(options, signal)));
}
