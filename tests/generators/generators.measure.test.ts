import * as fc from 'fast-check';
import { casesFor } from '../../conformance/run/cases';
import { FEATURE_NAMES } from '../../generators/features';
import { lambdaTypes, sessionTypes } from '../../generators/listed/enumerate';
import { FAMILIES } from '../../generators/listed/growing-pairs';
import { changeRoles, rolesOf } from '../../generators/names/names';
import { seededRandom } from '../../generators/random/seeds';
import { questions } from '../../relations/operations/arbitraries';
import { featuresOf, renameAway } from '../../relations/operations/features';
import { smallerQuestions } from '../../relations/operations/shrink';
import { askOracle, decide, pathToClash } from '../../relations/operations/verdicts';
import { pairHasRecursivePayloads, RELATIONS } from '../../spec/question';
import { num } from '../../spec/sizes';
import { isWellFormed } from '../../spec/well-formed';
import { question } from '../support';

test.each(RELATIONS)('%s questions are well-formed, and both verdicts are common', (relation) => {
  const drawn = fc.sample(questions(relation, { size: 8, awkward: true, sorts: true, payloads: true }), {
    seed: 4,
    numRuns: 600,
  });
  expect(
    drawn.filter(
      ({ left, right }) => !isWellFormed(right) || (relation !== 'well-formed' && !isWellFormed(left)),
    ),
  ).toEqual([]);
  expect(Math.abs(drawn.filter(askOracle).length / drawn.length - 0.5)).toBeLessThan(0.25);
});

test('a run has exactly its number of cases, and tries every feature', () => {
  const asked = [
    ...casesFor({ seed: 'ci', runs: 2000, bundledCorpus: false }, 'subtype', {
      without: [],
      transport: { keepsState: true },
    }),
  ].flatMap((testCase) => testCase.questions);
  expect(asked).toHaveLength(2000);
  expect(new Set(asked.flatMap(featuresOf))).toEqual(
    new Set(FEATURE_NAMES.filter((name) => name !== 'pile-up')),
  );
});

test.each(RELATIONS)(
  '%s gets roles only if it takes them, and nothing that was not asked for',
  (relation) => {
    const featuresIn = (without) =>
      [
        ...casesFor({ seed: 'ci', runs: 300 }, relation, { without, transport: { keepsState: true } }),
      ].flatMap(({ questions }) => questions.flatMap(featuresOf));
    expect(featuresIn([]).includes('roles')).toBe(
      ['subtype', 'equivalent', 'well-formed'].includes(relation),
    );
    expect(
      featuresIn(['roles', 'recursive-payloads']).filter((name) => /roles|recursive/.test(name)),
    ).toEqual([]);
  },
);

test('many pairs differ in their roles alone, and the names of roles are awkward too', () => {
  const drawn = fc.sample(questions('subtype', { size: 8, awkward: true, roles: true }), {
    seed: 4,
    numRuns: 400,
  });
  const byRoles = drawn.filter(
    (asked) => !askOracle(asked) && askOracle(changeRoles(asked, () => undefined)),
  );
  expect(byRoles.length).toBeGreaterThan(60);
  expect(Math.max(...byRoles.map((asked) => pathToClash(asked).length))).toBeGreaterThan(4);
  for (const awkward of [/^\d/, /[^ -~]/, /^[A-Z]/, /_/])
    expect(drawn.flatMap(rolesOf).some((role) => awkward.test(role))).toBe(true);
});

test('shrinking gives a recursive payload to no pair that had none', () => {
  const smaller = [
    ...smallerQuestions(question('rec x. !a.rec y. !b<rec z. !c.z>.x', 'rec x. !a<rec x. !a.x>.x')),
  ];
  expect([smaller.length > 0, smaller.filter(pairHasRecursivePayloads)]).toEqual([true, []]);
});

test.each([
  ['rec x. !a.rec x. !b.x', ['shadowing']],
  ['{ !a.rec x. !a.x + !b.rec x. !b.x }', ['repeated-binders']],
  ['!1.!constructor.!a_b.!é', ['numeric-names', 'reserved-names', 'symbol-names', 'unicode-names']],
  ['rec endless. !ab.endless', []],
])('the features of %s, and renaming them away', (text, features) => {
  expect(featuresOf(question(text, 'end'))).toEqual(features);
  expect(featuresOf(renameAway(question(text, 'end'), FEATURE_NAMES))).toEqual([]);
});

test.each(Object.keys(FAMILIES))(
  'the family %s gives related types of the size that is asked for',
  (family) => {
    // A marked ring has an odd number.
    const size = family === 'marked-rings' ? 49 : 48;
    const pair = FAMILIES[family](seededRandom('ci'), size);
    expect([num(pair.left), decide({ relation: 'subtype', ...pair })]).toEqual([size, true]);
    expect(FAMILIES[family](seededRandom('ci'), size)).toEqual(pair);
  },
);

describe('the enumerator', () => {
  /** Counts by a recurrence: terms of n nodes with `usable` guarded variables and `waiting` unguarded ones. */
  function count(shape, n, usable = 0, waiting = 0) {
    if (n === 1) return shape.leaves + usable;
    const below = (size) => count(shape, size, usable + waiting);
    let twoChildren = 0;
    for (let size = 1; size < n - 1; size++) twoChildren += below(size) * below(n - 1 - size);
    return count(shape, n - 1, usable, waiting + 1) + shape.unary * below(n - 1) + shape.binary * twoChildren;
  }
  const SIZES = [1, 2, 3, 4, 5, 6, 7];

  test.each([
    [
      'session types over two labels',
      sessionTypes({ labels: ['a', 'b'] }),
      { leaves: 1, unary: 4, binary: 2 },
    ],
    ['λ-calculus types', lambdaTypes, { leaves: 2, unary: 0, binary: 1 }],
  ])('lists all %s, each once', (_, enumeration, shape) => {
    expect(SIZES.map((size) => new Set(enumeration(size).map((term) => JSON.stringify(term))).size)).toEqual(
      SIZES.map((size) => count(shape, size)),
    );
    expect(SIZES.map((size) => enumeration(size).filter(isWellFormed).length)).toEqual(
      SIZES.map((size) => count(shape, size)),
    );
  });
});
