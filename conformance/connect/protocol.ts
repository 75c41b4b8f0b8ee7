/** The line protocol of --serve. */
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
const REPLY_FIELDS: readonly string[] = ['id', 'result', ...OTHER_ANSWERS];

/** What the fields of a reply say. Serialisers write the ones that do not apply as null, false or empty. */
export function answerIn(fields: Record<string, unknown>): Answer {
  const type = OTHER_ANSWERS.find(
    (key) => (fields[key] ?? false) !== false && (fields[key] !== '' || !('result' in fields)),
  );
  const text = (value: unknown): string => toJson([value]).slice(1, -1);
  if (type) return { type, detail: typeof fields[type] === 'string' ? fields[type] : text(fields[type]) };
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

export interface Reply {
  readonly answer: Answer;
  /** Present if the line could as well be a log. Lines with the same fields have the same shape. */
  readonly doubtfulShape?: string;
}

/** What a line says to the request `id`, if it may be a reply. A prompt may stand before it. */
export function replyOn(line: string, id: number): Reply | undefined {
  let fields: unknown;
  try {
    fields = line.includes('{') && JSON.parse(line.slice(line.indexOf('{')));
  } catch {
    return undefined;
  }
  if (!isRecord(fields) || !REPLY_FIELDS.some((key) => key in fields)) return undefined;
  const keys = Object.keys(fields);
  const isEcho = 'relation' in fields && 'left' in fields && !('result' in fields);
  const isRepeat = Number(fields.id) >= 1 && Number(fields.id) < id;
  if (isEcho || isRepeat) return undefined;

  const answer = answerIn(fields);
  const hasId = String(fields.id) === String(id);
  const isPlain =
    keys.every((key) => REPLY_FIELDS.includes(key)) && (answer.type === 'error' || 'result' in fields);
  if (hasId && (isPlain || (answer.type !== 'error' && answer.type !== 'unreadable'))) return { answer };
  // A checker that could not parse the request cannot know its id.
  const needsNoId = (fields.id ?? null) === null && answer.type === 'error';
  const wrongId = `replied under the wrong id: expected ${id} in ${line}`;
  return {
    answer: hasId || needsNoId ? answer : { type: 'unreadable', detail: wrongId },
    doubtfulShape: JSON.stringify([hasId, answer.type, keys]),
  };
}
