import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { BUNDLED_CORPUS, loadCorpus } from '../../corpus/load';
import { BUNDLED_CHECKERS } from '../../relations/operations/checkers';
import { askOracle } from '../../relations/operations/verdicts';
import { pairHasRecursivePayloads, pairHasRoles } from '../../spec/question';
import { isSystem } from '../../spec/terms';

const cases = loadCorpus();
const wrongBy = (decide, relations = undefined) =>
  cases
    .filter(({ questions }) => !relations || relations.includes(questions[0].relation))
    .filter(({ questions, expected }) => decide(questions.at(-1)) !== expected)
    .map(({ id }) => id);

test('there are at least 300 cases, each with tags and a reason', () => {
  expect(cases.length).toBeGreaterThanOrEqual(300);
  expect(cases.filter(({ tags, why }) => tags.length === 0 || why === '')).toEqual([]);
});

test('the oracles give every verdict', () => expect(wrongBy(askOracle)).toEqual([]));

test.each(BUNDLED_CHECKERS)('so does $name', ({ start, relations }) =>
  expect(wrongBy(start(), relations)).toEqual([]),
);

test('a case about roles, recursive payloads or equations has them, and so goes only to a checker that asked', () => {
  const has = {
    roles: pairHasRoles,
    'recursive-payloads': pairHasRecursivePayloads,
    equations: ({ left }) => isSystem(left),
  };
  const lacking = cases.filter(({ id, questions: [asked] }) => has[id.split('/')[0]]?.(asked) === false);
  expect(lacking.map(({ id }) => id)).toEqual([]);
});

test('every file fits the JSON Schema', () => {
  const fits = new Ajv().compile(
    JSON.parse(readFileSync(join(BUNDLED_CORPUS, '../../schemas/corpus.schema.json'), 'utf8')),
  );
  const files = readdirSync(BUNDLED_CORPUS);
  expect(files.filter((file) => !fits(JSON.parse(readFileSync(join(BUNDLED_CORPUS, file), 'utf8'))))).toEqual(
    [],
  );
  expect(fits({ version: 1, cases: [{ id: 'no relation' }] })).toBe(false);
});
