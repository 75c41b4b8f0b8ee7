import * as fc from 'fast-check';
import { arbitraries, assertClaim, isSubtype, readType } from '../../index';
import { claim, iff, implies } from '../../properties/claims/claim';
import { domains } from '../../properties/claims/domains';
import { runClaim } from '../../properties/claims/run';
import { claimById, LEDGER } from '../../properties/ledger';
import { askOracle } from '../../relations/operations/verdicts';
import { positions } from '../../spec/positions';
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
  expect([result.status, result.counterexample]).toEqual(['holds', undefined]);
});

test('nor does a wrong implementation stand in for the counterexample to a false claim', async () => {
  const credulous = { name: 'credulous', relations: ['subtype', 'safe'], decide: () => true };
  const { ok, counterexample } = await runClaim(claimById('theorem-3'), {
    ...QUICK,
    implementations: [credulous],
  });
  expect([ok, shown(counterexample)]).toEqual([false, '?a.end | { !a.end + !b.end }']);
});

test('an implementation that only ever says no is inconclusive', async () => {
  const unsure = {
    name: 'unsure',
    relations: ['subtype'],
    decide: (asked) => (askOracle(asked) ? undefined : false),
  };
  expect(await runClaim(claimById('theorem-1'), { ...QUICK, implementations: [unsure] })).toMatchObject({
    ok: false,
    outcome: 'inconclusive',
    problem: expect.stringMatching(/only 0 of the \d+ questions whose answer is yes/),
  });
});

describe('witnesses', () => {
  const [few, many] = [readType('!a'), readType('!a + !b')];
  const symmetry = (...witnesses) => ({
    ...conjecture(
      ({ left, right }, { subtype }) => iff(subtype(left, right), subtype(right, left)),
      'refuted',
    ),
    sideNames: ['below', 'above'],
    witnesses,
  });
  const values = { left: few, right: many };

  test('every refuted claim has its smallest counterexample among them', () =>
    expect(
      LEDGER.filter(
        ({ expected, witnesses = [] }) =>
          (expected === 'refuted') !== witnesses.some(({ smallest }) => smallest),
      ),
    ).toEqual([]));

  test('the verdict of each side is held to the known one', async () => {
    expect(await runClaim(symmetry({ values, sides: [true, false] }), QUICK)).toMatchObject({
      ok: true,
      witnesses: [{ values, actual: [true, false], ok: true }],
    });
    await expect(assertClaim(symmetry({ values, sides: [false, true] }), QUICK)).rejects.toThrow(
      /below: yes, but must be no\s+above: no, but must be yes[^]*does not get its known verdicts/,
    );
  });

  test('one that the search does not meet is a counterexample like any other', async () => {
    const rare = readType('!rare');
    const stated = (expected) => ({
      ...conjecture(({ left }) => left !== rare, expected),
      witnesses: [{ values: { left: rare, right: rare }, sides: [false] }],
    });
    const search = { ...QUICK, size: 3 };
    await expect(assertClaim(stated('holds'), search)).rejects.toThrow(
      /a witness refutes it[^]*expected to hold/,
    );
    expect(await assertClaim(stated('refuted'), search)).toMatchObject({
      counterexample: { left: rare },
      isWitness: true,
    });
  });

  test('another smallest counterexample than the known one fails the claim', async () => {
    const larger = { left: readType('!a.!a'), right: readType('!a.!a + !b') };
    expect(
      await runClaim(symmetry({ values: larger, sides: [true, false], smallest: true }), QUICK),
    ).toMatchObject({
      ok: false,
      problem: expect.stringMatching(/not the known one/),
    });
  });
});

test('no more of the larger listed cases are asked than the random ones that were asked for', async () =>
  expect(await runClaim(claimById('theorem-1'), { seed: 'ci', runs: 5, size: 3 })).toMatchObject({
    larger: 5,
    random: 5,
  }));

test('only a claim of the ledger itself is said to be proved', async () => {
  const proved = claimById('example-1');
  const proofs = [proved, { ...proved, proof: 'mine' }, claimById('example-4')].map(
    async (entry) => (await runClaim(entry, QUICK)).proof,
  );
  expect(await Promise.all(proofs)).toEqual(['example_1', undefined, undefined]);
});

const isStrict = (left, right) => isSubtype(left, right) && !isSubtype(right, left);

test('over a quarter of random triples are strict chains', () => {
  const chains = fc.sample(domains.triples.arbitrary, { seed: 1, numRuns: 600 });
  const strict = chains.filter(
    ({ left, middle, right }) => isStrict(left, middle) && isStrict(middle, right),
  );
  expect(strict.length).toBeGreaterThan(150);
});

test('the listing has strict pairs with loops on both sides, and a long one does not make a claim vacuous', async () => {
  const loops = (type) => positions(type).some(({ binder }) => binder);
  const strictLoops = conjecture(
    ({ left, right }) => !(loops(left) && loops(right) && isStrict(left, right)),
  );
  expect(await runClaim(strictLoops, { seed: 'ci', size: 2 })).toMatchObject({
    status: 'refuted',
    random: 0,
  });
  const rare = await runClaim(claimById('preorder'), { seed: 'ci', size: 7, runs: 100, implementations: [] });
  expect([rare.ok, rare.premiseHeld < 0.02 * rare.cases]).toEqual([true, true]);
});

describe('a conjecture over any arbitrary', () => {
  const over = (arbitrary, property) => ({ id: 'mine', statement: 'Mine.', over: arbitrary, property });

  test.each([
    ['a number, which may be zero', fc.nat(), (n) => n > 1e12, /value +0\n/],
    ['a type', arbitraries.sessionTypes(), (type) => num(type) < 1, /value +[!?]\w+\.end\n/],
    ['a list', fc.tuple(arbitraries.sessionTypes(), fc.boolean()), () => false, /value +\[end, false\]/],
    [
      'a record that is no term',
      fc.record({ kind: fc.constant('send'), n: fc.nat() }),
      ({ n }) => n < 3,
      /kind +send\n +n +3\n/,
    ],
  ])('is refuted and shrunk: %s', (_, arbitrary, property, message) =>
    expect(assertClaim(over(arbitrary, property), QUICK)).rejects.toThrow(message),
  );

  test('holds on as many cases as are asked for', async () =>
    expect(
      await assertClaim(
        over(arbitraries.sessionTypes(), (type, { subtype }) => subtype(type, type)),
        QUICK,
      ),
    ).toMatchObject({
      status: 'holds',
      cases: 300,
      random: 300,
      implementations: expect.arrayContaining(['tuned']),
    }));
});
