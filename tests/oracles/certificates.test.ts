import * as fc from 'fast-check';
import { loadCorpus } from '../../corpus/load';
import { questions } from '../../relations/operations/arbitraries';
import { askOracle, certificateFault, certify } from '../../relations/operations/verdicts';
import { definitionOf } from '../../relations/table';
import { asSystem } from '../../spec/equations';
import { mapSides, RELATIONS, VARIANCES } from '../../spec/question';
import { question } from '../support';

const CERTIFIED = RELATIONS.filter((relation) => definitionOf(relation).certificates);
const PLAN = { size: 6, awkward: true, sorts: true, payloads: true };

test.each(CERTIFIED)('every %s verdict has a certificate, which serves no other', (relation) => {
  const property = fc.property(
    questions(relation, PLAN),
    questions(relation, PLAN),
    fc.constantFrom(...VARIANCES),
    (drawn, other, variance) => {
      const asked = relation === 'subtype' ? { ...drawn, variance } : drawn;
      const certificate = certify(asked);
      expect([certificate.result, certificateFault(certificate)]).toEqual([askOracle(asked), undefined]);
      expect(certificateFault({ ...certificate, result: !certificate.result })).toBeDefined();
      const moved = { ...certificate, right: other.right };
      if (askOracle(moved) !== certificate.result) expect(certificateFault(moved)).toBeDefined();
    },
  );
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test.each(['subtype', 'equivalent', 'dual', 'safe'])(
  'so has one on %s with roles, recursive payloads and equations',
  (relation) => {
    const property = fc.property(
      questions(relation, { size: 4, roles: true, recursivePayloads: true }),
      (trees) => {
        for (const asked of [trees, mapSides(trees, asSystem)]) {
          const certificate = certify(asked);
          expect([certificate.result, certificateFault(certificate)]).toEqual([askOracle(trees), undefined]);
        }
      },
    );
    fc.assert(property, { seed: 2, numRuns: 150 });
  },
);

test('a simulation does not serve for another role', () =>
  expect(certificateFault({ ...certify(question('p!a', 'p!a')), ...question('p!a', 'q!a') })).toMatch(
    /no rule concludes/,
  ));

test('on the corpus, a certificate verifies, and does not with its last entry gone', () => {
  for (const { questions: asked, id } of loadCorpus().filter((corpusCase) =>
    CERTIFIED.includes(corpusCase.questions[0].relation),
  )) {
    const certificate = certify(asked.at(-1));
    expect([id, certificateFault(certificate)]).toEqual([id, undefined]);
    const key = ['simulation', 'path'].find((name) => certificate[name]?.length > 0);
    if (key) expect(certificateFault({ ...certificate, [key]: certificate[key].slice(0, -1) })).toBeDefined();
  }
});

test.each([
  [question('!a', '!b'), { result: true, simulation: [[0, 0, 'subtype']] }, /no rule concludes/],
  [question('!a', '!a'), { result: true, simulation: [[0, 0, 'subtype']] }, /needs \[1,1,subtype\]/],
  [
    question('!a + !b', '!a'),
    {
      result: true,
      simulation: [
        [0, 0, 'supertype'],
        [1, 1, 'supertype'],
      ],
    },
    /lacks the pair of the two roots/,
  ],
  [
    question('end', 'end'),
    {
      result: true,
      simulation: [
        [0, 0, 'subtype'],
        [0, 9, 'subtype'],
      ],
    },
    /names a place/,
  ],
  [
    question('end', 'end'),
    {
      result: true,
      simulation: [
        [0, 0, 'subtype'],
        [9, 0, 'subtype'],
      ],
    },
    /names a place/,
  ],
  [question('!a', '!a'), { result: false, path: [{ label: 'b' }] }, /step 1 of the path/],
  [question('!a', '!b'), { result: false, path: [{ label: 'a' }] }, /step 1 of the path/],
  [question('!a', '!a'), { result: false, path: [{ label: 'a' }] }, /no clash/],
  [
    question('rec x. !a.x', 'nu y. <!a>y', 'satisfies'),
    { result: false, facts: [[1, 1]] },
    /does not follow from the earlier/,
  ],
  [
    question('end', 'false', 'satisfies'),
    { result: true, facts: [[0, 0]] },
    /does not follow from the other/,
  ],
  [
    question('rec x. end', 'true', 'satisfies'),
    { result: true, facts: [[0, 0]] },
    /does not name two constructors/,
  ],
  [question('end', 'true', 'satisfies'), { result: true, facts: [[0, 7]] }, /does not name two constructors/],
  [question('end', 'true', 'satisfies'), { result: true, facts: [] }, /lack the two roots/],
  [question('end', 'true', 'satisfies'), { result: true, path: [] }, /no facts/],
  [question('end', 'end'), { result: true, path: [] }, /a "yes" needs a simulation/],
  [question('end', '!a'), { result: false, simulation: [] }, /a "no" needs a path/],
  [question('end', 'end', 'well-formed'), { result: true, simulation: [] }, /has no certificates/],
  [
    { ...question('rec x. x', 'end', 'well-formed'), relation: 'subtype' },
    { result: false, path: [] },
    /not contractive/,
  ],
])('forged evidence is refused: %#', (asked, evidence, message) =>
  expect(certificateFault({ version: 1, ...asked, ...evidence })).toMatch(message),
);

test('a simulation cannot pair a sort with a binder of the same name', () => {
  const type = '!a<int>.rec int. end';
  const certificate = { version: 1, ...question(type, type), result: true };
  const sound = [
    [0, 0, 'subtype'],
    [1, 1, 'supertype'],
    [3, 3, 'subtype'],
  ];
  expect(certificateFault({ ...certificate, simulation: sound })).toBeUndefined();
  for (const forged of [
    [1, 2, 'subtype'],
    [2, 1, 'subtype'],
  ])
    expect(certificateFault({ ...certificate, simulation: [...sound, forged] })).toMatch(/no rule concludes/);
});
