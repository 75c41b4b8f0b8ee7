import * as fc from 'fast-check';
import { gayHole } from '../../checkers/gay-hole';
import { rings } from '../../generators/listed/growing-pairs';
import { questions } from '../../relations/operations/arbitraries';
import { BUNDLED_CHECKERS } from '../../relations/operations/checkers';
import { askOracle, decide } from '../../relations/operations/verdicts';
import { sidesOf } from '../../relations/table';
import { asSystem } from '../../spec/equations';
import { LimitError } from '../../spec/errors';
import { mapSides, VARIANCES } from '../../spec/question';
import { areTwoTypes } from '../../spec/sides';
import { question } from '../support';

const SUITES = BUNDLED_CHECKERS.flatMap((checker) =>
  checker.relations.map((relation) => [checker.name, relation, checker.start()]),
);

test.each(SUITES)('%s agrees with the oracle on %s', (_, relation, check) => {
  const drawn = questions(relation, { size: 7, awkward: true, sorts: true, payloads: true });
  const property = fc.property(
    drawn,
    fc.constantFrom(...VARIANCES),
    (candidate, variance) => check({ ...candidate, variance }) === askOracle({ ...candidate, variance }),
  );
  fc.assert(property, { seed: 3, numRuns: 300 });
});

const OF_SESSIONS = SUITES.filter(
  ([, relation]) => sidesOf(relation).left === 'session' && areTwoTypes(sidesOf(relation)),
);

test.each(OF_SESSIONS)(
  '%s agrees with it on %s with roles, recursive payloads and equations',
  (_, relation, check) => {
    const options = fc.record({
      size: fc.constant(4),
      roles: fc.boolean(),
      recursivePayloads: fc.boolean(),
      sorts: fc.boolean(),
    });
    const property = fc.property(
      options.chain((chosen) => questions(relation, chosen)),
      fc.constantFrom(...VARIANCES),
      (candidate, variance) => {
        const trees = { ...candidate, variance };
        const systems = mapSides(trees, asSystem);
        expect([check(trees), check(systems), askOracle(systems)]).toEqual(Array(3).fill(askOracle(trees)));
      },
    );
    fc.assert(property, { seed: 3, numRuns: 100 });
  },
);

test('a payload of null is no payload, to the oracles and to every checker', () => {
  const candidate = question(
    '{"kind":"send","branches":[{"label":"a","payload":null,"next":{"kind":"end"}}]}',
    '!a',
  );
  const checks = [
    askOracle,
    ...SUITES.filter(([, relation]) => relation === 'subtype').map(([, , check]) => check),
  ];
  expect(checks.map((check) => check(candidate))).not.toContain(false);
});

test('a sent payload may offer more in the subtype, unless the variance says otherwise', () =>
  expect(VARIANCES.map((variance) => decide(question('!a<!b + !c>', '!a<!b>', 'subtype', variance)))).toEqual(
    [true, false, false],
  ));

test("Gay and Hole's figure runs out of steps on rings, where shared assumptions do not", () => {
  const { left, right } = rings(8);
  expect(() => gayHole(left, right, { budget: 10_000 })).toThrow(LimitError);
  expect(gayHole(left, right, { budget: 10_000, shareAssumptions: true })).toBe(true);
});

test('the tuned checker finds the last pair of a product that is too large for a bit matrix', () => {
  const padding = `!z.${'!z.'.repeat(40_000)}end`;
  const left = `{ !go.rec x. ${'!a.'.repeat(100)}{ !a.x + !b } + ${padding} }`;
  const right = (last) => `{ !go.rec x. ${'{ !b + !a.'.repeat(102)}${last}${' }'.repeat(102)} + ${padding} }`;
  expect(['!a.x', '{ !b + !a.x }'].map((last) => decide(question(left, right(last))))).toEqual([false, true]);
});
