import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { loadBaseline, updateBaseline } from '../../conformance/baseline';
import type { Progress } from '../../conformance/run';
import { runTests } from '../../conformance/run';
import { saveAsCases } from '../../conformance/save-cases';
import { DEFAULT_SHRINK_SECONDS } from '../../conformance/triage/lab';
import { hasPassed } from '../../reports/finding';
import { clearProgress, showProgress } from '../../reports/progress';
import { reportText } from '../../reports/terminal';
import { counted } from '../../reports/text';
import { InputError } from '../../spec/errors';
import { jobsOption, jsonOption, outOption, wholeNumber } from '../arguments';
import type { CheckerOptions } from '../checker-options';
import { checkersFrom, takesChecker } from '../checker-options';
import { interruptibly } from '../interruption';
import { conclude, remark } from '../output';
import type { SelectionOptions } from '../selection-options';
import { selectionFrom, selectsCases } from '../selection-options';
import { prepareFolder, writeReports } from '../write-reports';

interface Options extends CheckerOptions, SelectionOptions {
  readonly jobs?: number;
  readonly failFast?: boolean;
  readonly shrinkSeconds: number;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly saveCases?: string;
  readonly out?: string;
  readonly json?: boolean;
}

export const onProgress = ({ checker, relation, cases, findings }: Progress): void =>
  showProgress(`${counted(cases, 'case')}, ${counted(findings, 'finding')}: ${relation} in ${checker}`);

async function test(options: Options, signal: AbortSignal): Promise<void> {
  const config = checkersFrom(options);
  const {
    failFast,
    shrinkSeconds,
    saveCases,
    jobs = config.jobs,
    out = config.out,
    baseline: path = config.baseline,
  } = options;
  if (options.updateBaseline && path === undefined)
    throw new InputError('--update-baseline needs --baseline FILE');
  if (path !== undefined && !options.updateBaseline && !existsSync(path))
    throw new InputError(`${path}: no such file; --update-baseline writes the first one`);
  const baseline = path !== undefined && existsSync(path) ? loadBaseline(path) : undefined;
  const owners = new Set(baseline?.entries.map(({ checker }) => checker));
  if (owners.size > 0 && !config.subjects.some(({ name }) => owners.has(name)))
    remark(
      `The entries of ${path} are for "${[...owners].join('", "')}". If that is this checker, pass it as --name.`,
    );
  const selection = selectionFrom(options, config, baseline?.seed);
  [out, saveCases].forEach(prepareFolder);

  const report = await runTests(config.subjects, {
    ...selection,
    jobs,
    failFast,
    shrinkSeconds,
    baseline,
    signal,
    onProgress,
  });
  clearProgress();
  const updates = path !== undefined && options.updateBaseline && !report.interrupted;
  conclude(options, report, () => reportText(report), updates || hasPassed(report));
  if (updates) {
    updateBaseline(path, report, baseline);
    remark(`Updated ${path}`);
  }
  if (saveCases !== undefined)
    remark(`Saved ${counted(saveAsCases(saveCases, report.findings).length, 'new case')} in ${saveCases}`);
  if (out !== undefined)
    remark(`Wrote ${await writeReports(out, { tests: report })}, and the other reports beside it`);
}

export function define(command: Command): void {
  selectsCases(takesChecker(command))
    .description('validate a checker, and shrink what it gets wrong')
    .addOption(jobsOption())
    .option('--fail-fast', 'stop after the first finding is shrunk')
    .option(
      '--shrink-seconds <n>',
      'the most time for one round of shrinking',
      wholeNumber(0),
      DEFAULT_SHRINK_SECONDS,
    )
    .option('--baseline <file>', 'known findings, which do not fail the run; its seed is the default')
    .option('--update-baseline', 'write what this run finds to the baseline')
    .option('--save-cases <dir>', 'save each finding to this corpus folder')
    .addOption(outOption())
    .addOption(jsonOption())
    .action((options: Options) => interruptibly((signal) => test(options, signal)));
}
