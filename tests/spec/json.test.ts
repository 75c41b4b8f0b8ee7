import { errorAtPath, parseJson, pathTo } from '../../spec/syntax/json-document';
import { termProblem } from '../../spec/syntax/json-term';
import { toJson } from '../../spec/syntax/render';

const source = (text) => ({ name: 't', text });
const END = { kind: 'end' };
const TRUE = { kind: 'true' };
const sending = (...branches) => ({ kind: 'send', branches });
const box = (action) => ({ kind: 'box', action, body: TRUE });
const boxExcept = (actions) => ({ kind: 'box-except', actions, body: TRUE });
/** Deeper than a recursive function can go. */
const DEPTH = 20_000;

test('comments and trailing commas are allowed', () =>
  expect(parseJson(source('{ "a": [1, 2,], /* b */ } // c'))).toEqual({ a: [1, 2] }));

test('a syntax error has its place and cause', () =>
  expect(() => parseJson(source('{\n"a": 1 "b": 2}'))).toThrow('t:2:8: not valid JSON: comma expected'));

test.each([
  ['1 2', DEPTH + 3],
  ['', DEPTH + 1],
])('so has one in a very deep document that ends in %j', (tail, column) =>
  expect(() => parseJson(source('['.repeat(DEPTH) + tail))).toThrow(`t:1:${column}: not valid JSON: `),
);

test.each([
  [[], ' /* c */ ^{"a": 1}'],
  [['b'], '{"a": "b", /* c */ "b": ^2}'],
  [['b'], '{"a": {"b": 1}, "c": [{"b": 1}], "b": ^2}'],
  [['a', 2], '{"b": [0, 1, 2], "a": [[0, 1, 2], {}, ^2, 3]}'],
  [[1, 'a'], '[{"a": 1}, {"b": 1, "a": ^{"a": 1}}]'],
  [['a', 'b'], '{"a": ^{"c": 1}, "d": {"b": 1}}'],
  [['a', 1], '{"a": ^[0], "d": [0, 1]}'],
  [['a'], '^1'],
])('the path %j leads to the mark in %s', (path, marked) =>
  expect(errorAtPath(source(marked.replace('^', '')), path, 'cause').message).toBe(
    `t:1:${marked.indexOf('^') + 1}: cause`,
  ),
);

test('the path to an object is found by identity, and is empty if there is none', () => {
  const wanted = {};
  const root = { a: [{}, { b: wanted }, {}], c: null, d: undefined, e: 'text' };
  expect([pathTo(root, wanted), pathTo(root, {})]).toEqual([['a', 1, 'b'], []]);
});

test.each([
  ['session', [], 'expected an object with a "kind"'],
  ['session', { kind: ['end'] }, '"kind" must be one of end, var, rec, send, receive'],
  ['session', { kind: 'end', next: END }, 'unknown field "next"'],
  ['session', sending({ kind: 'send', label: 'a', next: END }), 'unknown field "kind"'],
  ['session', sending({ label: '', next: END }), '"label" must be a non-empty string'],
  ['session', sending({ label: 1, next: END }), '"label" must be a non-empty string'],
  ['session', sending({ label: 'a' }), '"next" must be an object'],
  ['session', sending({ label: 'a', payload: 'int', next: END }), '"payload" must be an object'],
  ['session', sending({ label: 'a', next: END }, 'b'), '"branches" must be a list of objects'],
  ['session', { kind: 'send', branches: {} }, '"branches" must be a list of objects'],
  ['session', sending(), 'a choice needs at least one branch'],
  ['formula', box('ab'), '"action" must be an action such as "!a"'],
  ['formula', box('!'), '"action" must be an action such as "!a"'],
  ['formula', box(['!', 'a']), '"action" must be an action such as "!a"'],
  ['formula', boxExcept(['!a', 'b']), '"actions" must be a list of actions'],
  ['formula', boxExcept('!a'), '"actions" must be a list of actions'],
  ['formula', boxExcept(['!a', 'top']), undefined],
  ['session', sending({ label: 'a', payload: null, next: END }), undefined],
])('as a %s term, %j has the problem %s', (language, value, cause) =>
  expect(termProblem(value, language)?.cause).toBe(cause),
);

test('JSON is written at any depth', () => {
  let value = { a: [1, 'two', null, {}], gone: undefined, 'b"': true };
  for (let level = 0; level < DEPTH; level++) value = [value];
  const inner = '{"a":[1,"two",null,{}],"b\\"":true}';
  expect(toJson(value)).toBe('['.repeat(DEPTH) + inner + ']'.repeat(DEPTH));
});

test('a failure that is not about depth is passed on', () => {
  const value = {
    toJSON() {
      throw new TypeError('refused');
    },
  };
  expect(() => toJson(value)).toThrow('refused');
});
