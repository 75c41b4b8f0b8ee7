import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeDocument, writeText } from '../corpus/documents';
import type { Results } from '../reports/html';
import { junitXml } from '../reports/junit';
import { bugReport } from '../reports/markdown';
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

/** Writes every report that the results allow, and returns the path of the page. */
export async function writeReports(folder: string, results: Results): Promise<string> {
  const { tests, claims } = results;
  if (claims) writeDocument(join(folder, 'claims.json'), claims);
  if (tests) {
    writeDocument(join(folder, 'report.json'), tests);
    writeText(join(folder, 'junit.xml'), junitXml(tests));
    for (const finding of tests.findings)
      writeText(join(folder, `finding-${finding.id}.md`), bugReport(finding, tests.seed));
  }
  const { htmlPage } = await import('../reports/html');
  const page = join(folder, 'report.html');
  writeText(page, await htmlPage(results));
  return page;
}
