import { accessSync, constants, mkdirSync, readdirSync, rmSync } from 'node:fs';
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

/** The names of the files that each kind of result gives. */
const REPORT_FILES: Record<keyof Results, RegExp> = {
  tests: /^(report\.(html|json)|junit\.xml|finding-[0-9a-f]{8}(\.md|\.sh|-(left|right|query)\.txt))$/,
  claims: /^(report\.html|claims\.json)$/,
};

/** Removes the reports of an earlier run, so that none is taken for this run's, however that ends. */
export function clearReports(folder: string | undefined, kinds: readonly (keyof Results)[]): void {
  if (folder === undefined) return;
  prepareFolder(folder);
  const isReport = (name: string): boolean => kinds.some((kind) => REPORT_FILES[kind].test(name));
  try {
    for (const name of readdirSync(folder).filter(isReport)) rmSync(join(folder, name));
  } catch (error) {
    throw new InputError(`${folder}: an earlier report cannot be removed: ${messageOf(error)}`);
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

/** Writes every report that the results allow, and returns the path of the page. That opens with the `preface`. */
export async function writeReports(folder: string, results: Results, preface?: string): Promise<string> {
  const { tests, claims } = results;
  const page = join(folder, 'report.html');
  await attemptAll([
    () => claims && writeDocument(join(folder, 'claims.json'), claims),
    () => tests && writeDocument(join(folder, 'report.json'), tests),
    () => tests && writeText(join(folder, 'junit.xml'), junitXml(tests)),
    ...(tests?.findings ?? []).map((finding) => () => writeBugReport(folder, finding, tests?.seed)),
    async () => writeText(page, await (await import('../reports/html')).htmlPage(results, preface)),
  ]);
  return page;
}
