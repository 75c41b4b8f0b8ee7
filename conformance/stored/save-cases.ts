import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FORMAT_VERSION, writeDocument } from '../../corpus/documents';
import { corpusFilesIn, loadCorpus } from '../../corpus/load';
import type { Question } from '../../spec/question';
import { pairHasCarriedTypes, varianceOf } from '../../spec/question';
import { orUndefined } from '../connect/shared-files';
import { questionsOf } from '../findings/write-up';
import type { Finding } from '../results';
import { entryKey, storedFinding } from './baseline';

const keyOf = (questions: readonly Question[]): string =>
  questions[0].relation +
  entryKey(questions, questions.some(pairHasCarriedTypes) ? varianceOf(questions[0]) : undefined);

/** Writes each finding to a corpus file of its own, unless a case in the folder has its questions already. */
export function saveAsCases(folder: string, findings: readonly Finding[]): string[] {
  // A file that is no corpus must not cost the user a finding.
  const cases = corpusFilesIn(folder).flatMap((file) => orUndefined(() => loadCorpus([file])) ?? []);
  const saved = new Set(cases.map(({ questions }) => keyOf(questions)));
  return findings.flatMap((finding) => {
    const { id, checker, kind, expected, features, essentials } = finding;
    const key = keyOf(questionsOf(finding));
    const path = join(folder, `finding-${id}.json`);
    if (saved.has(key) || existsSync(path)) return [];
    saved.add(key);
    const why = [`${kind} in ${checker}`, ...essentials].join('; ');
    const stored = {
      id: `findings/${id}`,
      ...storedFinding(finding),
      expected,
      tags: ['finding', ...features],
      why,
    };
    writeDocument(path, { version: FORMAT_VERSION, cases: [stored] });
    return [path];
  });
}
