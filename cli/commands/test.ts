import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { LoadedConfig } from '../../conformance/checker-under-test';
import { LONGEST_RUN_SECONDS } from '../../conformance/config';
import { DEFAULT_SHRINK_SECONDS } from '../../conformance/findings/experiment-client';
import type { Finding, TestReport } from '../../conformance/results';
import { runTests } from '../../conformance/run';
import { withCaseThread } from '../../conformance/run/case-thread';
import type { Baseline, BaselineChange } from '../../conformance/stored/baseline';
import { loadBaseline, updateBaseline } from '../../conformance/stored/baseline';
import { saveAsCases } from '../../conformance/stored/save-cases';
import { clearProgress } from '../../reports/progress';
import { findingText, reportText } from '../../reports/terminal';
import { InputError } from '../../spec/errors';
import { counted } from '../../spec/syntax/wording';
import { decimal, jobsOption, jsonOption, outOption, wholeNumber } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { checkersFrom, takesChecker } from '../checker-options';
import { interruptibly } from '../interruption';
import { conclude, print, remark } from '../output';
import { withProgress } from '../run-progress';
import type { SelectionOptions } from '../selection-options';
import { selectionFrom, selectsCases } from '../selection-options';
import { attemptAll, prepareFolder, writeReports } from '../write-reports';

interface Options extends CheckerOptions, SelectionOptions {
  readonly jobs?: number;
  readonly time?: number;
  readonly failFast?: boolean;
  readonly shrinkSeconds: number;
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

/** Why the next run may not pass with the baseline that this one recorded. */
function caveatOn({ checkers }: TestReport): string {
  const results = checkers.flatMap(({ relations }) => relations);
  if (results.some(({ stopped }) => stopped))
    return '. The run stopped early, so failing cases that it did not reach are not listed, and will fail the next run. Record it again with a long --time, or with fewer --runs.';
  return results.some(({ shortfall }) => shortfall)
    ? '. Too little was decided, so a run with it is inconclusive until you declare the limit.'
    : '';
}

async function test(options: Options, signal: AbortSignal): Promise<void> {
  const config = checkersFrom(options);
  const {
    shrinkSeconds,
    saveCases,
    jobs = config.jobs,
    time = config.time,
    out = config.out,
    baseline: path = config.baseline,
  } = options;
  const baseline = baselineFor(path, options, config);
  const selection = selectionFrom(options, config, baseline?.seed);
  [out, saveCases].forEach(prepareFolder);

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
  await attemptAll([
    () => {
      if (!updates) return;
      updateBaseline(path, report.seed, changes, baseline);
      remark(`Updated ${path}${caveatOn(report)}`);
    },
    () =>
      saveCases !== undefined &&
      remark(`Saved ${counted(saveAsCases(saveCases, report.findings).length, 'new case')} in ${saveCases}`),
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
      'the most time for shrinking one failure',
      wholeNumber(0),
      DEFAULT_SHRINK_SECONDS,
    )
    .option(
      '--baseline <file>',
      'the cases that are known to fail; its seed and number of cases are the default',
    )
    .option('--update-baseline', 'write the cases that fail in this run to the baseline')
    .option('--save-cases <dir>', 'save each finding to this corpus folder')
    .addOption(outOption())
    .addOption(jsonOption())
    .action((options: Options) => interruptibly((signal) => test(options, signal)));
}
