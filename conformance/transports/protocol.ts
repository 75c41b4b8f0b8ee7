/** The line protocol of --serve. */
import type { Question } from '../../spec/question';
import { isRecord } from '../../spec/syntax/json-term';
import { toJson } from '../../spec/syntax/render';
import type { Dialect } from '../dialect';
import type { Answer } from './connection';
import { excerpt } from './connection';

/** In ASCII alone, so that it does not matter which encoding the checker reads its input in. */
export function requestLine(id: number, question: Question, dialect: Dialect): string {
  const { left, right } = dialect.values(question);
  const variance = question.relation === 'subtype' ? question.variance : undefined;
  return toJson({ id, relation: question.relation, left, right, variance }).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export interface Reply {
  /** Undefined if the line has none. */
  readonly id?: string;
  readonly answer: Answer;
}

const OTHER_ANSWERS = ['error', 'unsupported', 'unknown'] as const;

/** The reply on a line, if it has one. A prompt may stand before it; any other line is a banner or a log. */
export function replyOn(line: string): Reply | undefined {
  let value: unknown;
  try {
    value = line.includes('{') && JSON.parse(line.slice(line.indexOf('{')));
  } catch {
    return undefined;
  }
  if (!isRecord(value) || ('relation' in value && 'left' in value && !('result' in value))) return undefined;
  const fields = value;
  const id = fields.id === undefined || fields.id === null ? undefined : String(fields.id);
  const type = OTHER_ANSWERS.find(
    (key) =>
      fields[key] !== undefined &&
      fields[key] !== null &&
      fields[key] !== false &&
      (fields[key] !== '' || !('result' in fields)),
  );
  if (type) {
    const detail = fields[type];
    return {
      id,
      answer: { type, detail: excerpt(typeof detail === 'string' ? detail : toJson([detail]).slice(1, -1)) },
    };
  }
  if (typeof fields.result === 'boolean') return { id, answer: { type: 'verdict', result: fields.result } };
  const detail = `"result" must be true or false, but the reply is ${excerpt(line, 200)}`;
  return id === undefined ? undefined : { id, answer: { type: 'unreadable', detail } };
}
