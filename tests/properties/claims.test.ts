import { claim, iff, implies } from '../../properties/claims/claim';
import { domains } from '../../properties/claims/domains';
import { runClaim } from '../../properties/claims/run';
import { claimById, LEDGER } from '../../properties/ledger';
import { askOracle } from '../../relations/operations/verdicts';
import { num } from '../../spec/sizes';
import { shown } from '../support';

const QUICK = { seed: 'ci', runs: 300 };

test.each(LEDGER)('$id comes out as the ledger expects', async (entry) => {
  const { status, problem, smallest } = await runClaim(entry, QUICK);
  expect({ status, problem, smallest }).toEqual({
    status: entry.expected ?? 'holds',
    smallest: entry.expected === 'refuted' || undefined,
  });
});

test('every numbered statement is in the ledger', () => {
  const counts = { lemma: 6, theorem: 7, corollary: 1, proposition: 3, example: 4 };
  const ids = Object.entries(counts).flatMap(([kind, count]) =>
    Array.from({ length: count }, (_, index) => `${kind}-${index + 1}`),
  );
  expect(LEDGER.map(({ id }) => id)).toEqual(expect.arrayContaining(ids));
});

test('Theorem 3 fails first on a choice against one of its branches', async () =>
  expect(shown((await runClaim(claimById('theorem-3'), QUICK)).counterexample)).toBe(
    '?a.end | { !a.end + !b.end }',
  ));

const conjecture = (property, expected = undefined) =>
  claim({ id: 'mine', statement: 'Mine.', over: domains.pairs, expected, property });

test.each([
  [
    'a premise that is hardly met',
    conjecture(({ left }) => implies(num(left) > 100, () => true)),
    /premise held in 0/,
  ],
  ['verdicts that never split', conjecture(() => iff(true, true)), /verdicts split/],
  [
    'a refutation that is not found',
    claim({
      id: 'x',
      statement: 'X.',
      expected: 'refuted',
      over: claimById('example-1').over,
      property: () => true,
    }),
    /no counterexample/,
  ],
])('%s fails the claim', async (_, entry, message) =>
  expect(await runClaim(entry, QUICK)).toMatchObject({ ok: false, problem: expect.stringMatching(message) }),
);

test.each([
  [() => conjecture(() => iff(true, () => true)), /each argument of iff/],
  [() => conjecture(() => undefined), /the property must return/],
  [() => conjecture(() => true, 'true'), /"expected" must be/],
  [() => claim({ id: 'x', over: domains.pair }), /"over" must be/],
])('a slip in a conjecture is named, and refutes nothing: %#', (make, message) =>
  expect((async () => runClaim(make(), QUICK))()).rejects.toThrow(message),
);

test('a counterexample past the listing is found at random, and shrunk', async () => {
  const { counterexample, smallest } = await runClaim(
    conjecture(({ left }) => num(left) < 6),
    QUICK,
  );
  expect([num(counterexample.left), num(counterexample.right), smallest]).toEqual([6, 0, undefined]);
});

test('an implementation that disagrees with the oracle is named', async () => {
  const sloppy = {
    name: 'sloppy',
    relations: ['subtype'],
    decide: async (asked) => asked.left.kind !== 'rec' && askOracle(asked),
  };
  const result = await runClaim(claimById('theorem-1'), { ...QUICK, implementations: [sloppy] });
  expect(result).toMatchObject({ ok: false, disagreement: { implementation: 'sloppy', expected: true } });
});
