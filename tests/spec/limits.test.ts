import fs from 'node:fs';
import { join } from 'node:path';
import v8 from 'node:v8';
import { lambdaFormula } from '../../spec/lambda-characteristic';
import { arrow, rec, TOP } from '../../spec/terms';
import { folderWith } from '../support';

const YOUNG_GENERATION = 56 * 2 ** 20;
/** Room for 24,000 objects of 600 bytes, or 1,800,000 of 8. */
const SMALL = YOUNG_GENERATION + 14_400_000;
const LARGE = 2 ** 40;
const ADVICE = '; a larger --max-old-space-size in NODE_OPTIONS raises it';
const limitError = (message) => expect.objectContaining({ name: 'LimitError', message });
const tooLarge = (limit, place = '') => limitError(`${place}too large: the limit is ${limit}${ADVICE}`);

/** A module as it loads in a process with this heap, and this cap from the system (0 for none). */
function loadWith(path, heap = SMALL, cap = 0) {
  jest.spyOn(v8, 'getHeapStatistics').mockReturnValue({ heap_size_limit: heap });
  jest.spyOn(process, 'constrainedMemory').mockReturnValue(cap);
  jest.resetModules();
  return jest.requireActual(`../../${path}`);
}

afterEach(() => jest.restoreAllMocks());

test.each([
  ['bytes of input', LARGE, 0, 1, '400,000,000', ''],
  ['nodes in one term', LARGE, 0, 1, '10,000,000', ''],
  ['pairs of states held as objects', LARGE, 0, 1, '10,000,000', ''],
  ['pairs of states', LARGE, 0, 1, '250,000,000', ''],
  ['pairs of states', LARGE, 0, 0.5, '125,000,000', ''],
  ['pairs of states', SMALL, 0, 1, '1,800,000', ADVICE],
  ['pairs of states', SMALL, LARGE, 0.5, '900,000', ADVICE],
  ['nodes in one term', LARGE, SMALL, 1, '24,000', ADVICE],
])('%s, with heap %d, cap %d and share %d, stop at %s', (limit, heap, cap, share, shown, advice) => {
  const { enforceLimit } = loadWith('spec/limits', heap, cap);
  const most = Number(shown.replaceAll(',', ''));
  expect(() => enforceLimit(limit, most, share)).not.toThrow();
  expect(() => enforceLimit(limit, most + 1, share)).toThrow(
    limitError(`too large: the limit is ${shown} ${limit}${advice}`),
  );
});

test('20,000 of anything are allowed, however small the heap', () =>
  expect(() =>
    loadWith('spec/limits', YOUNG_GENERATION).enforceLimit('nodes in one term', 20_000),
  ).not.toThrow());

test('a text with too many nodes is refused by name', () =>
  expect(() => loadWith('spec/syntax/read').readType(`${'!a.'.repeat(25_000)}end`)).toThrow(
    tooLarge('24,000 nodes in one term', '<text>: '),
  ));

test('in JSON, branches and names count as nodes', () => {
  const { termProblem } = loadWith('spec/syntax/json-term');
  const branch = { label: 'a', payload: { kind: 'sort', name: 'int' }, next: { kind: 'end' } };
  const check = (count) =>
    termProblem({ kind: 'send', branches: Array(count).fill(branch) }, 'session', { mayBeIllFormed: true });
  expect(check(12_000)).toBeUndefined();
  expect(() => check(12_001)).toThrow(tooLarge('24,000 nodes in one term'));
});

test('a file that is too long is refused unread, and standard input once read', () => {
  const { readSource } = loadWith('spec/syntax/source');
  const bytes = Buffer.alloc(1_800_001, ' ');
  const path = join(folderWith({ long: bytes }), 'long');
  const read = jest.spyOn(fs, 'readFileSync');
  expect(() => readSource(path)).toThrow(tooLarge('1,800,000 bytes of input', `${path}: `));
  expect(read).not.toHaveBeenCalledWith(path);
  read.mockReturnValueOnce(bytes);
  expect(() => readSource('-')).toThrow(tooLarge('1,800,000 bytes of input', '<stdin>: '));
});

test('a set of pairs refuses to outgrow the heap', () => {
  const pairs = new (loadWith('spec/pairs').PairSet)();
  for (let count = 0; count < 24_000; count++) pairs.add(0, count);
  expect(() => pairs.add(1, 0)).toThrow(tooLarge('24,000 pairs of states held as objects'));
});

test('so does the search of an asynchronous system', () => {
  const body = {
    kind: 'send',
    branches: [...'abcdefghijklmnop'].map((label) => ({ label, next: { kind: 'var', name: 'x' } })),
  };
  const { asyncSafety } = loadWith('oracles/async-safety');
  // Each queue can hold 1 + 16 + 16² words, so there are 273² systems.
  expect(() => asyncSafety(rec('x', body), rec('x', body), 2)).toThrow(
    tooLarge('24,000 pairs of states held as objects'),
  );
});

describe('Λ', () => {
  const refusal = limitError('Λ would pass its limit of 200000 nodes, nested 600 deep');
  const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, TOP);

  test.each([
    ['arguments', (inner) => arrow(inner, TOP)],
    ['results', (inner) => arrow(TOP, inner)],
  ])('nests %s 600 deep, and no more', (_, wrap) => {
    expect(() => lambdaFormula(nested(600, wrap), 'top')).not.toThrow();
    expect(() => lambdaFormula(nested(601, wrap), 'top')).toThrow(refusal);
  });

  test('counts a binder as a level', () =>
    expect(() =>
      lambdaFormula(
        rec(
          'v',
          nested(600, (inner) => arrow(TOP, inner)),
        ),
        'top',
      ),
    ).toThrow(refusal));

  test('takes 200,000 nodes, and no more', () => {
    const tree = (leaves) =>
      leaves === 1 ? TOP : arrow(tree(Math.floor(leaves / 2)), tree(Math.ceil(leaves / 2)));
    // n leaves need n − 1 arrows, and the binder is one more node.
    expect(() => lambdaFormula(arrow(rec('v', TOP), tree(99_999)), 'top')).not.toThrow();
    expect(() => lambdaFormula(tree(100_001), 'top')).toThrow(refusal);
  });
});
