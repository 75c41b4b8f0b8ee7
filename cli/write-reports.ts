import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from '../conformance/results';
import { writeDocument, writeText } from '../corpus/documents';
import type { Results } from '../reports/html';
import { junitXml } from '../reports/junit';
import { bugReportFiles } from '../reports/markdown';
import { InputError, messageOf } from '../spec/errors';

/** Called before a long run, so that its results cannot be lost to a bad path. */
export function prepareFolder(folder: string | undefined): void {
  if (folder === undefined) return;
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(`${folder}: cannot be written to as a folder: ${messageOf(error)}`);
  }
}

/** Does every one of the writes, whichever fail, and then throws one error for those that did. */
export async function attemptAll(writes: readonly (() => unknown)[]): Promise<void> {
  const problems: string[] = [];
  for (const write of writes) {
    try {
      await write();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
    }
  }
  if (problems.length > 0) throw new InputError(problems.join('\n'));
}

export function writeBugReport(folder: string, finding: Finding, seed?: string): void {
  for (const [name, text] of bugReportFiles(finding, seed)) writeText(join(folder, name), text);
}

/** Writes every report that the results allow, and returns the path of the page. */
export async function writeReports(folder: string, results: Results): Promise<string> {
  const { tests, claims } = results;
  const page = join(folder, 'report.html');
  await attemptAll([
    () => claims && writeDocument(join(folder, 'claims.json'), claims),
    () => tests && writeDocument(join(folder, 'report.json'), tests),
    () => tests && writeText(join(folder, 'junit.xml'), junitXml(tests)),
    ...(tests?.findings ?? []).map((finding) => () => writeBugReport(folder, finding, tests?.seed)),
    async () => writeText(page, await (await import('../reports/html')).htmlPage(results)),
  ]);
  return page;
}
