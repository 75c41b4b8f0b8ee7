/** The line protocol of --serve. */
import { stripVTControlCharacters } from 'node:util';
import type { Question } from '../../spec/question';
import { isRecord } from '../../spec/syntax/json-term';
import { toJson, unicodeEscape } from '../../spec/syntax/render';
import type { Answer, Asked } from './connection';
import type { Dialect } from './dialect';

/** A request after its id. It is in ASCII alone, so that it does not matter which encoding the checker reads its input in. */
export function requestFieldsOf(question: Question, dialect: Dialect): string {
  const variance = 'variance' in question ? question.variance : undefined;
  return toJson({ relation: question.relation, ...dialect.values(question), variance })
    .slice(1)
    .replace(/[\u007f-\uffff]/g, unicodeEscape);
}

export const requestLine = (id: number, asked: Asked, dialect: Dialect): string =>
  `{"id":${id},${asked.requestFields ?? requestFieldsOf(asked.question, dialect)}`;

const MAYBE = /^(maybe|unknown)$/i;
const OTHER_ANSWERS = ['error', 'unsupported', 'unknown'] as const;
const ERROR_CAUSES = ['bug', 'overflow'] as const;
const REPLY_FIELDS: readonly string[] = ['id', 'result', 'cause', ...OTHER_ANSWERS];

/** What the fields of a reply say. Serialisers write the ones that do not apply as null, false or empty. */
export function answerIn(fields: Record<string, unknown>): Answer {
  const type = OTHER_ANSWERS.find(
    (key) => (fields[key] ?? false) !== false && (fields[key] !== '' || !('result' in fields)),
  );
  const text = (value: unknown): string => toJson([value]).slice(1, -1);
  if (type) {
    const detail = typeof fields[type] === 'string' ? fields[type] : text(fields[type]);
    const cause = type === 'error' ? ERROR_CAUSES.find((name) => name === fields.cause) : undefined;
    return { type: cause ?? type, detail };
  }
  if (typeof fields.result === 'boolean') return { type: 'verdict', result: fields.result };
  const given = 'result' in fields ? `it is ${text(fields.result)}` : `the reply is ${text(fields)}`;
  const mayBeUnknown =
    fields.result === null || (typeof fields.result === 'string' && MAYBE.test(fields.result));
  return {
    type: 'unreadable',
    detail: `"result" must be true or false, but ${given}`,
    ...(mayBeUnknown && { mayBeUnknown }),
  };
}

/** The JSON object on a line, if there is one. A prompt may stand before it. */
function objectOn(line: string): Record<string, unknown> | undefined {
  const text = line.includes('\x1b') ? stripVTControlCharacters(line) : line;
  try {
    const value: unknown = text.includes('{') && JSON.parse(text.slice(text.indexOf('{')));
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The answer on a line that replies to the request `id`. Any other line is a log, or a reply under a wrong id. */
export function replyOn(line: string, id: number): Answer | 'log' | 'wrong id' {
  const fields = objectOn(line);
  if (!fields) return 'log';
  const answer = answerIn(fields);
  if (answer.type === 'unreadable' && !('result' in fields)) return 'log';
  if (String(fields.id) === String(id)) return answer;
  const isRepeat = Number(fields.id) >= 1 && Number(fields.id) < id;
  if (isRepeat || !Object.keys(fields).every((key) => REPLY_FIELDS.includes(key))) return 'log';
  // A checker that could not parse the request cannot know its id.
  const needsNoId = (fields.id ?? null) === null && ['error', ...ERROR_CAUSES].includes(answer.type);
  return needsNoId ? answer : 'wrong id';
}
