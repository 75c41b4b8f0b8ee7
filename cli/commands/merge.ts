import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { mergeReports } from '../../conformance/stored/merge';
import { loadReport } from '../../conformance/stored/report';
import { reportText } from '../../reports/terminal';
import { jsonOption, outOption } from '../arguments';
import { conclude, remark } from '../output';
import { writeReports } from '../write-reports';

const reportAt = (path: string): string =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, 'report.json') : path;

export function define(command: Command): void {
  command
    .description('join the reports of several shards or runs, or show a saved one again')
    .argument('<reports...>', 'JSON reports, or the folders that --out wrote')
    .addOption(outOption())
    .addOption(jsonOption())
    .action(async (paths: string[], options: { out?: string; json?: boolean }) => {
      const report = mergeReports(paths.map(reportAt).map(loadReport));
      conclude(options, report, () => reportText(report), report.outcome === 'passed');
      if (options.out !== undefined) remark(`Wrote ${await writeReports(options.out, { tests: report })}`);
    });
}
