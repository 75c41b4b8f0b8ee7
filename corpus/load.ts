import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../spec/errors';
import type { Question } from '../spec/question';
import { withEquationsAtTheTop } from '../spec/question';
import { errorAtPath } from '../spec/syntax/json-document';
import { readSource } from '../spec/syntax/source';
import { validated } from './documents';
import { corpusSchema, questionsIn } from './schema';

export interface CorpusCase {
  readonly id: string;
  /** Those to ask first, then the case's own. */
  readonly questions: readonly Question[];
  readonly expected: boolean;
  readonly tags: readonly string[];
  readonly why: string;
  /** An error that points at this case in its file. */
  readonly error: (cause: string) => InputError;
}

export const BUNDLED_CORPUS = join(__dirname, 'cases');

/** The corpus files in a folder and below it. */
export function corpusFilesIn(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => /\.json$/i.test(name) && !/(^|[/\\])\./.test(name));
  return files.sort().map((name) => join(folder, name));
}

function filesIn(path: string): string[] {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) throw new InputError(`${path}: no such corpus file or folder`);
  const files = found.isDirectory() ? corpusFilesIn(path) : [path];
  if (files.length === 0) throw new InputError(`${path}: this folder has no .json files`);
  return files;
}

/** The cases in some files and folders; by default, those that come with sessioncheck. */
export function loadCorpus(paths: readonly string[] = [BUNDLED_CORPUS]): CorpusCase[] {
  const owners = new Map<string, string>();
  return paths.flatMap(filesIn).flatMap((file) => {
    const source = readSource(file);
    return validated(source, 'corpus file', corpusSchema).cases.map((entry, index): CorpusCase => {
      const { id, expected, tags, why } = entry;
      const error = (cause: string): InputError => errorAtPath(source, ['cases', index], cause);
      if (owners.has(id)) throw error(`the id "${id}" is already used in ${owners.get(id)}`);
      owners.set(id, file);
      return {
        id,
        expected,
        tags,
        why,
        error,
        questions: questionsIn(entry, source, ['cases', index]).map(withEquationsAtTheTop),
      };
    });
  });
}
