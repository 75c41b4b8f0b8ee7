/** JSON as people write it (comments, trailing commas), with errors that point into the text. */
import type { ParseError } from 'jsonc-parser';
import { createScanner, parse, printParseErrorCode } from 'jsonc-parser';
import type { InputError } from '../errors';
import { messageOf } from '../errors';
import { enforceLimit } from '../limits';
import type { Source } from './source';
import { closingQuote, errorAt } from './source';

export type JsonPath = readonly PropertyKey[];

const COMMENT = /\/\/.*|\/\*[^]*?(\*\/|$)/y;

/** The first key that an object has twice. It also counts objects and lists, before any is built. */
function repeatedKey(text: string): { key: string; offset: number } | undefined {
  // The keys of the open objects. A list is quicker and smaller than a set, for the few keys of most objects.
  const open: (string[] | Set<string>)[] = [];
  let [count, offset, end] = [0, 0, 0];
  let repeated: ReturnType<typeof repeatedKey>;
  for (let index = 0; index < text.length; index++) {
    const token = text[index];
    if (token === '"') index = end = closingQuote(text, (offset = index));
    if (token === '/') {
      COMMENT.lastIndex = index;
      if (COMMENT.test(text)) index = COMMENT.lastIndex - 1;
    }
    if (token === '{' || token === '[') enforceLimit('objects and lists in JSON', ++count);
    if (token === '{') open.push([]);
    if (token === '}') open.pop();
    const keys = token === ':' && open.at(-1);
    if (!keys) continue;
    const inner = text.slice(offset + 1, end);
    const key = inner.includes('\\') ? String(parse(`"${inner}"`)) : inner;
    if (Array.isArray(keys) ? keys.includes(key) : keys.has(key)) repeated ??= { key, offset };
    else if (!Array.isArray(keys)) keys.add(key);
    // A spread would leave room for many more keys.
    else open[open.length - 1] = keys.length < 16 ? keys.concat(key) : new Set([...keys, key]);
  }
  return repeated;
}

export function parseJson(source: Source): unknown {
  const repeated = repeatedKey(source.text);
  const value = parseLeniently(source);
  if (!repeated) return value;
  throw errorAt(
    source,
    repeated.offset,
    `the key ${JSON.stringify(repeated.key)} is given twice in one object`,
  );
}

function parseLeniently(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch (strictError) {
    const errors: ParseError[] = [];
    let value: unknown;
    try {
      value = parse(source.text, errors, { allowTrailingComma: true });
    } catch {
      // The lenient parser recurses, so for a very deep document only the strict one's word is left.
      const offset = /position (\d+)/.exec(messageOf(strictError))?.[1] ?? source.text.length;
      throw errorAt(source, Number(offset), `not valid JSON: ${messageOf(strictError)}`);
    }
    if (errors.length === 0) return value;
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    throw errorAt(source, errors[0].offset, `not valid JSON: ${cause.toLowerCase()}`);
  }
}

/** Where the value at `path` starts, or the nearest value around it that is there. */
function offsetOf(text: string, path: JsonPath): number {
  const scanner = createScanner(text, true);
  const keys: PropertyKey[] = [];
  let [matched, offset, previous] = [-1, 0, ''];
  for (scanner.scan(); scanner.getTokenLength() > 0 && matched < path.length; scanner.scan()) {
    const token = text[scanner.getTokenOffset()];
    const last = keys.length - 1;
    const inArray = typeof keys[last] === 'number';
    if (token === '}' || token === ']') {
      keys.pop();
      if (keys.length <= matched) break;
    } else if (token === ',') {
      if (inArray) keys[last] = (keys[last] as number) + 1;
    } else if (last >= 0 && !inArray && previous !== ':') {
      if (token !== ':') keys[last] = scanner.getTokenValue();
    } else {
      if (last === matched && (last < 0 || keys[last] === path[last]))
        [matched, offset] = [last + 1, scanner.getTokenOffset()];
      if (token === '{' || token === '[') keys.push(token === '[' ? 0 : '');
    }
    previous = token;
  }
  return offset;
}

export const errorAtPath = (source: Source, path: JsonPath, cause: string): InputError =>
  errorAt(source, offsetOf(source.text, path), cause);

/** The keys that lead from `root` to the object `wanted`. */
export function pathTo(root: unknown, wanted: unknown): JsonPath {
  interface Visit {
    readonly value: unknown;
    readonly key?: PropertyKey;
    readonly parent?: Visit;
  }
  const pending: Visit[] = [{ value: root }];
  let visit = pending.pop();
  for (; visit && visit.value !== wanted; visit = pending.pop()) {
    if (typeof visit.value !== 'object' || visit.value === null) continue;
    const entries = Array.isArray(visit.value) ? visit.value.entries() : Object.entries(visit.value);
    for (const [key, value] of entries) pending.push({ value, key, parent: visit });
  }
  const path: PropertyKey[] = [];
  for (; visit?.key !== undefined; visit = visit.parent) path.push(visit.key);
  return path.reverse();
}
