import * as fc from 'fast-check';
import { casesFor } from '../../conformance/run/cases';
import { valueFromSeed } from '../../generators/random/fast-check';
import { arbitraries, decide, isSubtype, isWellFormed, num } from '../../index';
import { checkerNamed } from '../../relations/operations/checkers';
import { sidesOf } from '../../relations/table';
import { RELATIONS } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';

const counterexample = (arbitrary, holds, seed = 1) =>
  fc.check(fc.property(arbitrary, holds), { seed, numRuns: 2000 }).counterexample[0];

test('the random cases of a run are values of the exported arbitrary', () => {
  const constraints = {
    without: ['payloads', 'recursive-payloads', 'roles'],
    transport: { keepsState: true },
  };
  const random = [...casesFor({ seed: 's', runs: 200, tags: ['random'] }, 'safe', constraints)].slice(0, -1);
  const drawn = random.map((_, index) =>
    valueFromSeed(
      arbitraries.testCases('safe', { sorts: true, sequences: true, index }),
      `s\nsafe\n${index}`,
    ),
  );
  expect(random.length).toBeGreaterThan(50);
  expect(random.map(({ questions }) => questions)).toEqual(drawn.map(({ questions }) => questions));
});

test.each(RELATIONS)('%s: all that fast-check tries is well-formed, and it ends small', (relation) => {
  const illFormed = [];
  const smallest = counterexample(arbitraries.questions(relation, { size: 12, awkward: true }), (asked) => {
    const sides = sidesOf(relation).mayBeIllFormed ? [asked.right] : [asked.left, asked.right];
    illFormed.push(...sides.filter((side) => !isWellFormed(side)));
    return nodeCount(asked.left) + nodeCount(asked.right) < 6;
  });
  expect(illFormed).toEqual([]);
  expect(nodeCount(smallest.left) + nodeCount(smallest.right)).toBeLessThanOrEqual(7);
});

test.each([1, 2, 3, 4, 5])('a false conjecture shrinks to three messages, on seed %i', (seed) => {
  const { left, right } = counterexample(
    arbitraries.sessionPairs('subtype', { size: 16 }),
    (pair) => !isSubtype(pair.left, pair.right) || isSubtype(pair.right, pair.left),
    seed,
  );
  expect(num(left) + num(right)).toBe(3);
});

test('the cases of a run shrink too', () => {
  const faulty = checkerNamed('receive-below-end').start();
  const { questions } = counterexample(arbitraries.testCases('subtype', { sequences: true }), (testCase) =>
    testCase.questions.every((asked) => faulty(asked) === decide(asked)),
  );
  expect(questions.map(({ left, right }) => num(left) + num(right))).toEqual([1]);
});

test('a failure of fc.assert shows types as text', () =>
  expect(() =>
    fc.assert(
      fc.property(arbitraries.sessionTypes(), (type) => type.kind !== 'send'),
      { seed: 1 },
    ),
  ).toThrow('Counterexample: ["!a.end"]'));
