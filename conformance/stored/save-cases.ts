import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FORMAT_VERSION, writeDocument } from '../../corpus/documents';
import type { Finding } from '../results';
import { storedFinding } from './baseline';

/** Writes each finding to a corpus file of its own. A file that is there already is left as it is. */
export function saveAsCases(folder: string, findings: readonly Finding[]): string[] {
  return findings.flatMap((finding) => {
    const { id, checker, kind, expected, features, essentials } = finding;
    const path = join(folder, `finding-${id}.json`);
    if (existsSync(path)) return [];
    const why = [`${kind} in ${checker}`, ...essentials].join('; ');
    const saved = {
      id: `findings/${id}`,
      ...storedFinding(finding),
      expected,
      tags: ['finding', ...features],
      why,
    };
    writeDocument(path, { version: FORMAT_VERSION, cases: [saved] });
    return [path];
  });
}
