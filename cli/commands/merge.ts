import { existsSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { distinctReports, mergeReports } from '../../conformance/stored/merge';
import { loadReport } from '../../conformance/stored/report';
import { reportText } from '../../reports/terminal';
import { jsonOption, outOption } from '../arguments';
import { conclude, remark } from '../output';
import { clearReports, writeReports } from '../write-reports';

const reportAt = (path: string): string =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, 'report.json') : path;

const isSameFile = (one: string, other: string): boolean =>
  existsSync(one) && existsSync(other) && realpathSync(one) === realpathSync(other);

export function define(command: Command): void {
  command
    .description('join the reports of several shards or runs, or show a saved one again')
    .argument('<reports...>', 'JSON reports, or the folders that --out wrote')
    .addOption(outOption())
    .addOption(jsonOption())
    .action(async (paths: string[], options: { out?: string; json?: boolean }) => {
      const { out } = options;
      const files = paths.map(reportAt);
      const replacesAnInput =
        out !== undefined && files.some((file) => isSameFile(file, join(out, 'report.json')));
      if (!replacesAnInput) clearReports(out, ['tests']);
      const reports = distinctReports(files.map(loadReport));
      const report = mergeReports(reports);
      if (reports.length < files.length) remark('A run that is given more than once is counted once.');
      conclude(options, report, () => reportText(report), report.outcome === 'passed');
      if (replacesAnInput) clearReports(out, ['tests']);
      if (out !== undefined) remark(`Wrote ${await writeReports(out, { tests: report })}`);
    });
}
