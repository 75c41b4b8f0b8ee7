/** Reading and writing the JSON files that users keep: validated on the way in, atomic on the way out. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import type { z } from 'zod';
import { InputError, messageOf } from '../spec/errors';
import { errorAtPath, parseJson } from '../spec/syntax/json-document';
import { isRecord } from '../spec/syntax/json-term';
import { escapeControls, toJson } from '../spec/syntax/render';
import type { Source } from '../spec/syntax/source';

export const FORMAT_VERSION = 1;

/** A union reports each of its options; the one that got furthest is the one that the author meant. */
function likeliest(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue;
  const options = issue.errors.map(([first]) => likeliest(first));
  const reach = (option: z.core.$ZodIssue): number =>
    option.path.length + Number(option.code === 'unrecognized_keys');
  const best = options.reduce((one, other) => (reach(other) > reach(one) ? other : one));
  return { ...best, path: [...issue.path, ...best.path] };
}

/** Fields that tell the kinds of document apart. The first row that fits names one. */
const DOCUMENTS = {
  report: ['findings', 'checkers'],
  baseline: ['findings', 'seed'],
  config: ['checkers'],
  'corpus file': ['cases'],
  'report of claims': ['claims'],
  certificate: ['result', 'relation'],
};
type DocumentKind = keyof typeof DOCUMENTS;

const kindOf = (value: Record<string, unknown>): string | undefined =>
  Object.entries(DOCUMENTS).find(([, fields]) => fields.every((field) => field in value))?.[0];

export function validated<T>(
  source: Source,
  kind: DocumentKind,
  schema: z.ZodType<T>,
  value: unknown = parseJson(source),
  newest = FORMAT_VERSION,
): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const found = isRecord(value) ? kindOf(value) : undefined;
  if (found && found !== kind)
    throw errorAtPath(source, [], `this looks like a ${found}, but a ${kind} is needed here`);
  if (isRecord(value) && typeof value.version === 'number' && value.version > newest) {
    const cause = `format version ${value.version} is newer than this sessioncheck, which reads ${newest}`;
    throw errorAtPath(source, ['version'], cause);
  }
  const issue = likeliest(parsed.error.issues[0]);
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  throw errorAtPath(source, path, `${issue.path.join('.') || 'the document'}: ${issue.message}`);
}

/** Whole or not at all, and safe to show on a terminal. */
export function writeText(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // The library's own write takes a short write for a whole one, and would put a cut file in place.
    writeFileAtomic.sync(path, '', {
      tmpfileCreated: (temporary) => writeFileSync(temporary, escapeControls(text)),
    });
  } catch (error) {
    throw new InputError(`${path}: cannot be written: ${messageOf(error)}`);
  }
}

/** One entry of each list to a line, which keeps diffs short and works at any depth. */
export function writeDocument(path: string, document: object): void {
  const json = (value: unknown): string => toJson([value]).slice(1, -1);
  const fields = Object.entries(document)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      const isList = Array.isArray(value) && value.length > 0;
      return `  ${json(key)}: ${isList ? `[\n${value.map((entry) => `    ${json(entry)}`).join(',\n')}\n  ]` : json(value)}`;
    });
  writeText(path, `{\n${fields.join(',\n')}\n}\n`);
}
